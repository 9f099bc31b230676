package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Splits a stream of text into words without allocating, since a capture may have a billion of them. */
final class WordReader {
    private static final int LONGEST = 4096;

    /** The word, from 0 to {@link #length}. */
    final byte[] word = new byte[LONGEST];

    int length;
    int line = 1;

    /** Whether the word is the first of its line. */
    boolean startsLine;

    private final InputStream in;
    private final boolean fields;
    private final byte[] buffer = new byte[1 << 16];
    private int at;
    private int end;
    private int separator = '\n';

    /** With {@code fields}, commas and semicolons part words, in place of spaces. */
    WordReader(InputStream in, boolean fields) {
        this.in = in;
        this.fields = fields;
    }

    boolean next() throws IOException {
        length = 0;
        startsLine = false;
        do {
            if (separator == '\n') {
                line += end > 0 ? 1 : 0;
                startsLine = true;
            }
            for (separator = read(); !parts(separator); separator = read()) {
                if (length == LONGEST) {
                    throw fault("a word is too long");
                }
                if ((separator != '"' || !fields) && (length > 0 || separator > ' ')) {
                    word[length++] = (byte) separator;
                }
            }
            while (length > 0 && word[length - 1] == ' ') {
                length--;
            }
        } while (length == 0 && separator >= 0);
        return length > 0;
    }

    private boolean parts(int unit) {
        return fields ? unit < ' ' || unit == ',' || unit == ';' : unit <= ' ';
    }

    private int read() throws IOException {
        if (at == end) {
            int count = in.read(buffer);
            if (count <= 0) {
                return -1;
            }
            at = 0;
            end = count;
        }
        return buffer[at++] & 0xFF;
    }

    String text() {
        return text(0);
    }

    String text(int from) {
        return new String(word, from, length - from, StandardCharsets.UTF_8);
    }

    InputException fault(String what) {
        return new InputException("line " + line + ": " + what);
    }
}
