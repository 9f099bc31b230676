package dev.inklut.model.text;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text file as one byte for each code unit. Everything that matters in source code is ASCII, so the text is never
 * decoded and encoded again: edits are spliced into the original bytes, and the rest cannot be garbled.
 */
public final class SourceText {
    private static final byte NOT_ASCII = (byte) 0x80;
    private static final int SNIFFED = 4096;
    private static final int BLOCK = 2048;

    private final byte[] content;
    private final byte[] units;
    private final @Nullable Charset wide;
    private final int start;
    private final ColourCodes colours;
    private @Nullable Charset narrow;
    private int @Nullable [] blockLines;

    /** Replaces the units from {@code start} up to {@code end} with ASCII text. */
    public record Edit(int start, int end, String text) {}

    public SourceText(byte[] content) {
        this.content = content;
        this.wide = wideCharset(content);
        this.colours = new ColourCodes(wide == null ? content : new byte[0]);
        if (wide == null) {
            units = colours.stripped();
            start = startsWith(content, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        } else {
            int low = wide.equals(StandardCharsets.UTF_16LE) ? 0 : 1;
            units = new byte[content.length / 2];
            for (int index = 0; index < units.length; index++) {
                byte unit = content[2 * index + low];
                units[index] = content[2 * index + 1 - low] == 0 && unit >= 0 ? unit : NOT_ASCII;
            }
            start = startsWith(content, 0xFF, 0xFE) || startsWith(content, 0xFE, 0xFF) ? 1 : 0;
        }
    }

    /** Whether the start of the file holds more control characters than a stray one. NULs at the end of text are padding. */
    public boolean isBinary() {
        int end = units.length;
        while (end > 0 && units[end - 1] == 0) {
            end--;
        }
        int spaces = 0;
        int controls = 0;
        for (int index = 0; index < Math.min(SNIFFED, end); index++) {
            spaces += units[index] == ' ' || units[index] == '\n' ? 1 : 0;
            controls += units[index] >= 0 && units[index] < '\t' ? 1 : 0;
        }
        int padding = spaces > 2 ? 0 : Math.min(SNIFFED, units.length) - Math.min(SNIFFED, end);
        return 200 * (controls + padding) > Math.min(SNIFFED, end) + padding;
    }

    /** The whole text, decoded, without its byte-order mark. */
    public String decoded() {
        return slice(start, units.length);
    }

    /** The first character that is not white space, or -1. */
    public int firstCharacter() {
        return IntStream.range(start, units.length)
                .map(index -> units[index] & 0xFF)
                .filter(unit -> unit > ' ')
                .findFirst()
                .orElse(-1);
    }

    /** The file's bytes with the edits made. They must not overlap. */
    public byte[] apply(List<Edit> edits) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(content.length + 1024);
        int width = wide == null ? 1 : 2;
        int copied = 0;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
                .toList()) {
            int from = colours.after(edit.start()) * width;
            out.write(content, copied, from - copied);
            out.writeBytes(edit.text().getBytes(wide == null ? StandardCharsets.US_ASCII : wide));
            copied = Math.max(from, colours.before(edit.end()) * width);
        }
        out.write(content, copied, content.length - copied);
        return out.toByteArray();
    }

    /** The units, for a parser that reads bytes. Not to be changed. */
    public byte[] units() {
        return units;
    }

    /** The offset after the byte-order mark. */
    public int start() {
        return start;
    }

    public String slice(int from, int to) {
        if (wide != null) {
            return new String(content, 2 * from, 2 * (to - from), wide);
        }
        for (int index = from; index < to; index++) {
            if (units[index] < 0) {
                return new String(units, from, to - from, narrowCharset());
            }
        }
        return new String(units, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** The line, from 1, of an offset. The first call notes the line that each block starts on, so later ones are quick. */
    public synchronized int line(int offset) {
        int[] starts = blockLines;
        if (starts == null) {
            starts = new int[units.length / BLOCK + 1];
            starts[0] = 1;
            for (int block = 1; block < starts.length; block++) {
                starts[block] = starts[block - 1] + lineEnds((block - 1) * BLOCK, block * BLOCK);
            }
            blockLines = starts;
        }
        return starts[offset / BLOCK] + lineEnds(offset - offset % BLOCK, offset);
    }

    /** Whether a backslash is really one: in GBK the same byte can be the second half of a character. */
    public boolean isBackslash(int offset) {
        if (units[offset] != '\\') {
            return false;
        }
        int high = 0;
        while (wide == null && offset - high > 0 && units[offset - high - 1] < 0) {
            high++;
        }
        return high % 2 == 0 || !narrowCharset().name().equals("GBK");
    }

    private int lineEnds(int from, int to) {
        int count = 0;
        for (int offset = from; offset < to; offset++) {
            if (units[offset] <= '\r' && endsLine(offset)) {
                count++;
            }
        }
        return count;
    }

    private boolean endsLine(int offset) {
        return units[offset] == '\n'
                || (units[offset] == '\r' && (offset + 1 == units.length || units[offset + 1] != '\n'));
    }

    private Charset narrowCharset() {
        if (narrow == null) {
            narrow = Stream.of("UTF-8", "GBK")
                    .filter(Charset::isSupported)
                    .map(Charset::forName)
                    .filter(this::decodes)
                    .findFirst()
                    .orElse(Charset.forName("windows-1252"));
        }
        return narrow;
    }

    private boolean decodes(Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(content);
        CharBuffer out = CharBuffer.allocate(SNIFFED);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    /** UTF-16 shows by its mark, or by ASCII with a zero in every other byte. */
    private static @Nullable Charset wideCharset(byte[] content) {
        if (startsWith(content, 0xFF, 0xFE) || isAsciiAt(content, 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(content, 0xFE, 0xFF) || isAsciiAt(content, 1) ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean isAsciiAt(byte[] content, int low) {
        int pairs = Math.min(SNIFFED, content.length) / 2;
        int ascii = 0;
        for (int pair = 0; pair < pairs; pair++) {
            ascii += content[2 * pair + 1 - low] == 0 && content[2 * pair + low] >= '\t' ? 1 : 0;
        }
        return pairs > 0 && ascii * 3 > pairs * 2;
    }

    private static boolean startsWith(byte[] content, int... mark) {
        return content.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(index -> (content[index] & 0xFF) == mark[index]);
    }
}
