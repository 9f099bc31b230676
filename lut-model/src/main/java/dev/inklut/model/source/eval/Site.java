package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** A stretch of source that spells one number or several, and how to spell others there. */
public final class Site {
    public static final Site NOWHERE = new Site(Span.NOWHERE, Style.COMPUTED);

    public final Span span;
    public final Style style;

    /** What goes around several numbers, to make an expression of the type that stands here. */
    public String open = "";

    public String close = "";

    /** The numbers that it gives, if it gives several. */
    public final List<Integer> values = new ArrayList<>(0);

    /** For the end of a list, where more can be written: how many elements are written before it; else -1. */
    public int written = -1;

    /** For the end of a list: how many elements the list has, with the zeros that the compiler adds. */
    public int declared;

    /** For the end of a list: its declared size, which must grow with it. */
    public Span size = Span.NOWHERE;

    /** For the end of an initializer: the structs, rows and members that it leaves out, and that can be written there. */
    public final List<Omission> omissions = new ArrayList<>(0);

    /**
     * A part that an initializer leaves out.
     *
     * @param format how it is written, with {@code %s} for each of its numbers
     * @param first the index of its first number among those of the site
     * @param isDesignated whether it has its name, and so can be written without those before it
     */
    public record Omission(String format, int first, int count, boolean isDesignated) {}

    /** How a number is written. */
    public enum Style {
        LITERAL,
        /** A literal that a cast makes a byte. */
        CAST_LITERAL,
        /** A Java byte with a minus sign. */
        SIGNED_LITERAL,
        /** A character or an escape in a string. */
        ESCAPE,
        HEX_PAIR,
        /** A constant or an expression. */
        COMPUTED
    }

    public Site(Span span, Style style) {
        this.span = span;
        this.style = style;
    }

    /** The place after the last of so many elements. */
    static Site after(int offset, int written, Style style, String separator) {
        Site end = new Site(new Span(offset, offset), style).around(separator, "");
        end.written = written;
        end.declared = written;
        return end;
    }

    Site around(String before, String after) {
        open = before;
        close = after;
        return this;
    }
}
