package dev.inklut.model.source.outline;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The binary operators, on numbers and on Python's sequences. */
final class Arithmetic {
    private static final List<List<String>> LOOSEST_FIRST = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("|"),
            List.of("^"),
            List.of("&"),
            List.of("==", "!="),
            List.of("<", ">", "<=", ">="),
            List.of("<<", ">>"),
            List.of("+", "-"),
            List.of("*", "/", "//", "%"),
            List.of("**"));
    private static final Map<Integer, Integer> PRECEDENCE = new HashMap<>();

    static {
        for (int level = 0; level < LOOSEST_FIRST.size(); level++) {
            for (String operator : LOOSEST_FIRST.get(level)) {
                PRECEDENCE.put(
                        operator.length() == 1
                                ? operator.charAt(0)
                                : Lexer.pair(operator.charAt(0), operator.charAt(1)),
                        level + 1);
            }
        }
    }

    private Arithmetic() {}

    /** How tightly an operator binds; 0 for a token that is none. */
    static int precedence(int kind) {
        return PRECEDENCE.getOrDefault(kind, 0);
    }

    static String spell(int kind) {
        return kind > 0xFF ? Character.toString(kind >> 8) + Character.toString(kind & 0xFF) : Character.toString(kind);
    }

    static Value.Scalar scalar(Value value) {
        if (value instanceof Value.Scalar scalar) {
            return scalar;
        }
        throw value instanceof Value.Fault fault
                ? fault.cause()
                : new Unreadable("a list stands where a number should");
    }

    static Value apply(int kind, Value left, Value right, Span span, Language language) {
        if (kind == '+' && left instanceof Value.Sequence first && right instanceof Value.Sequence second) {
            return new Value.Sequence(List.of(first, second), first.open(), first.close(), span, -1, false);
        }
        if (kind == '*' && left instanceof Value.Sequence sequence) {
            return repeat(sequence, scalar(right).number(), span);
        }
        if (kind == '*' && right instanceof Value.Sequence sequence) {
            return repeat(sequence, scalar(left).number(), span);
        }
        return new Value.Scalar(
                apply(spell(kind), scalar(left).number(), scalar(right).number(), language),
                Value.Style.COMPUTED,
                span);
    }

    static Value.Sequence repeat(Value.Sequence sequence, long times, Span span) {
        if (times > Declaration.MAX_TOKENS) {
            throw new Unreadable("it is far longer than any table");
        }
        return new Value.Sequence(
                Collections.nCopies((int) Math.max(0, times), sequence),
                sequence.open(),
                sequence.close(),
                span,
                -1,
                true);
    }

    static long apply(String operator, long left, long right, Language language) {
        if (right == 0 && (operator.startsWith("/") || operator.equals("%"))) {
            throw new Unreadable("it divides by zero");
        }
        return switch (operator) {
            case "|" -> left | right;
            case "^" -> left ^ right;
            case "&" -> left & right;
            case "<<" -> left << right;
            case ">>" -> left >> right;
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            case "/" -> left / right;
            case "//" -> Math.floorDiv(left, right);
            case "%" -> language == Language.PYTHON ? Math.floorMod(left, right) : left % right;
            case "**" -> (long) Math.pow((double) left, (double) right);
            default -> compare(operator, left, right) ? 1 : 0;
        };
    }

    private static boolean compare(String operator, long left, long right) {
        return switch (operator) {
            case "||" -> left != 0 || right != 0;
            case "&&" -> left != 0 && right != 0;
            case "==" -> left == right;
            case "!=" -> left != right;
            case "<" -> left < right;
            case ">" -> left > right;
            case "<=" -> left <= right;
            default -> left >= right;
        };
    }
}
