package dev.inklut.model.storage;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.source.find.Plausibility;
import dev.inklut.model.source.syntax.Dialects;
import dev.inklut.model.text.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which files of a firmware tree could hold waveforms. */
final class CandidateFiles {
    private static final Set<String> BUILD_OUTPUT =
            Set.of("build", "target", "out", "dist", "node_modules", "__pycache__", "venv", "CMakeFiles");

    private static final Pattern OUR_JSON =
            Pattern.compile("\"(" + JsonStorage.FORMAT + "|" + TkStorage.TELLING_KEY + ")\"");

    /** Hex and binary files in a tree are mostly firmware images; tables are far smaller. */
    private static final int LONGEST_BARE_TABLE = 4096;

    private static final Set<String> BARE = Set.of("hex", "bin", "lut");

    private CandidateFiles() {}

    static List<Path> files(Path folder, Consumer<InputException> faults) {
        List<Path> files = new ArrayList<>();
        collect(folder, files, faults);
        return files;
    }

    private static void collect(Path folder, List<Path> files, Consumer<InputException> faults) {
        List<Path> children;
        try (Stream<Path> listing = Files.list(folder)) {
            children = listing.sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            faults.accept(SafeFiles.fault(folder, "read", e));
            return;
        }
        for (Path child : children) {
            String name = child.getFileName().toString();
            if (name.startsWith(".")) {
                continue;
            }
            if (mayHoldTables(child, FormatDetector.extension(name)) && Files.isRegularFile(child)) {
                files.add(child);
            } else if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS) && !isBuildOutput(child, name)) {
                collect(child, files, faults);
            }
        }
    }

    private static boolean mayHoldTables(Path file, String extension) {
        return Dialects.byExtension(extension).isPresent()
                || (extension.equals("json")
                        && !file.toString().endsWith(".schema.json")
                        && file.toFile().length() <= SafeFiles.MAX_BYTES / 16)
                || (BARE.contains(extension) && file.toFile().length() <= LONGEST_BARE_TABLE);
    }

    private static boolean isBuildOutput(Path folder, String name) {
        return BUILD_OUTPUT.contains(name)
                || name.startsWith("cmake-build-")
                || Files.exists(folder.resolve("CMakeCache.txt"));
    }

    static Optional<Document> open(Path file, byte[] content) {
        String extension = FormatDetector.extension(String.valueOf(file.getFileName()));
        if (BARE.contains(extension)) {
            return bareTable(file, content);
        }
        return extension.equals("json")
                        && !OUR_JSON.matcher(new SourceText(content).decoded()).find()
                ? Optional.empty()
                : Optional.of(Document.of(file, content));
    }

    private static Optional<Document> bareTable(Path file, byte[] content) {
        try {
            return Optional.of(Document.of(file, content))
                    .filter(document -> document.recording().isEmpty())
                    .filter(document -> document.entries().stream()
                            .allMatch(entry -> Plausibility.isTable(entry.name(), entry.waveform(), false)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
