package dev.inklut.model.source.outline;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an expression in a driver stands for, as far as that can be told without running it. */
public sealed interface Operand {
    Unknown UNKNOWN = new Unknown("");

    /** What a call returns. */
    Unknown RESULT = new Unknown("()");

    /**
     * A number.
     *
     * @param name the constant or variable that it was given as; else empty
     * @param element for an element of an array, the array from there on
     */
    record Numeral(
            long value,
            Site.Cell cell,
            String name,
            @Nullable Bytes element) implements Operand {
        static Numeral at(long value, Span span, Value.Style style, String name) {
            return new Numeral(value, Site.of(span, style).add((int) value & 0xFF, null), name, null);
        }
    }

    /** The bytes of an array from one offset up to another; in rows of {@code inner}, if that is above 0. */
    record Bytes(ByteArray array, int from, int to, int inner) implements Operand {
        public static Bytes of(ByteArray array) {
            return new Bytes(array, 0, array.cells.size(), array.innerLength);
        }

        public List<Site.Cell> cells() {
            return array.cells.subList(from, to);
        }

        public Bytes slice(long start, long end) {
            int first = (int) Math.max(from, Math.min(to, from + start));
            return new Bytes(array, first, (int) Math.max(first, Math.min(to, from + end)), 0);
        }
    }

    /**
     * A list or a struct of other operands.
     *
     * @param names for each item, its field or key; else empty
     * @param built whether the code fills it in as it runs
     */
    record Items(List<Operand> items, List<String> names, boolean built) implements Operand {
        static Items of(List<Operand> items, boolean built) {
            return new Items(items, Collections.nCopies(items.size(), ""), built);
        }
    }

    /** A string that is a key. */
    record Text(String text) implements Operand {}

    /** Anything else, with its name if it is nothing but one. */
    record Unknown(String name) implements Operand {
        /** Whether it is spelt as a constant is. */
        public boolean isCapitalised() {
            return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
        }
    }
}
