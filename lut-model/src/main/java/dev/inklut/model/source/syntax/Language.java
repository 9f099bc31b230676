package dev.inklut.model.source.syntax;

/** The languages whose source is read. Each has a {@link Dialect} for its text, and semantics for what that does. */
public enum Language {
    C,
    C_SHARP,
    DART,
    DEVICETREE,
    GO,
    JAVA,
    JAVASCRIPT,
    PYTHON,
    RUST
}
