package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the elements of lists and dictionaries. */
record Elements(
        Semantics semantics,
        Budget budget,
        Branches branches,
        Literals literals,
        Forgetting forgetting,
        Operators operators) {

    /** An unknown index into so short a list is a choice among its elements. */
    private static final int FEW = 16;

    Value element(Value container, Value index, Tree tree) {
        Value owner = container instanceof Value.Reference
                        && index instanceof Numeral first
                        && first.whole == 0
                        && semantics.has(LanguageRule.POINTERS)
                ? ListValue.of(List.of(container.dereferenced()), branches)
                : container.dereferenced();
        if (owner instanceof Value.Choice) {
            return branches.split(owner, each -> element(each, branches.resolve(index), tree));
        }
        if (index instanceof Value.Choice) {
            return branches.split(index, each -> element(owner, each, tree));
        }
        if (owner instanceof TextValue text && text.literal() != null && semantics.has(LanguageRule.TEXT_IS_BYTES)) {
            return element(literals.bytes(text), index, tree);
        }
        if (owner instanceof ListValue list && list.from >= 0 && index instanceof Numeral number) {
            ListValue.Content content =
                    number.whole < 0 && list.isPointer ? list.moved(index).content() : list.content();
            long position = number.whole < 0 && list.isPointer ? 0 : position(number, content.size());
            if (position >= 0 && position < content.size()) {
                budget.noteProgress(content.all().get(content.from() + (int) position));
                return branches.resolve(content.get((int) position));
            }
        } else if (owner instanceof ListValue list) {
            Unknown some = index instanceof Unknown unknown
                    ? unknown.replacing(TextValue.NULL)
                    : new Unknown("it is read through a pointer that cannot be followed", tree.start());
            if (list.from >= 0 && !some.varies && list.content().size() <= FEW) {
                return anyOf(
                        IntStream.range(0, list.content().size())
                                .<Value>mapToObj(Numeral::of)
                                .toList(),
                        owner,
                        index,
                        tree);
            }
            some.elementOf = list.content();
            return some;
        } else if (owner instanceof Scope entries && entries.role == Scope.Role.DICTIONARY) {
            Slot slot = entries.own(Scope.keyOf(index));
            if (slot != null || index instanceof Unknown) {
                return slot == null ? anyOf(requireNonNull(entries.iterated()), owner, index, tree) : slot.get();
            }
        } else if (owner instanceof Unknown unknown) {
            return unknown.derive("[" + Scope.keyOf(index));
        }
        branches.noteMayThrow();
        return new Unknown("it reads an element that is not there", tree.start());
    }

    long position(Numeral index, int size) {
        return index.whole < 0 && semantics.has(LanguageRule.NEGATIVE_INDICES) ? index.whole + size : index.whole;
    }

    private Value anyOf(List<Value> keys, Value owner, Value index, Tree tree) {
        if (keys.isEmpty() || keys.size() > 2 * FEW) {
            return index instanceof Unknown unknown ? unknown.replacing(TextValue.NULL) : index;
        }
        if (keys.size() == 1) {
            return element(owner, keys.get(0), tree);
        }
        return branches.branch(
                operators.apply("==", index, keys.get(0), tree),
                () -> element(owner, keys.get(0), tree),
                () -> anyOf(keys.subList(1, keys.size()), owner, index, tree));
    }

    /** An element of a list or a dictionary, as something to assign to. */
    record Element(Elements elements, Value container, Value index, Tree tree) implements Value.Location {

        @Override
        public Value get() {
            return elements.element(container, index, tree);
        }

        @Override
        public void set(Value value) {
            elements.setOnEachWay(container, index, value, tree);
        }
    }

    Element at(Value container, Value index, Tree tree) {
        return new Element(this, container, index, tree);
    }

    private void setOnEachWay(Value container, Value index, Value value, Tree tree) {
        branches.split(
                container, owner -> branches.split(branches.resolve(index), at -> setElement(owner, at, value, tree)));
    }

    Value setElement(Value container, Value index, Value value, Tree tree) {
        Value owner = container.dereferenced();
        if (container instanceof Value.Reference reference
                && !(owner instanceof ListValue)
                && !(owner instanceof Scope)) {
            NumberType type = reference.target() instanceof Slot slot && slot.type != null ? slot.type.number() : null;
            reference
                    .target()
                    .set(branches.split(
                            value, each -> type != null && each instanceof Numeral number ? number.as(type) : each));
        } else if (owner instanceof ListValue list && list.from >= 0 && index instanceof Numeral number) {
            long position = position(number, list.content().size());
            if (position >= 0
                    && position < list.content().size() + (semantics.has(LanguageRule.GROWING_ARRAYS) ? 1 : 0)) {
                budget.noteProgress(value);
                boolean hides = value instanceof Unknown unknown
                        && unknown.last == null
                        && position < list.content().size();
                list.splice(
                        (int) position,
                        (int) position + 1,
                        List.of(
                                hides
                                        ? ((Unknown) value)
                                                .replacing(list.content().get((int) position))
                                        : value));
            }
        } else if (owner instanceof Scope entries
                && entries.role == Scope.Role.DICTIONARY
                && !(index instanceof Unknown)) {
            entries.entry(index).set(value);
        } else if (owner instanceof Unknown unknown) {
            unknown.patch();
        } else {

            Unknown why = new Unknown("it is written to at an index that cannot be followed", tree.start());
            why.varies = true;
            forgetting.forgetAllOf(owner, why);
        }
        return value;
    }

    /** Puts elements in the place of those from one index to another. Null if they are not known, or too many. */
    @Nullable
    Value put(ListValue list, int from, int to, @Nullable List<Value> elements) {
        if (elements == null
                || from < 0
                || list.from < 0
                || list.content().size() + elements.size() - (to - from) > 2 * ListValue.LONGEST_MADE) {
            return null;
        }
        elements.forEach(budget::noteProgress);
        list.splice(from, to, elements);
        return list;
    }
}
