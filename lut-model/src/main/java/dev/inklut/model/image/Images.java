package dev.inklut.model.image;

import dev.inklut.model.InputException;
import dev.inklut.model.text.SourceText;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** The memory that a firmware image describes: raw, ELF, Intel HEX or UF2. */
public final class Images {
    private static final int UF2_BLOCK = 512;
    private static final int UF2_HEADER = 32;
    private static final Pattern HEX_START = Pattern.compile("\\s*:\\p{XDigit}{10,}\\s*\\R");

    private Images() {}

    /** Bytes that lie one after another, from an address; for a raw file or an ELF file, from an offset in it. */
    public static final class Run {
        public final long start;
        public final byte[] bytes;

        Run(long start, byte[] bytes) {
            this.start = start;
            this.bytes = bytes;
        }
    }

    /** Whether content is ELF, Intel HEX or UF2. */
    public static boolean isContainer(byte[] content) {
        return Elf.isOne(content) || isUf2(content) || isIntelHex(content);
    }

    public static List<Run> runs(byte[] content) {
        return isUf2(content)
                ? joined(uf2(content))
                : isIntelHex(content) ? joined(intelHex(content)) : List.of(new Run(0, content));
    }

    private static boolean isUf2(byte[] content) {
        return start(content).startsWith("UF2\nWQ]\u009E");
    }

    private static boolean isIntelHex(byte[] content) {
        return HEX_START
                .matcher(start(content).replace("\u00EF\u00BB\u00BF", ""))
                .lookingAt();
    }

    private static String start(byte[] content) {
        return new String(content, 0, Math.min(content.length, 600), StandardCharsets.ISO_8859_1);
    }

    private static List<Run> uf2(byte[] content) {
        ByteBuffer blocks = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        List<Run> runs = new ArrayList<>();
        for (int at = 0; at < content.length; at += UF2_BLOCK) {
            int size = at + UF2_BLOCK > content.length || blocks.getLong(at) != blocks.getLong(0)
                    ? -1
                    : blocks.getInt(at + 16);
            if (size < 0 || size > UF2_BLOCK - UF2_HEADER - 4) {
                throw new InputException("UF2 block " + at / UF2_BLOCK + " is damaged or cut short");
            }
            // Flag 1 marks a block that is not for flash.
            if ((blocks.getInt(at + 8) & 1) == 0) {
                runs.add(new Run(
                        Integer.toUnsignedLong(blocks.getInt(at + 12)),
                        Arrays.copyOfRange(content, at + UF2_HEADER, at + UF2_HEADER + size)));
            }
        }
        return runs;
    }

    private static List<Run> intelHex(byte[] content) {
        List<Run> runs = new ArrayList<>();
        Iterator<String> lines = new SourceText(content).decoded().lines().iterator();
        long base = 0;
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next().strip();
            byte[] record = line.isEmpty() ? new byte[] {0, 0, 0, -1, 1} : record(line, number);
            ByteBuffer fields = ByteBuffer.wrap(record);
            switch (record[3]) {
                case 0 -> runs.add(new Run(base + fields.getChar(1), Arrays.copyOfRange(record, 4, record.length - 1)));
                case 2, 4 -> base = record.length < 7 ? 0 : (long) fields.getChar(4) << (record[3] == 2 ? 4 : 16);
                default -> {}
            }
        }
        return runs;
    }

    private static byte[] record(String line, int number) {
        try {
            byte[] record = HexFormat.of().parseHex(line, 1, line.length());
            int sum = 0;
            for (byte value : record) {
                sum += value;
            }
            if (line.charAt(0) == ':'
                    && record.length >= 5
                    && record.length == 5 + (record[0] & 0xFF)
                    && (sum & 0xFF) == 0) {
                return record;
            }
            throw new InputException("line " + number + ": this Intel HEX record has the wrong length or checksum");
        } catch (IllegalArgumentException e) {
            throw new InputException("line " + number + ": this is no Intel HEX record", e);
        }
    }

    private static List<Run> joined(List<Run> pieces) {
        pieces.sort(Comparator.comparingLong(piece -> piece.start));
        List<Run> runs = new ArrayList<>();
        for (int at = 0; at < pieces.size(); ) {
            long start = pieces.get(at).start;
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            while (at < pieces.size() && pieces.get(at).start == start + bytes.size()) {
                bytes.writeBytes(pieces.get(at++).bytes);
            }
            runs.add(new Run(start, bytes.toByteArray()));
        }
        return runs;
    }
}
