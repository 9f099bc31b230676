package dev.inklut.device.host.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells by their text which files may define what the linker lacks. A library has many more files than a program needs. */
final class SymbolSearch {
    private final Map<Path, String> texts = new HashMap<>();

    List<Path> defining(List<String> symbols, List<Path> files) {
        return symbols.stream()
                .flatMap(symbol -> definitions(symbol).stream()
                        .map(definition -> files.stream()
                                .filter(file -> defines(file, definition))
                                .toList())
                        .filter(found -> !found.isEmpty())
                        .limit(1))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Whether a symbol is one that the compiler makes for a class with virtual functions. */
    static boolean isClassTable(String symbol) {
        return symbol.matches("(vtable|typeinfo|VTT) for .*");
    }

    /** A name, and how its definition looks from the name on. */
    private record Definition(String name, Pattern rest) {}

    /** The ways in which a symbol may be defined, the surest first. */
    private static List<Definition> definitions(String symbol) {
        String plain =
                symbol.replaceFirst("\\(.*", "").replaceAll("<.*>|\\[.*?]", "").replaceFirst(".* ", "");
        List<String> parts = List.of(plain.split("::", -1));
        String name = parts.get(parts.size() - 1);
        if (isClassTable(symbol)) {
            return List.of(new Definition(name, Pattern.compile("\\s*::[^;{}]*\\{")));
        }
        String body = "\\s*(?:\\([^;{}]*\\{|(?:\\[[^;\\]]*]\\s*)*+(?:\\w+\\s*)?[={;(])";
        Definition free = new Definition(name, Pattern.compile(symbol.contains("(") ? "\\s*\\([^;{}]*\\{" : body));
        return parts.size() == 1
                ? List.of(free)
                : List.of(
                        new Definition(
                                parts.get(parts.size() - 2),
                                Pattern.compile("\\s*::\\s*" + Pattern.quote(name) + body)),
                        free);
    }

    private boolean defines(Path file, Definition definition) {
        String text = texts.computeIfAbsent(file, SourceFiles::bytesOf);
        String name = definition.name();
        for (int at = text.indexOf(name); at >= 0 && !name.isEmpty(); at = text.indexOf(name, at + 1)) {
            String before = text.substring(text.lastIndexOf('\n', at) + 1, at);
            // Only types and qualifiers come before the name in a definition, which seldom is indented.
            boolean declares = before.matches(
                            "(?:(?!extern\\s+[^\"]|return\\b)(?:\\S|\\s+\\w+[\\s*&])[\\w\\s:<>,*&\"]*)?")
                    && (before.isEmpty() || !Character.isJavaIdentifierPart(before.charAt(before.length() - 1)));
            boolean goesOn = at + name.length() < text.length()
                    && Character.isJavaIdentifierPart(text.charAt(at + name.length()));
            if (declares
                    && !goesOn
                    && definition
                            .rest()
                            .matcher(text)
                            .region(at + name.length(), text.length())
                            .lookingAt()) {
                return true;
            }
        }
        return false;
    }
}
