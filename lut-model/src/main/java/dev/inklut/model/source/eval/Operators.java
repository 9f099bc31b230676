package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies operators to any values: numbers, lists, pointers and unknowns. */
record Operators(Semantics semantics, Branches branches, Caller caller, Literals literals) {

    /** The new value of a variable after {@code +=} and its like, which a save changes where the old one is written. */
    Value update(String operator, Value old, Value operand, Tree tree) {
        boolean isWritten = old instanceof Numeral number
                && number.origin.place() >= 0
                && (number.origin.via() == null || number.home != null);
        Value result = apply(
                operator,
                isWritten ? ((Numeral) old).from(((Numeral) old).origin.travelling()) : old,
                operand,
                Tree.NONE);
        return result instanceof Unknown unknown && unknown.offset < 0
                ? new Unknown(unknown.reason, tree.start())
                : result;
    }

    Value apply(String operator, Value left, Value right, Tree tree) {
        if (operator.startsWith("!=")) {
            return branches.not(apply("==", left, right, tree));
        }
        if (left instanceof Value.Choice) {
            return branches.split(left, each -> apply(operator, each, branches.resolve(right), tree));
        }
        if (right instanceof Value.Choice) {
            return branches.split(right, each -> apply(operator, left, each, tree));
        }
        Value overloaded = overloaded(operator, left, right, tree);
        if (overloaded != null) {
            return overloaded;
        }
        if (operator.equals("..")) {
            return range(left, right, Numeral.of(1), tree);
        }
        if (left instanceof Numeral one && right instanceof Numeral other) {
            return onNumbers(operator.equals("===") ? "==" : operator, one, other, tree);
        }
        if (operator.startsWith("==")) {
            return equality(left, right, tree);
        }
        if (operator.equals("in") && !(right instanceof Unknown)) {
            return membership(left, right, tree);
        }
        Value result = left instanceof ListValue list ? onList(operator, list, right, tree) : null;
        if (result == null
                && right instanceof ListValue list
                && !operator.equals("-")
                && !(left instanceof ListValue)) {
            result = onList(operator, list, left, tree);
        }
        if (operator.equals("+") && left instanceof TextValue one && right instanceof TextValue other) {
            boolean isShort = one.text().length() + other.text().length() < ListValue.LONGEST_MADE;
            result = isShort ? new TextValue(one.text() + other.text()) : null;
        }
        return result == null ? unknown(operator, left, right, tree) : result;
    }

    /** The result of an operator that an object's class defines; null if it does not. */
    @Nullable
    Value overloaded(String operator, Value left, Value right, Tree tree) {
        Slot method = left instanceof Scope object
                ? object.find(
                        operator.equals("==") && semantics.has(LanguageRule.SPECIAL_METHODS)
                                ? "__eq__"
                                : "operator" + operator)
                : null;
        return method != null && method.get() instanceof Overloads functions
                ? caller.invoke(functions.boundTo(left), List.of(Argument.of(right)), tree)
                : null;
    }

    private Unknown unknown(String operator, Value left, Value right, Tree tree) {
        branches.noteMayThrow();
        // What is made of a table's byte stands in its place, so that the table is found to be uncertain.
        for (Value each : List.of(left, right)) {
            Value other = each == left ? right : left;
            if (each instanceof Numeral number
                    && number.home != null
                    && other instanceof Unknown unknown
                    && "+-*/&|^<<>>".contains(operator)) {
                return unknown.replacing(number);
            }
        }
        if (left instanceof Unknown unknown) {
            return right instanceof Numeral number ? unknown.derive(operator + number.real) : varying(unknown, right);
        }
        if (right instanceof Unknown unknown) {
            return left instanceof Numeral number ? unknown.derive(number.real + operator) : varying(unknown, left);
        }
        return new Unknown("'" + operator + "' cannot be followed on these operands", tree.start());
    }

    private static Unknown varying(Unknown unknown, Value other) {
        Unknown result = unknown.replacing(TextValue.NULL);
        result.varies |= other instanceof Unknown second && second.varies;
        return result;
    }

    /** A result that comes of an argument or an element keeps the place of that, and the way from there to here. */
    private Value onNumbers(String operator, Numeral left, Numeral right, Tree tree) {

        Numeral result = Arithmetic.apply(operator, left, right, semantics);
        if (result == null) {
            return new Unknown(
                    right.real == 0 ? "it divides by zero" : "its result is not defined, or too large", tree.start());
        }
        return result.isBoolean()
                ? result
                : Arithmetic.traced(
                        result,
                        List.of(left, right),
                        operands -> Arithmetic.apply(operator, operands.get(0), operands.get(1), semantics),
                        tree);
    }

    private Value equality(Value left, Value right, Tree tree) {
        if (left == right) {
            return Numeral.TRUE;
        }
        if (right instanceof Unknown && !(left instanceof Unknown)) {
            return equality(right, left, tree);
        }
        if (left instanceof Unknown unknown) {
            if (right instanceof Numeral number) {
                return number.real == 0 ? branches.not(left) : branches.truth(unknown.derive("==" + number.real));
            }
            if (right instanceof TextValue text) {
                return branches.truth(unknown.derive("==" + text.text()));
            }
            return right instanceof Unknown other && !other.name.isEmpty()
                    ? unknown.derive("is " + other.name)
                    : unknown.replacing(TextValue.NULL);
        }
        if (left instanceof ListValue one && right instanceof ListValue other) {
            if (one.memory == other.memory && one.from >= 0 && other.from >= 0) {
                return Numeral.of(one.from == other.from);
            }
            boolean byAddress = one.memory != other.memory
                    && (one.isPointer || other.isPointer)
                    && semantics.has(LanguageRule.POINTERS);
            return byAddress ? Numeral.FALSE : unknown("==", left, right, tree);
        }
        boolean isNothing =
                (left == TextValue.NULL || right == TextValue.NULL) && branches.truth(left) == branches.truth(right);
        return Numeral.of(Value.same(left, right) || (isNothing && semantics.has(LanguageRule.POINTERS)));
    }

    private Value membership(Value item, Value among, Tree tree) {
        List<Value> candidates = among.iterated();
        if (candidates == null || among instanceof TextValue) {
            return unknown("in", item, among, tree);
        }
        Value found = Numeral.FALSE;
        for (Value each : candidates) {
            found = branches.branch(found, () -> Numeral.TRUE, () -> apply("==", item, each, tree));
        }
        return found;
    }

    private @Nullable Value onList(String operator, ListValue list, Value other, Tree tree) {
        if (semantics.has(LanguageRule.POINTERS)) {
            if (other instanceof ListValue second) {
                boolean comparable = second.memory == list.memory && list.from >= 0 && second.from >= 0;
                return comparable ? apply(operator, Numeral.of(list.from), Numeral.of(second.from), tree) : null;
            }
            return operator.equals("+") || operator.equals("-")
                    ? list.moved(apply(operator, Numeral.of(0), other, tree))
                    : null;
        }
        List<Value> elements = new ArrayList<>(list.content().elements());
        if (operator.equals("+") && other instanceof ListValue second && elements.size() < ListValue.LONGEST_MADE) {
            elements.addAll(second.content().elements());
            return list.like(elements, branches);
        }
        if (!operator.equals("*")
                || !(other instanceof Numeral times)
                || times.real * elements.size() > ListValue.LONGEST_MADE) {
            return null;
        }
        List<Value> repeated = new ArrayList<>();
        for (int turn = 0; !elements.isEmpty() && turn < times.whole; turn++) {
            repeated.addAll(elements);
        }
        return list.like(literals.spelledBy(tree.span(), list.memory.brackets, repeated), branches);
    }

    Value range(Value from, Value to, Value step, Tree tree) {
        if (!(from instanceof Numeral first && to instanceof Numeral last && step instanceof Numeral by)
                || by.whole == 0
                || (last.real - first.real) / by.real > ListValue.LONGEST_MADE) {
            return new Unknown("the range is not known, or is very long", tree.start());
        }
        List<Value> numbers = new ArrayList<>();
        for (long number = first.whole; by.whole > 0 ? number < last.whole : number > last.whole; number += by.whole) {
            numbers.add(Numeral.of(number));
        }
        return ListValue.of(numbers, branches);
    }
}
