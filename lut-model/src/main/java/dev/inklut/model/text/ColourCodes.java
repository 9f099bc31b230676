package dev.inklut.model.text;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The escape sequences that colour text in a terminal, and that come along when it is copied or piped from one. */
final class ColourCodes {
    private static final byte ESCAPE = 0x1B;

    private final byte[] stripped;

    /** For each offset in the stripped text where codes stood, the bytes taken out up to and including them. */
    private final NavigableMap<Integer, Integer> removed = new TreeMap<>(Map.of(-1, 0));

    ColourCodes(byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int copied = 0;
        for (int at = nextEscape(content, 0); at < content.length; at = nextEscape(content, at + 1)) {
            int end = endOfCode(content, at);
            if (end > at) {
                out.write(content, copied, at - copied);
                copied = end;
                removed.put(out.size(), copied - out.size());
            }
        }
        if (copied > 0) {
            out.write(content, copied, content.length - copied);
        }
        stripped = copied > 0 ? out.toByteArray() : content;
    }

    private static int nextEscape(byte[] content, int from) {
        int at = from;
        while (at < content.length && content[at] != ESCAPE) {
            at++;
        }
        return at;
    }

    private static int endOfCode(byte[] content, int escape) {
        int at = escape + 2;
        while (at < content.length && ((content[at] >= '0' && content[at] <= '9') || content[at] == ';')) {
            at++;
        }
        return at < content.length && content[escape + 1] == '[' && (content[at] == 'm' || content[at] == 'K')
                ? at + 1
                : escape;
    }

    byte[] stripped() {
        return stripped;
    }

    /** Where an offset of the stripped text lies in the content, after any codes there. */
    int after(int offset) {
        return offset + requireNonNull(removed.floorEntry(offset)).getValue();
    }

    /** The same, before any codes there. */
    int before(int offset) {
        return offset + requireNonNull(removed.lowerEntry(offset)).getValue();
    }
}
