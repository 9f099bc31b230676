package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Increment;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Expression.Unary;
import java.util.function.Supplier;

/** Evaluates the operands of an operator as far as it needs them, and then applies it. */
record OperatorExpressions(
        Semantics semantics, Branches branches, Evaluator evaluator, Operators operators, Assignments assignments) {

    Value unary(Unary tree, Scope scope) {
        return switch (tree.operator()) {
            case "&" -> assignments.address(tree.operand(), scope);
            case "*" -> assignments.locate(tree, scope).get();
            default -> branches.split(evaluator.evaluate(tree.operand(), scope), value -> prefix(tree, value));
        };
    }

    Value increment(Increment tree, Scope scope) {
        Value.Location target = assignments.locate(tree.target(), scope);
        Value before = target.get();
        assignments.store(target, operators.update(tree.operator(), before, Numeral.of(1), tree));
        return tree.givesOldValue() ? before : target.get();
    }

    private Value prefix(Unary tree, Value value) {
        boolean isBitwise = tree.operator().equals("~")
                || (tree.operator().equals("not") && value instanceof Numeral number && !number.isBoolean());
        if (isBitwise) {
            return operators.apply("^", value, Numeral.of(-1), tree);
        }
        if (!tree.operator().equals("-")) {
            return tree.operator().equals("+") ? value : branches.not(value);
        }
        Value negative = operators.apply("-", Numeral.of(0), value, tree);
        if (negative instanceof Numeral number
                && tree.operand() instanceof Numeric
                && semantics.has(LanguageRule.SIGNED_BYTES)) {
            return number.from(Origin.at(new Site(tree.span(), Site.Style.SIGNED_LITERAL), 0, number.whole));
        }
        return negative;
    }

    Value binary(Binary tree, Scope scope) {
        Value left = evaluator.evaluate(tree.left(), scope);

        boolean givesOperand = semantics.has(LanguageRule.LOGIC_GIVES_OPERAND);
        Supplier<Value> right = () -> givesOperand
                ? evaluator.evaluate(tree.right(), scope)
                : branches.truth(evaluator.evaluate(tree.right(), scope));
        return switch (tree.operator()) {
            case "&&", "and" ->
                branches.branch(left, right, () -> givesOperand && !(left instanceof Unknown) ? left : Numeral.FALSE);
            case "||", "or" -> branches.branch(left, () -> givesOperand ? left : Numeral.TRUE, right);
            case "??" ->
                branches.branch(
                        operators.apply("==", left, TextValue.NULL, tree),
                        () -> evaluator.evaluate(tree.right(), scope),
                        () -> left);
            default -> operators.apply(tree.operator(), left, evaluator.evaluate(tree.right(), scope), tree);
        };
    }
}
