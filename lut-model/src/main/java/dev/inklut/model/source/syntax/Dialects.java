package dev.inklut.model.source.syntax;

import java.util.List;
import java.util.Optional;

/** The one list of the languages whose source is read. */
public final class Dialects {
    public static final Dialect C = new CDialect();

    /** A snippet is taken for the first language that recognises it. */
    private static final List<Dialect> ALL = List.of(
            new RustDialect(),
            new GoDialect(),
            new DartDialect(),
            new DevicetreeDialect(),
            new JavaScriptDialect(),
            new CSharpDialect(),
            new JavaDialect(),
            C,
            new PythonDialect());

    private Dialects() {}

    public static Optional<Dialect> byExtension(String extension) {
        for (Dialect dialect : ALL) {
            if (dialect.extensions.contains(extension)) {
                return Optional.of(dialect);
            }
        }
        return Optional.empty();
    }

    /** The language of a snippet that has no file name. */
    public static Dialect guess(String snippet) {
        return ALL.stream()
                .filter(dialect -> dialect.recognises(snippet))
                .findFirst()
                .orElse(C);
    }
}
