package dev.inklut.model.trace;

import dev.inklut.model.InputException;
import dev.inklut.model.capture.Capture;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.TraceText;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.SourceText;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Opens a trace, gzipped or not, or a capture. */
public final class Traces {
    /** Unpacked. A thousand refreshes of 800 x 480 with both planes come to about twice this. */
    private static final int MOST_BYTES = 128 << 20;

    private static final Set<String> EXTENSIONS = Set.of("trace", "gz", "sr", "dsl", "vcd");

    private Traces() {}

    /** Whether a file that is neither source code nor JSON is a trace or a capture. */
    public static boolean isOne(String extension, byte[] content) {
        if (EXTENSIONS.contains(extension) || isGzip(content) || Capture.isOne(content)) {
            return true;
        }
        SourceText text = new SourceText(content);
        return !text.isBinary() && TraceText.looksLikeOne(text.decoded());
    }

    /**
     * The events of a file. A capture is decoded as it is read, so it may be of any size.
     *
     * @throws InputException that names the file
     */
    public static List<Event> open(Path file, Capture.Options options) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file, options);
        } catch (IOException e) {
            throw SafeFiles.fault(file, "read", e);
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    /**
     * The events of a stream.
     *
     * @param file where the same bytes are, if anywhere
     * @throws InputException with the cause, but not the file's name
     */
    public static List<Event> read(InputStream stream, @Nullable Path file, Capture.Options options)
            throws IOException {
        BufferedInputStream in = new BufferedInputStream(stream);
        in.mark(1024);
        byte[] start = in.readNBytes(1024);
        in.reset();
        if (Capture.isOne(start)) {
            return decode(in, file, options);
        }
        byte[] content;
        try {
            content = (isGzip(start) ? new GZIPInputStream(in) : in).readNBytes(MOST_BYTES + 1);
        } catch (ZipException | EOFException e) {
            throw new InputException("it is a damaged gzip file: " + e.getMessage(), e);
        }
        if (content.length > MOST_BYTES) {
            throw new InputException("it has more than " + (MOST_BYTES >> 20)
                    + " MB of text, the most that Inklut reads of a trace; record fewer refreshes");
        }
        return Capture.isOne(content)
                ? decode(new ByteArrayInputStream(content), null, options)
                : TraceText.read(new SourceText(content).decoded());
    }

    /** An archive is read from its end, so a capture that is in no file is put in one. */
    private static List<Event> decode(InputStream in, @Nullable Path file, Capture.Options options) throws IOException {
        boolean spooled = file == null || !Files.isRegularFile(file);
        Path source = file == null || spooled ? Files.createTempFile("inklut-", ".capture") : file;
        try {
            if (spooled) {
                try (OutputStream out = Files.newOutputStream(source)) {
                    in.transferTo(out);
                }
            }
            List<Event> events = new ArrayList<>();
            Capture.decode(source, options, events::add);
            return events;
        } finally {
            if (spooled) {
                Files.delete(source);
            }
        }
    }

    private static boolean isGzip(byte[] start) {
        return start.length > 2 && start[0] == 0x1F && start[1] == (byte) 0x8B && start[2] == 8;
    }
}
