package dev.inklut.model.source.outline;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The languages whose source is read. They differ in comments, literals and casts. */
public enum Language {
    C("c", "h", "cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "ino", "pde", "inl", "inc", "ipp", "tpp"),
    JAVA("java"),
    PYTHON("py", "pyi"),
    RUST("rs"),
    GO("go"),
    DART("dart"),
    DEVICETREE("dts", "dtsi", "overlay");

    private static final Pattern RUST_ARRAY = Pattern.compile("\\[\\s*u8\\s*[;\\]]");
    private static final Pattern JAVA_ARRAY = Pattern.compile("\\b(byte|int|short)\\s*\\[\\]");
    private static final Pattern GO_ARRAY = Pattern.compile("\\](byte|uint8)\\{");
    private static final Pattern DART_LIST = Pattern.compile("Uint8List|<int>\\s*\\[");
    private static final Pattern PROPERTY = Pattern.compile("=\\s*\\[(\\s*+\\p{XDigit}{2}){6}");
    private static final Pattern BRACED = Pattern.compile("[=\\]>\\w]\\s*\\{");

    private static final Map<String, Language> BY_EXTENSION = Arrays.stream(values())
            .flatMap(language ->
                    Arrays.stream(language.extensions.split(" ", -1)).map(extension -> Map.entry(extension, language)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private final String extensions;

    Language(String... extensions) {
        this.extensions = String.join(" ", extensions);
    }

    public static Optional<Language> byExtension(String extension) {
        return Optional.ofNullable(BY_EXTENSION.get(extension));
    }

    /** The language of a snippet that has no file name. */
    public static Language guess(String text) {
        if (RUST_ARRAY.matcher(text).find()) {
            return RUST;
        }
        if (GO_ARRAY.matcher(text).find()) {
            return GO;
        }
        if (DART_LIST.matcher(text).find()) {
            return DART;
        }
        if (PROPERTY.matcher(text).find()) {
            return DEVICETREE;
        }
        if (JAVA_ARRAY.matcher(text).find()) {
            return JAVA;
        }
        return BRACED.matcher(text).find() ? C : PYTHON;
    }

    boolean isPreprocessed() {
        return this == C || this == DEVICETREE;
    }

    /** Whether a statement ends with its line. */
    boolean endsAtLineEnd() {
        return this == PYTHON || this == GO;
    }

    /** Whether a struct's fields are given as {@code name: value}. */
    boolean namesFieldsWithColon() {
        return this == RUST || this == GO || this == DART;
    }
}
