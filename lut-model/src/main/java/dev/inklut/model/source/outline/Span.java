package dev.inklut.model.source.outline;

/** A stretch of source text. */
public record Span(int start, int end) {
    public boolean contains(int offset) {
        return offset >= start && offset < end;
    }
}
