package dev.inklut.model.source.outline;

import java.util.List;

/** The value of an expression, and where it is written. */
public sealed interface Value {
    Span span();

    /** The same value, now the result of the expression at {@code span} and no longer written out there. */
    Value computedAt(Span span);

    /** How a byte is written. */
    enum Style {
        /** A number. */
        LITERAL,
        /** A number that a cast makes a byte. */
        CAST_LITERAL,
        /** A Java byte with a minus sign. */
        SIGNED_LITERAL,
        /** A character or an escape in a string. */
        ESCAPE,
        /** Two hex digits. */
        HEX_PAIR,
        /** A constant or an expression. */
        COMPUTED
    }

    /** One number. Its span is what to replace to change it; {@code outer} takes in casts and brackets too. */
    record Scalar(long number, Style style, Span span, Span outer) implements Value {
        Scalar(long number, Style style, Span span) {
            this(number, style, span, span);
        }

        @Override
        public Scalar computedAt(Span at) {
            return new Scalar(number, Style.COMPUTED, at);
        }
    }

    /** An element that cannot be worked out. The rest of its array may still be of use. */
    record Fault(Unreadable cause, Span span) implements Value {
        @Override
        public Fault computedAt(Span at) {
            return new Fault(cause, at);
        }
    }

    /** An element of a C array that names its index. */
    record Indexed(int index, Value value) implements Value {
        @Override
        public Span span() {
            return value.span();
        }

        @Override
        public Indexed computedAt(Span at) {
            return new Indexed(index, value.computedAt(at));
        }
    }

    /**
     * Elements in a row.
     *
     * @param open with {@code close}, what goes around numbers to make an expression of this type
     * @param tail where more elements can be written; -1 if nowhere
     * @param computed whether the span as a whole gives the elements, so that none can be changed by itself
     */
    record Sequence(List<Value> items, String open, String close, Span span, int tail, boolean computed)
            implements Value {
        /** Opens a list of bare pairs of hex digits. */
        static final String HEX_OPEN = "[ ";

        @Override
        public Sequence computedAt(Span at) {
            return new Sequence(items, open, close, at, -1, true);
        }

        boolean isString() {
            return close.equals("\"");
        }
    }
}
