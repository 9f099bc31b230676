package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the elements of lists and dictionaries, by index and by slice. */
final class Elements {
    private final Machine machine;

    /** An unknown index into so short a list is a choice among its elements. */
    private static final int FEW = 16;

    Elements(Machine machine) {
        this.machine = machine;
    }

    Value element(Value container, Value index, Tree tree) {
        Value owner = container instanceof Value.Reference
                        && index instanceof Numeral first
                        && first.whole == 0
                        && machine.semantics.has(LanguageRule.C_VALUES)
                ? ListValue.of(List.of(container.dereferenced()), machine.branches)
                : container.dereferenced();
        if (owner instanceof Value.Choice) {
            return machine.branches.split(owner, each -> element(each, machine.branches.resolve(index), tree));
        }
        if (index instanceof Value.Choice) {
            return machine.branches.split(index, each -> element(owner, each, tree));
        }
        if (owner instanceof TextValue text
                && !text.literal().is(Kind.NONE)
                && machine.semantics.has(LanguageRule.C_VALUES)) {
            return element(machine.literals.bytes(text), index, tree);
        }
        if (owner instanceof ListValue list && list.from >= 0 && index instanceof Numeral number) {
            ListValue.Content content =
                    number.whole < 0 && list.isPointer ? list.moved(index).content() : list.content();
            long position = number.whole < 0 && list.isPointer ? 0 : position(number, content.size());
            if (position >= 0 && position < content.size()) {
                machine.budget.noteProgress(content.all().get(content.from() + (int) position));
                return machine.branches.resolve(content.get((int) position));
            }
        } else if (owner instanceof ListValue list) {
            Unknown some = index instanceof Unknown unknown
                    ? unknown.replacing(TextValue.NULL)
                    : new Unknown("it is read through a pointer that cannot be followed", tree.start);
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
        machine.branches.noteMayThrow();
        return new Unknown("it reads an element that is not there", tree.start);
    }

    private long position(Numeral index, int size) {
        return index.whole < 0 && machine.semantics.has(LanguageRule.NEGATIVE_INDICES)
                ? index.whole + size
                : index.whole;
    }

    private Value anyOf(List<Value> keys, Value owner, Value index, Tree tree) {
        if (keys.isEmpty() || keys.size() > 2 * FEW) {
            return index instanceof Unknown unknown ? unknown.replacing(TextValue.NULL) : index;
        }
        if (keys.size() == 1) {
            return element(owner, keys.get(0), tree);
        }
        return machine.branches.branch(
                machine.operators.apply("==", index, keys.get(0), tree),
                () -> element(owner, keys.get(0), tree),
                () -> anyOf(keys.subList(1, keys.size()), owner, index, tree));
    }

    /** An element of a list or a dictionary, as something to assign to. */
    record Element(Machine machine, Value container, Value index, Tree tree) implements Value.Location {
        @Override
        public Value get() {
            return machine.elements.element(container, index, tree);
        }

        @Override
        public void set(Value value) {
            machine.branches.split(
                    container,
                    owner -> machine.branches.split(
                            machine.branches.resolve(index),
                            at -> machine.elements.setElement(owner, at, value, tree)));
        }
    }

    private Value setElement(Value container, Value index, Value value, Tree tree) {
        Value owner = container.dereferenced();
        if (container instanceof Value.Reference reference
                && !(owner instanceof ListValue)
                && !(owner instanceof Scope)) {
            machine.assignments.store(reference.target(), value);
        } else if (owner instanceof ListValue list && list.from >= 0 && index instanceof Numeral number) {
            long position = position(number, list.content().size());
            if (position >= 0
                    && position
                            < list.content().size() + (machine.semantics.has(LanguageRule.GROWING_ARRAYS) ? 1 : 0)) {
                machine.budget.noteProgress(value);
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

            Unknown why = new Unknown("it is written to at an index that cannot be followed", tree.start);
            why.varies = true;
            machine.forgetting.forgetAllOf(owner, why);
        }
        return value;
    }

    /** The bounds of a slice of a list; null if they are not known. */
    private int @Nullable [] bounds(Tree slice, int size, Scope scope) {
        int[] bounds = {0, size, 1};
        for (int part = 0; part < bounds.length; part++) {
            Value bound = machine.evaluate(slice.part(part + 1), scope);
            if (bound instanceof Numeral number) {
                bounds[part] = (int) (part == 2 ? number.whole : Math.max(0, Math.min(size, position(number, size))));
            } else if (bound != TextValue.ABSENT && bound != TextValue.NULL) {
                return null;
            }
        }
        return bounds;
    }

    Value slice(Tree tree, Scope scope) {
        return machine.branches.split(machine.evaluate(tree.part(0), scope), given -> {
            if (!(given.dereferenced() instanceof ListValue list)) {
                return given.dereferenced().alternatives().get(0) instanceof Unknown unknown
                        ? unknown.replacing(TextValue.NULL)
                        : new Unknown("this slice cannot be followed", tree.start);
            }
            int[] bounds = bounds(tree, list.content().size(), scope);
            boolean reverses = bounds != null
                    && bounds[2] == -1
                    && tree.part(1).is(Kind.NONE)
                    && tree.part(2).is(Kind.NONE);
            if (bounds == null || (bounds[2] < 1 && !reverses)) {
                return list.moved(TextValue.NULL);
            }
            if (machine.semantics.has(LanguageRule.COPIES_ARRAYS) || (list.isPointer && bounds[2] == 1)) {
                return list.view(bounds[0], Math.max(bounds[0], bounds[1]));
            }
            List<Value> elements = new ArrayList<>();
            for (int index = bounds[0]; index < bounds[1]; index += Math.abs(bounds[2])) {
                elements.add(reverses ? 0 : elements.size(), list.content().get(index));
            }
            return list.like(elements, machine.branches);
        });
    }

    Value delete(Tree target, Scope scope) {
        if (target.is(Kind.INDEX)
                && machine.assignments.locate(target, scope) instanceof Element element
                && element.container() instanceof ListValue list
                && element.index() instanceof Numeral index) {
            int position = (int) Math.max(0, position(index, list.content().size()));
            list.splice(position, position + 1, List.of());
        } else if (!target.is(Kind.NAME)) {
            assignSlice(target, ListValue.of(List.of(), machine.branches), scope);
        }
        return TextValue.NULL;
    }

    void assignSlice(Tree target, Value value, Scope scope) {
        Value owner = machine.evaluate(target.part(0), scope);
        int[] bounds = owner instanceof ListValue list && list.from >= 0 && target.is(Kind.SLICE)
                ? bounds(target, list.content().size(), scope)
                : null;
        List<Value> elements = value.iterated();
        if (bounds != null && bounds[2] == 1 && elements != null) {
            ((ListValue) owner).splice(bounds[0], bounds[1], elements);
        } else {
            setElement(owner, new Unknown("", -1), value, target);
        }
    }
}
