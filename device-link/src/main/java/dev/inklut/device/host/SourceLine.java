package dev.inklut.device.host;

import java.nio.file.Path;
import java.util.Optional;

/** A line of a source file. */
public record SourceLine(Path file, int line) {
    /** Reads "FILE:LINE"; empty for a frame that has no file, or no line. */
    static Optional<SourceLine> parse(String text) {
        int colon = text.lastIndexOf(':');
        if (!text.startsWith("/")
                || colon < 0
                || !text.substring(colon + 1).matches("[1-9]\\d{0,8}")
                || text.indexOf(0) >= 0) {
            return Optional.empty();
        }
        return Optional.of(new SourceLine(
                Path.of(text.substring(0, colon)).normalize(), Integer.parseInt(text.substring(colon + 1))));
    }

    /** The file as the user would type it: from the current folder, if it is under that. */
    public Path shortFile() {
        Path here = Path.of("").toAbsolutePath();
        return file.startsWith(here) ? here.relativize(file) : file;
    }

    /** Such as "epd.c:12". */
    public String brief() {
        return file.getFileName() + ":" + line;
    }

    @Override
    public String toString() {
        return shortFile() + ":" + line;
    }
}
