package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The operators on numbers, by the rules of a language. */
final class Arithmetic {
    private Arithmetic() {}

    /** Null where the result is not defined, or too large to hold. */
    static @Nullable Numeral apply(String operator, Numeral left, Numeral right, Semantics semantics) {
        boolean isBitwise = "&^|<<>>>".contains(operator) && !operator.equals("<") && !operator.equals(">");
        boolean shifts = isBitwise && (operator.startsWith("<") || operator.startsWith(">"));
        boolean divides = operator.equals("/") && semantics.has(LanguageRule.TRUE_DIVISION);
        boolean isReal = !isBitwise
                && (left.type.isReal() || right.type.isReal() || divides || (operator.equals("**") && right.whole < 0));
        NumberType type = isReal
                ? realType(left.type, right.type)
                : wholeType(left.type, shifts ? left.type : right.type, semantics);
        type = isBitwise && semantics.has(LanguageRule.DOUBLES) ? NumberType.INT : type;
        Numeral one = left.as(type);
        Numeral other = shifts ? right : right.as(type);
        int order = isReal ? (int) Math.signum(one.real - other.real) : Long.compare(one.whole, other.whole);
        boolean overflows = !type.signed() && (one.whole < 0 || other.whole < 0) && "<=>=/%>>".contains(operator);
        Numeral result =
                switch (operator) {
                    case "==" -> Numeral.of(order == 0);
                    case "<" -> Numeral.of(order < 0);
                    case ">" -> Numeral.of(order > 0);
                    case "<=" -> Numeral.of(order <= 0);
                    case ">=" -> Numeral.of(order >= 0);
                    default ->
                        isReal
                                ? onReals(operator, one.real, other.real, semantics)
                                : onWholes(operator, one.whole, other.whole, type, semantics);
                };
        if (result == null || overflows) {
            return null;
        }
        return result.isBoolean() || operator.equals("~/") || operator.equals(">>>")
                ? result
                : semantics.held(result.as(type));
    }

    private static NumberType realType(NumberType left, NumberType right) {
        boolean isSingle = Math.max(left.isReal() ? left.bits() : 0, right.isReal() ? right.bits() : 0) == Float.SIZE;
        return isSingle ? NumberType.FLOAT : NumberType.DOUBLE;
    }

    private static NumberType wholeType(NumberType left, NumberType right, Semantics semantics) {
        if (!semantics.has(LanguageRule.PROMOTES)) {
            NumberType typed = left.bits() == 0 ? right : left;
            return semantics.has(LanguageRule.KEEPS_OPERAND_TYPE) && !typed.isReal() ? typed : NumberType.UNBOUNDED;
        }
        int bits = Math.max(Integer.SIZE, Math.max(left.bits(), right.bits()));
        boolean unsigned = (left.bits() == bits && !left.signed()) || (right.bits() == bits && !right.signed());
        return bits == Integer.SIZE && !unsigned ? NumberType.INT : NumberType.integer(bits, !unsigned);
    }

    private static @Nullable Numeral onReals(String operator, double left, double right, Semantics semantics) {
        double result =
                switch (operator) {
                    case "+" -> left + right;
                    case "-" -> left - right;
                    case "*" -> left * right;
                    case "/", "~/" -> left / right;
                    case "//" -> Math.rint((left - remainder(left, right, semantics)) / right);
                    case "%" -> remainder(left, right, semantics);
                    case "**" -> Math.pow(left, right);
                    default -> Double.NaN;
                };
        if (!Double.isFinite(result)) {
            return null;
        }
        return operator.equals("~/") ? Numeral.of((long) result) : Numeral.ofReal(result);
    }

    private static double remainder(double left, double right, Semantics semantics) {
        double rest = left % right;
        return semantics.has(LanguageRule.FLOORED_REMAINDER) && rest * right < 0 ? rest + right : rest;
    }

    private static @Nullable Numeral onWholes(
            String operator, long left, long right, NumberType type, Semantics semantics) {
        if ((operator.startsWith("<<") || operator.startsWith(">>"))
                && (right < 0 || right >= (type.bits() < Integer.SIZE ? Long.SIZE - 1 : type.bits()))) {
            return null;
        }
        try {
            return Numeral.of(
                    switch (operator) {
                        case "+" -> Math.addExact(left, right);
                        case "-" -> Math.subtractExact(left, right);
                        case "*" -> Math.multiplyExact(left, right);
                        case "/", "~/" -> left / right;
                        case "//" -> Math.floorDiv(left, right);
                        case "%" ->
                            semantics.has(LanguageRule.FLOORED_REMAINDER) ? Math.floorMod(left, right) : left % right;
                        case "**" -> Math.toIntExact((long) Math.pow((double) left, (double) right));
                        case "&" -> left & right;
                        case "&^" -> left & ~right;
                        case "|" -> left | right;
                        case "^" -> left ^ right;
                        case "<<" -> Math.multiplyExact(left, 1L << right);
                        case ">>" -> left >> right;
                        case ">>>" -> NumberType.integer(type.bits(), false).wrap(left) >>> right;
                        default -> throw new ArithmeticException(operator);
                    });
        } catch (ArithmeticException e) {
            return null;
        }
    }

    /** Gives a result its place: that of the first operand which travels, or else the expression. */
    static Numeral traced(
            Numeral result, List<Numeral> operands, Function<List<Numeral>, @Nullable Numeral> work, Tree tree) {
        for (int index = 0; index < operands.size(); index++) {
            Numeral source = operands.get(index);
            int position = index;
            if (source.origin.travels() && source.origin.place() >= 0 && !source.type.isReal()) {
                Numeral traced = result.from(source.origin.then(tried -> {
                    List<Numeral> others = new ArrayList<>(operands);
                    others.set(position, Numeral.of(tried).as(source.type));
                    Numeral other = work.apply(others);
                    return other == null || other.real != (double) other.whole ? Long.MIN_VALUE : other.whole;
                }));
                traced.home = source.home;
                traced.position = source.position;
                return traced;
            }
        }
        return result.computedAt(tree, "");
    }
}
