package dev.inklut.model.source.syntax;

import dev.inklut.model.command.Datum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of source that spells one byte or several, and how to spell others there. Its identity matters. */
public final class Site {
    /** For bytes that the source has no place for. */
    public static final Span NOWHERE = new Span(-1, -1);

    public final Span span;
    public final Value.Style style;
    public final String open;
    public final String close;
    public final List<Cell> cells = new ArrayList<>();
    /** Whether the bytes are zeros that are implied, so that only those up to the last other value need writing. */
    public final boolean padding;
    /** For padding beyond the array's end: its declared size, which must grow with it. */
    @Nullable
    public Span declaredSize;
    /** For padding beyond the array's end: how many bytes come before it; else -1. */
    public int after = -1;

    /** One byte of an array. Its identity matters. */
    public static final class Cell implements Datum {
        public final int value;
        public final Site site;
        public final @Nullable Unreadable fault;

        private Cell(int value, Site site, @Nullable Unreadable fault) {
            this.value = value;
            this.site = site;
            this.fault = fault;
        }

        @Override
        public int value() {
            return value;
        }

        @Override
        public boolean isKnown() {
            return fault == null;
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
