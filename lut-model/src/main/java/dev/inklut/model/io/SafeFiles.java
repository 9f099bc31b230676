package dev.inklut.model.io;

import dev.inklut.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/** Reading and writing that never leaves a file half done, and that fails in one line. */
public final class SafeFiles {
    public static final int KILOBYTE = 1 << 10;
    public static final int MEGABYTE = 1 << 20;

    /** The largest file that is read. */
    public static final int MAX_BYTES = 64 * MEGABYTE;

    private static final System.Logger LOG = System.getLogger(SafeFiles.class.getName());

    private static final int MAX_LINKS = 40;

    private SafeFiles() {}

    /** The content of a file of any kind. */
    public static byte[] read(Path file) {
        return read(file, MAX_BYTES, "any file");
    }

    /**
     * The content of a file whose kind is never large. A wrong file is then refused before it fills the memory.
     *
     * @param kind what it should be, such as "a profile"
     */
    public static byte[] read(Path file, int mostBytes, String kind) {
        Path source = StandardStreams.source(file);
        try {
            if (Files.isDirectory(source)) {
                throw new InputException(file + ": is a folder, not a file");
            }
            if (Files.size(source) > mostBytes) {
                throw tooLarge(file, mostBytes, kind);
            }
            if (Files.isRegularFile(source)) {
                return Files.readAllBytes(source);
            }
            try (InputStream in = Files.newInputStream(source)) {
                byte[] content = in.readNBytes(mostBytes + 1);
                if (content.length > mostBytes) {
                    throw tooLarge(file, mostBytes, kind);
                }
                return content;
            }
        } catch (IOException e) {
            throw fault(file, "read", e);
        }
    }

    /** Whether a name stands for a stream or a device, which takes bytes as they come and cannot be replaced. */
    public static boolean isStream(Path file) {
        return StandardStreams.isNamedBy(file)
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    /** Writes text as UTF-8, in the same way as bytes. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Replaces a file's content in one step. Its permissions and owner stay, and so does a link to it. */
    public static void write(Path file, byte[] content) {
        try {
            if (isStream(file)) {
                try (OutputStream out = StandardStreams.sink(file)) {
                    out.write(content);
                }
                return;
            }
            if (Files.isDirectory(file)) {
                throw new InputException(file + ": is a folder, not a file");
            }
            Path target = file.toAbsolutePath();
            for (int hops = 0; hops < MAX_LINKS && Files.isSymbolicLink(target); hops++) {
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
            if (Files.exists(target) && isReadOnly(target)) {
                throw new InputException(file + ": is read-only, so nothing was written");
            }
            replace(target, content);
            LOG.log(System.Logger.Level.DEBUG, "wrote {0} bytes to {1}", content.length, target);
        } catch (IOException e) {
            throw fault(file, "written", e);
        }
    }

    /** An I/O failure in the user's words. */
    public static InputException fault(Path file, String verb, Exception failure) {
        String cause = failure instanceof NoSuchFileException
                ? (verb.equals("read") ? "there is no such file" : "its folder does not exist")
                : failure instanceof AccessDeniedException
                        ? "permission denied"
                        : failure instanceof FileSystemException known && known.getReason() != null
                                ? known.getReason()
                                : String.valueOf(failure.getMessage());
        return new InputException(file + ": cannot be " + verb + ": " + cause, failure);
    }

    private static InputException tooLarge(Path file, int mostBytes, String kind) {
        String size = mostBytes >= MEGABYTE ? mostBytes / MEGABYTE + " MB" : mostBytes / KILOBYTE + " kB";
        return new InputException(file + ": is larger than " + size + ", the most that Inklut reads of " + kind);
    }

    /** A rename needs no right to the file itself, and root needs none at all, so the mode is asked too. */
    private static boolean isReadOnly(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return !Files.isWritable(file)
                || (posix != null
                        && !PosixFilePermissions.toString(posix.readAttributes().permissions())
                                .contains("w"));
    }

    private static void replace(Path target, byte[] content) throws IOException {
        Path draft = target.resolveSibling(
                ".inklut-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target)) {
                    copyAttributes(target, draft);
                }
                ByteBuffer buffer = ByteBuffer.wrap(content);
                while (buffer.hasRemaining()) {
                    channel.write(buffer);
                }
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void copyAttributes(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        view.setPermissions(old.permissions());
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException expected) {
            // Only root may give a file away; for anyone else it becomes theirs, as with any editor that saves
            // atomically.
        }
    }
}
