package dev.inklut.model.source.outline;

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

    /** For padding beyond the array's end: the length that the array has now. */
    public int declared;

    /** Whether the elements are Java's bytes, where 0x80 and above need a cast. */
    public boolean signedBytes;

    /** One byte of an array. Its identity matters. */
    public static final class Cell implements Datum {
        public final int value;
        public final Site site;
        public final @Nullable Unreadable fault;

        private final int index;

        /** Whether it lies past the end of its array. */
        private boolean spare;

        private Cell(int value, Site site, @Nullable Unreadable fault) {
            this.index = site.cells.size();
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

        @Override
        public boolean isGiven() {
            return !spare;
        }

        /** An array may be evaluated more than once, so its bytes are told by their places. */
        @Override
        public boolean isSame(Datum other) {
            return isWritten()
                    && other.places().stream().anyMatch(each -> each instanceof Cell cell && place() == cell.place());
        }

        @Override
        public boolean isWritten() {
            return site.span.start() >= 0;
        }

        /** A number for the byte's place in its file. */
        public long place() {
            return ((long) site.span.start() << 20) + index + (site.padding ? 1 << 19 : 0);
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
        if (sequence.open().equals(Value.Sequence.HEX_OPEN)) {
            return new Site(at, Value.Style.HEX_PAIR, " ", "", true);
        }
        return sequence.isString()
                ? new Site(at, Value.Style.ESCAPE, "", "", true)
                : new Site(at, Value.Style.COMPUTED, sequence.items().isEmpty() ? "" : ", ", "", true);
    }

    Cell add(int value, @Nullable Unreadable fault) {
        Cell cell = new Cell(value, this, fault);
        cells.add(cell);
        return cell;
    }

    /** The cell at an index of the padding, which from {@link #after} on is only room to grow into. */
    Cell spare(int index) {
        while (cells.size() <= index) {
            add(0, null).spare = true;
        }
        return cells.get(index);
    }
}
