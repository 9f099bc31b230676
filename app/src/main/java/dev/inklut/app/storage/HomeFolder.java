package dev.inklut.app.storage;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The folder where Inklut keeps what it remembers. */
public final class HomeFolder {
    private HomeFolder() {}

    /** INKLUT_HOME if it is set, else the platform's place for settings. */
    public static Path folder() {
        return chosen().orElseGet(
                        () -> platformFolder(File.separatorChar == '\\' ? "APPDATA" : "XDG_CONFIG_HOME", ".config"));
    }

    /** Where the builds of {@code run} are kept: under INKLUT_HOME if it is set, else in the platform's place for caches. */
    public static Path runCache() {
        return chosen().orElseGet(() -> platformFolder("XDG_CACHE_HOME", ".cache"))
                .resolve("run");
    }

    private static Optional<Path> chosen() {
        return Optional.ofNullable(System.getProperty("inklut.home", System.getenv("INKLUT_HOME")))
                .map(Path::of);
    }

    /** Inklut's folder within the one that a variable names, or else within a folder of the user's home. */
    private static Path platformFolder(String variable, String inHome) {
        String base = System.getenv(variable);
        return (base == null || base.isEmpty() ? Path.of(System.getProperty("user.home"), inHome) : Path.of(base))
                .resolve("inklut");
    }

    /** Writes a file, and the folders above it. */
    public static void write(Path file, String text) {
        makeFolderOf(file);
        SafeFiles.write(file, text);
    }

    /** Makes the folders above a file. */
    public static void makeFolderOf(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
        } catch (IOException e) {
            throw SafeFiles.fault(file, "written", e);
        }
    }

    /** The waveforms of a document that lies within one of these files. */
    public static List<Entry> tables(Node document) {
        return Document.of(Path.of("tables.json"), Json.write(document.tree()).getBytes(StandardCharsets.UTF_8))
                .entries();
    }
}
