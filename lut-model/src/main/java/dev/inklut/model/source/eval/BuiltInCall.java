package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import java.util.stream.Stream;

/**
 * A call of a built-in function.
 *
 * @param name as the source spells it
 * @param first a method's object, or a function's first argument
 */
record BuiltInCall(String name, Value first, List<Value> rest, Tree tree) {

    static BuiltInCall of(String name, List<Value> all, Tree tree) {
        return all.isEmpty()
                ? new BuiltInCall(name, TextValue.ABSENT, all, tree)
                : new BuiltInCall(name, all.get(0), all.subList(1, all.size()), tree);
    }

    List<Value> all() {
        return first == TextValue.ABSENT
                ? rest
                : Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** One of the arguments after the first. */
    Value at(int index) {
        return index < rest.size() ? rest.get(index).dereferenced() : TextValue.ABSENT;
    }

    /** One of them as a count, or -1 if it is not known. */
    int count(int index) {
        return countOf(at(index));
    }

    int count(int index, int ifLeftOut) {
        return index < rest.size() ? count(index) : ifLeftOut;
    }

    static int countOf(Value value) {
        return value instanceof Numeral number && number.whole <= ListValue.LONGEST_MADE
                ? (int) Math.max(-1, number.whole)
                : -1;
    }
}
