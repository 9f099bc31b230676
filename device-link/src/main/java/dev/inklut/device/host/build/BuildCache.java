package dev.inklut.device.host.build;

import dev.inklut.model.io.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder that builds are kept in, outside the user's tree. The least recently used go when it grows too large. */
public final class BuildCache {
    public static final long MOST_BYTES = 256L << 20;

    private final Path root;
    private final long mostBytes;

    public BuildCache(Path root, long mostBytes) {
        this.root = root.toAbsolutePath();
        this.mostBytes = mostBytes;
    }

    /** A short name that stands for some bytes. */
    static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    static String digest(Object text) {
        return digest(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** The folder for whatever a key stands for, which now counts as used. */
    public Path folder(Object key) {
        Path folder = root.resolve(digest(key));
        try {
            Files.createDirectories(folder);
            Files.setLastModifiedTime(folder, FileTime.from(Instant.now()));
        } catch (IOException e) {
            throw SafeFiles.fault(folder, "written", e);
        }
        return folder;
    }

    /** Does some work in a folder while no other Inklut does. */
    static synchronized <T> T locked(Path folder, Supplier<T> work) {
        Path file = folder.resolve("lock");
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // Closing the channel releases the lock.
            channel.lock();
            return work.get();
        } catch (IOException e) {
            throw SafeFiles.fault(file, "written", e);
        }
    }

    /** Deletes the folders that were used longest ago, until the rest fit. */
    public void trim() {
        File[] folders = Objects.requireNonNullElse(root.toFile().listFiles(File::isDirectory), new File[0]);
        Map<File, Long> used = Stream.of(folders).collect(Collectors.toMap(folder -> folder, File::lastModified));
        Arrays.sort(folders, Comparator.<File, Long>comparing(used::get).reversed());
        long bytes = 0;
        for (File folder : folders) {
            List<File> files = within(folder);
            bytes += files.stream().mapToLong(File::length).sum();
            if (bytes > mostBytes) {
                files.forEach(File::delete);
            }
        }
    }

    /** A folder's files, each before the folder that holds it. Another Inklut may be deleting them. */
    private static List<File> within(File folder) {
        File[] children = Files.isSymbolicLink(folder.toPath()) ? null : folder.listFiles();
        return Stream.concat(
                        children == null
                                ? Stream.empty()
                                : Stream.of(children).flatMap(child -> within(child).stream()),
                        Stream.of(folder))
                .toList();
    }
}
