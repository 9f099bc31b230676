package dev.inklut.model.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Lets the name {@code -} stand for standard input and output, for as long as a command runs. A program that uses the
 * libraries never opens one, and so to it that is a name like any other.
 */
public final class StandardStreams implements AutoCloseable {
    /** The name that stands for them. */
    public static final Path NAME = Path.of("-");

    private static final AtomicReference<@Nullable StandardStreams> IN_USE = new AtomicReference<>();

    private final InputStream in;
    private final OutputStream out;
    private @Nullable Path copy;

    private StandardStreams(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    /** Has the name stand for two streams, until the result is closed. */
    public static StandardStreams open(InputStream in, OutputStream out) {
        StandardStreams streams = new StandardStreams(in, out);
        IN_USE.set(streams);
        return streams;
    }

    /** Whether a name stands for them just now. */
    public static boolean isNamedBy(Path file) {
        return file.equals(NAME) && IN_USE.get() != null;
    }

    /** The file to read under a name. For standard input that is a copy, which can be read more than once. */
    public static Path source(Path file) {
        StandardStreams streams = IN_USE.get();
        return streams != null && file.equals(NAME) ? streams.copyOfInput() : file;
    }

    /** Opens a file to write as it comes. Closing standard output only flushes it. */
    public static OutputStream sink(Path file) throws IOException {
        StandardStreams streams = IN_USE.get();
        if (streams == null || !file.equals(NAME)) {
            return Files.newOutputStream(file);
        }
        return new BufferedOutputStream(streams.out) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    private synchronized Path copyOfInput() {
        try {
            if (copy == null) {
                copy = Files.createTempFile("inklut-", ".input");
                try (OutputStream into = Files.newOutputStream(copy)) {
                    in.transferTo(into);
                }
            }
            return copy;
        } catch (IOException e) {
            throw SafeFiles.fault(NAME, "read", e);
        }
    }

    @Override
    public synchronized void close() {
        IN_USE.compareAndSet(this, null);
        if (copy != null && !copy.toFile().delete()) {
            copy.toFile().deleteOnExit();
        }
    }
}
