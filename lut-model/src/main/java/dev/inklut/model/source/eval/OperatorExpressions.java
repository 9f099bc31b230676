package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.function.Supplier;

/** Evaluates the operands of an operator as far as it needs them, and then applies it. */
record OperatorExpressions(
        Semantics semantics, Branches branches, Evaluator evaluator, Operators operators, Assignments assignments) {

    Value unary(Tree tree, Scope scope) {
        Tree operand = tree.part(0);
        return switch (tree.text) {
            case "&" -> assignments.address(operand, scope);
            case "*" -> assignments.locate(tree, scope).get();
            case "del" -> assignments.delete(operand, scope);
            case "++", "--" -> {
                Value.Location target = assignments.locate(operand, scope);
                Value before = target.get();
                assignments.store(target, operators.update(tree.text.substring(1), before, Numeral.of(1), tree));
                yield tree.has("after") ? before : target.get();
            }
            default -> branches.split(evaluator.evaluate(operand, scope), value -> prefix(tree, value));
        };
    }

    private Value prefix(Tree tree, Value value) {
        boolean isBitwise = tree.text.equals("~")
                || (tree.text.equals("not") && value instanceof Numeral number && !number.isBoolean());
        if (isBitwise) {
            return operators.apply("^", value, Numeral.of(-1), tree);
        }
        if (!tree.text.equals("-")) {
            return tree.text.equals("+") ? value : branches.not(value);
        }
        Value negative = operators.apply("-", Numeral.of(0), value, tree);
        if (negative instanceof Numeral number
                && tree.part(0).is(Kind.NUMBER)
                && semantics.has(LanguageRule.SIGNED_BYTES)) {
            return number.from(Origin.at(new Site(tree.span(), Site.Style.SIGNED_LITERAL), 0, number.whole));
        }
        return negative;
    }

    Value binary(Tree tree, Scope scope) {
        Value left = evaluator.evaluate(tree.part(0), scope);

        boolean givesOperand = semantics.has(LanguageRule.LOGIC_GIVES_OPERAND);
        Supplier<Value> right = () -> givesOperand
                ? evaluator.evaluate(tree.part(1), scope)
                : branches.truth(evaluator.evaluate(tree.part(1), scope));
        return switch (tree.text) {
            case "&&", "and" ->
                branches.branch(left, right, () -> givesOperand && !(left instanceof Unknown) ? left : Numeral.FALSE);
            case "||", "or" -> branches.branch(left, () -> givesOperand ? left : Numeral.TRUE, right);
            case "??" ->
                branches.branch(
                        operators.apply("==", left, TextValue.NULL, tree),
                        () -> evaluator.evaluate(tree.part(1), scope),
                        () -> left);
            default -> operators.apply(tree.text, left, evaluator.evaluate(tree.part(1), scope), tree);
        };
    }
}
