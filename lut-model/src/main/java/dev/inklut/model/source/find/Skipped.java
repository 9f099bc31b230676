package dev.inklut.model.source.find;

/** An array that might have been a table, and why it is not listed as one. */
public record Skipped(String name, int line, Reason reason, String message) {
    /** Why an array is not listed. */
    public enum Reason {
        /** It is meant as a table, but cannot be read. */
        UNREADABLE,
        /** It is a table for a controller that Inklut lacks, or part of a set whose rest is missing. */
        UNSUPPORTED,
        /** It is probably something else. */
        UNLIKELY
    }
}
