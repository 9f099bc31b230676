package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.source.find.Plausibility;
import dev.inklut.model.source.syntax.Language;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files in a firmware tree that could hold waveforms. */
public final class Folders {
    private static final Set<String> BUILD_OUTPUT =
            Set.of("build", "target", "out", "dist", "node_modules", "__pycache__", "venv", "CMakeFiles");
    private static final Pattern OUR_JSON =
            Pattern.compile("\"(" + JsonStorage.FORMAT + "|" + TkStorage.TELLING_KEY + ")\"");
    /** Hex and binary files in a tree are mostly firmware images; tables are far smaller. */
    private static final int LONGEST_BARE_TABLE = 4096;

    private Folders() {}

    /**
     * Opens each source file, waveform document and bare table below a folder, in the order of their paths. Hidden
     * folders, build output and links to folders are passed over.
     *
     * @param faults receives the error of each file that cannot be read; the others are still opened
     */
    public static void walk(Path folder, Consumer<Document> documents, Consumer<InputException> faults) {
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
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS) && !isBuildOutput(child, name)) {
                walk(child, documents, faults);
            } else if (Files.isRegularFile(child)) {
                try {
                    open(child, Formats.extension(name)).ifPresent(documents);
                } catch (InputException e) {
                    faults.accept(e);
                }
            }
        }
    }

    private static boolean isBuildOutput(Path folder, String name) {
        return BUILD_OUTPUT.contains(name)
                || name.startsWith("cmake-build-")
                || Files.exists(folder.resolve("CMakeCache.txt"));
    }

    private static Optional<Document> open(Path file, String extension) {
        if (Language.byExtension(extension).isPresent()) {
            return Optional.of(Document.open(file));
        }
        long size = file.toFile().length();
        if (extension.equals("json") && size <= SafeFiles.MAX_BYTES / 16) {
            return OUR_JSON.matcher(new SourceText(SafeFiles.read(file)).decoded())
                                    .find()
                            && !file.toString().endsWith(".schema.json")
                    ? Optional.of(Document.open(file))
                    : Optional.empty();
        }
        return Set.of("hex", "bin", "lut").contains(extension) && size <= LONGEST_BARE_TABLE
                ? bareTable(file)
                : Optional.empty();
    }

    private static Optional<Document> bareTable(Path file) {
        try {
            return Optional.of(Document.open(file))
                    .filter(document -> document.entries().stream()
                            .allMatch(entry -> Plausibility.isTable(entry.name(), entry.waveform(), false)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
