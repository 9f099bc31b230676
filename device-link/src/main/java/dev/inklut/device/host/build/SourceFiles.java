package dev.inklut.device.host.build;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.io.SafeFiles;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and reads the files of a user's program. */
final class SourceFiles {
    private static final int DEEPEST = 8;
    private static final int DEEPEST_HEADER = 4;
    private static final int MOST_LISTED = 20_000;
    private static final Pattern PASSED_OVER =
            Pattern.compile("(?i)\\..*|examples?|tests?|extras|docs?|build|node_modules");

    private SourceFiles() {}

    static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The name without its ending. */
    static String stem(Path file) {
        return name(file).replaceFirst("\\.\\w+$", "");
    }

    static Path folderOf(Path file) {
        return requireNonNull(file.toAbsolutePath().getParent());
    }

    static boolean isSource(Path file) {
        return name(file).matches("(?i)[^.].*\\.(c|cc|cpp|cxx)");
    }

    static boolean isSketch(Path file) {
        return name(file).matches("(?i)[^.].*\\.(ino|pde)");
    }

    static boolean isPython(Path file) {
        return name(file).matches("(?i).*\\.py");
    }

    static boolean isHeader(Path file) {
        return name(file).matches("(?i).*\\.(h|hh|hpp)");
    }

    /** What is in a folder, by name; nothing if it is none. */
    static List<Path> in(Path folder) {
        File[] files = folder.toFile().listFiles();
        return files == null
                ? List.of()
                : Stream.of(files).map(File::toPath).sorted().toList();
    }

    /** The folders in one, but for those of examples, tests and tools. */
    static Stream<Path> foldersIn(Path folder) {
        return in(folder).stream()
                .filter(each -> Files.isDirectory(each)
                        && !PASSED_OVER.matcher(name(each)).matches());
    }

    static Stream<Path> under(Path folder) {
        return under(folder, DEEPEST);
    }

    private static Stream<Path> under(Path folder, int depth) {
        Stream<Path> deeper = depth == 0 ? Stream.empty() : foldersIn(folder).flatMap(each -> under(each, depth - 1));
        return Stream.concat(in(folder).stream().filter(Files::isRegularFile), deeper);
    }

    /** A file's bytes, each as one character, so that any encoding is written back as it was. */
    static String bytesOf(Path file) {
        return new String(SafeFiles.read(file), StandardCharsets.ISO_8859_1);
    }

    /** Stands for the names of all that may be included from some folders. */
    static String headerNames(Stream<Path> folders) {
        return BuildCache.digest(folders.distinct()
                .flatMap(folder -> under(folder, DEEPEST_HEADER).limit(MOST_LISTED))
                .filter(file -> name(file).matches("(?i)[^.]+|.*\\.(h|hh|hpp|hxx|inc|inl|tpp|def)"))
                .toList());
    }
}
