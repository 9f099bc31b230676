package dev.inklut.model.source.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The languages whose source is read. They differ in comments, literals and casts. */
public enum Language {
    C("c", "h", "cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "ino", "pde", "inl", "inc", "ipp", "tpp"),
    JAVA("java"),
    PYTHON("py", "pyi"),
    RUST("rs");

    private static final Pattern RUST_ARRAY = Pattern.compile("\\[\\s*u8\\s*[;\\]]");
    private static final Pattern JAVA_ARRAY = Pattern.compile("\\b(byte|int|short)\\s*\\[\\]");
    private static final Pattern BRACED = Pattern.compile("[=\\]>\\w]\\s*\\{");

    private final String extensions;

    Language(String... extensions) {
        this.extensions = String.join(" ", extensions);
    }

    public static Optional<Language> byExtension(String extension) {
        return Arrays.stream(values())
                .filter(language -> List.of(language.extensions.split(" ", -1)).contains(extension))
                .findFirst();
    }

    /** The language of a snippet that has no file name. */
    public static Language guess(String text) {
        if (RUST_ARRAY.matcher(text).find()) {
            return RUST;
        }
        if (JAVA_ARRAY.matcher(text).find()) {
            return JAVA;
        }
        return BRACED.matcher(text).find() ? C : PYTHON;
    }
}
