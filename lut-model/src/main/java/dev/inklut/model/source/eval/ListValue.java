package dev.inklut.model.source.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array, a list or a string of bytes; or a part of one, as a pointer or a slice gives it. */
public final class ListValue implements Value {
    /** Longer lists that code makes are pictures, and are not followed. */
    public static final int LONGEST_MADE = 1024;

    public final Memory memory;

    /** Where it starts in its memory; -1 if that is not known. */
    final int from;

    /** Where it ends; -1 for the end of its memory. */
    final int to;

    final boolean isPointer;

    /** What pointers to one list share. */
    public static final class Memory {
        final Slot slot;

        /** The declaration or the assignment that first gave it a name. */
        public @Nullable Definition definition;

        /** Where more elements can be written. */
        public Site end = Site.NOWHERE;

        public @Nullable NumberType element;

        /** What goes around numbers to make a list of this sort, on either side of a space. */
        String brackets = "[ ]";

        boolean isReadOnly;

        /** Whether an assignment copies it. */
        boolean isValue;

        /** Whether it is a literal that has yet to be given a type. */
        boolean isLoose;

        /** The named type that it has, for its methods. */
        @Nullable
        Scope type;

        Memory(Slot slot) {
            this.slot = slot;
        }

        /** The name of its type; empty if that has none. */
        public String typeName() {
            return type == null ? "" : type.name;
        }

        public boolean mayBeFilledElsewhere() {
            return !isReadOnly && definition != null && definition.isLasting;
        }
    }

    /** What a list holds at one moment, from one index to another. It never changes. */
    public record Content(Memory memory, List<Value> all, int from, int to) implements Value {
        public int size() {
            return to - from;
        }

        /** An element, which knows that it was read from here. */
        public Value get(int index) {
            return located(all.get(from + index), from + index);
        }

        public List<Value> elements() {
            List<Value> elements = new ArrayList<>(size());
            for (int index = 0; index < size(); index++) {
                elements.add(get(index));
            }
            return elements;
        }

        public Content part(long start, long end) {
            int first = (int) Math.min(to, from + Math.max(0, start));
            return new Content(memory, all, first, (int) Math.max(first, Math.min(to, from + end)));
        }

        public Content whole() {
            return new Content(memory, all, 0, all.size());
        }

        private Value located(Value element, int position) {
            if (element instanceof Choice choice) {
                return new Choice(
                        choice.condition(),
                        located(choice.yes(), position),
                        located(choice.no(), position),
                        choice.leaves());
            }
            if (!(element instanceof Numeral number)) {
                return element;
            }
            Numeral located = number.from(number.origin.travelling());
            // A slice or another nameless list only passes on what was read from elsewhere.
            if (located.home == null || memory.definition != null) {
                located.home = this;
                located.position = position;
            }
            return located;
        }
    }

    ListValue(Memory memory, int from, int to, boolean isPointer) {
        this.memory = memory;
        this.from = from;
        this.to = to;
        this.isPointer = isPointer;
    }

    static ListValue of(List<Value> elements, Branches branches) {
        Memory memory = new Memory(branches.slot(TextValue.NULL));
        memory.slot.value = new Content(memory, elements, 0, elements.size());
        return new ListValue(memory, 0, -1, false);
    }

    /** The elements of some lists as one. Null if any is no list, or if they are too many. */
    static @Nullable ListValue joined(@Nullable List<Value> lists, Branches branches) {
        if (lists == null || !lists.stream().allMatch(ListValue.class::isInstance)) {
            return null;
        }
        List<Value> all = lists.stream()
                .flatMap(each -> ((ListValue) each).content().elements().stream())
                .limit(LONGEST_MADE + 1L)
                .toList();
        return all.size() > LONGEST_MADE ? null : of(all, branches);
    }

    /** What it holds now. With an unknown start, that is all of its memory. */
    public Content content() {
        Content all = (Content) memory.slot.get();
        return from <= 0 && to < 0 ? all : all.part(from, to < 0 ? Integer.MAX_VALUE : to);
    }

    /** A pointer so many elements further on. */
    ListValue moved(Value by) {
        return new ListValue(
                memory,
                from >= 0 && by instanceof Numeral number ? (int) Math.max(-1, from + number.whole) : -1,
                to,
                true);
    }

    /** The elements from this pointer up to another; null unless that lies further on in the same list. */
    @Nullable
    ListValue upTo(Value other) {
        return other instanceof ListValue end && end.memory == memory && from >= 0 && end.from >= from
                ? view(0, end.from - from)
                : null;
    }

    ListValue view(int start, int end) {
        return new ListValue(memory, from < 0 ? -1 : from + start, from < 0 ? -1 : from + end, true);
    }

    /** Puts some elements in the place of those from one index to another. */
    void splice(int start, int end, List<Value> elements) {
        List<Value> all = new ArrayList<>(((Content) memory.slot.get()).all());
        List<Value> part =
                all.subList(Math.min(all.size(), from + start), Math.min(all.size(), from + Math.max(start, end)));
        part.clear();
        for (Value each : elements) {
            part.add(memory.element != null && each instanceof Numeral number ? number.as(memory.element) : each);
        }
        memory.slot.set(new Content(memory, all, 0, all.size()));
    }

    /** A list of the same sort with other elements. */
    ListValue like(List<Value> elements, Branches branches) {
        ListValue other = of(elements, branches);
        other.memory.element = memory.element;
        other.memory.brackets = memory.brackets;
        other.memory.isValue = memory.isValue;
        other.memory.type = memory.type;
        return other;
    }
}
