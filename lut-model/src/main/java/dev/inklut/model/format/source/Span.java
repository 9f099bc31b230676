package dev.inklut.model.format.source;

/** A stretch of source text. */
record Span(int start, int end) {}
