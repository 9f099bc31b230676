package dev.inklut.model.source.syntax;

/** A stretch of source text. */
public record Span(int start, int end) {
    public static final Span NOWHERE = new Span(-1, -1);

    public boolean contains(int offset) {
        return offset >= start && offset < end;
    }
}
