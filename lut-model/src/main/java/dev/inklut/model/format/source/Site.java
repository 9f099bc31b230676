package dev.inklut.model.format.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of source that spells one byte or several, and how to spell others there. Its identity matters. */
final class Site {
    /** For bytes that the source has no place for. */
    static final Span NOWHERE = new Span(-1, -1);

    final Span span;
    final Value.Style style;
    final String open;
    final String close;
    final List<Cell> cells = new ArrayList<>();
    /** Whether the bytes are zeros that are implied, so that only those up to the last other value need writing. */
    final boolean padding;
    /** For padding beyond the array's end: its declared size, which must grow with it. */
    @Nullable
    Span declaredSize;
    /** For padding beyond the array's end: how many bytes come before it; else -1. */
    int after = -1;

    /** One byte of an array. Its identity matters. */
    static final class Cell {
        final int value;
        final Site site;
        final @Nullable Unreadable fault;

        private Cell(int value, Site site, @Nullable Unreadable fault) {
            this.value = value;
            this.site = site;
            this.fault = fault;
        }

        /** Whether the byte is known to have this value. */
        boolean is(int wanted) {
            return fault == null && value == wanted;
        }
    }

    Site(Span span, Value.Style style, String open, String close, boolean padding) {
        this.span = span;
        this.style = style;
        this.open = open;
        this.close = close;
        this.padding = padding;
    }

    static Site of(Span span, Value.Style style) {
        return new Site(span, style, "", "", false);
    }

    /** The place after the last element of a sequence. */
    static Site after(Value.Sequence sequence) {
        Span at = sequence.tail() < 0 ? NOWHERE : new Span(sequence.tail(), sequence.tail());
        return sequence.isString()
                ? new Site(at, Value.Style.ESCAPE, "", "", true)
                : new Site(at, Value.Style.COMPUTED, sequence.items().isEmpty() ? "" : ", ", "", true);
    }

    Cell add(int value, @Nullable Unreadable fault) {
        Cell cell = new Cell(value, this, fault);
        cells.add(cell);
        return cell;
    }
}
