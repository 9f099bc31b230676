package dev.inklut.model.source;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Writes a table as people do, choosing at random among the ways of each language. */
final class Spellings {
    /** The languages that a table is written in. */
    enum Language {
        C,
        JAVA,
        PYTHON,
        RUST,
        GO,
        DART,
        DEVICETREE
    }

    private static final List<String> ENCODINGS =
            List.of("UTF-8", "UTF-8", "UTF-16", "UTF-16LE", "windows-1252", "GBK");

    private final Random random;
    private final Language language;
    private final StringBuilder constants = new StringBuilder();

    Spellings(Random random, Language language) {
        this.random = random;
        this.language = language;
    }

    Path file() {
        return Path.of("table."
                + List.of("c", "java", "py", "rs", "go", "dart", "overlay").get(language.ordinal()));
    }

    /** Source that a C compiler or Python accepts, with the table as {@code lut_x}. */
    String source(byte[] table) {
        int count = table.length;
        boolean padded = language == Language.C && random.nextBoolean();
        while (padded && count > 3 && table[count - 1] == 0) {
            count--;
        }
        String comment =
                language == Language.PYTHON ? " # 1, 2 ] it's\n" : pick(" // 1, 2 } it's\n", " /* \"0x01, */ ");
        StringBuilder items = new StringBuilder();
        for (int index = 0; index < count; index++) {
            items.append(element(table[index] & 0xFF))
                    .append(index + 1 < count || random.nextBoolean() ? "," : "")
                    .append(pick(" ", " ", "", "\n\t", comment));
        }
        String escapes = HexFormat.of().withPrefix("\\x").formatHex(table);
        String size = padded ? "" + table.length : pick("", "" + table.length);
        return constants
                + switch (language) {
                    case C ->
                        pick(
                                        "const unsigned char lut_x[" + size + "] PROGMEM = {",
                                        "static uint8_t const __attribute__((aligned(4))) lut_x[" + size + "]=\n{")
                                + items + "};\n";
                    case JAVA ->
                        pick("static final byte[] lut_x = {", "@Deprecated private byte lut_x[] = new byte[] {") + items
                                + "};\n";
                    case RUST ->
                        pick(
                                "pub(crate) const lut_x: [u8; " + table.length + "] = [" + items + "];",
                                "#[rustfmt::skip]\nstatic lut_x: &'static [u8] = &[" + items + "];",
                                "const lut_x: &[u8] = b\"" + escapes + "\";");
                    case GO ->
                        pick(
                                        "var lut_x = []byte{",
                                        "var lut_x = [" + table.length + "]uint8{",
                                        "var lut_x = [...]byte{")
                                + items + "}\n";
                    case DART ->
                        pick(
                                "const lut_x = <int>[" + items + "];",
                                "final Uint8List lut_x = Uint8List.fromList([" + items + "]);",
                                "static List<int> get lut_x => [" + items + "];");
                    case DEVICETREE ->
                        "/ { lut_x = "
                                + pick(
                                        "["
                                                + HexFormat.ofDelimiter(pick(" ", "", "\n"))
                                                        .formatHex(table) + "]",
                                        "/bits/ 8 <"
                                                + HexFormat.ofDelimiter(" ")
                                                        .withPrefix("0x")
                                                        .formatHex(table) + ">")
                                + "; };\n";
                    case PYTHON ->
                        "lut_x" + pick(" = ", ": object = ")
                                + pick(
                                        "[" + items + "]",
                                        "(" + items + ")",
                                        "bytes([" + items + "])",
                                        "bytearray((" + items + "))",
                                        "(b'" + escapes.substring(0, 40) + "'\n  b\"" + escapes.substring(40) + "\")",
                                        "bytes.fromhex('"
                                                + HexFormat.ofDelimiter(" ").formatHex(table) + "')")
                                + "\n";
                };
    }

    /** The source with a comment in another script, in some encoding and line ending. */
    byte[] saved(String source) {
        Charset charset = Charset.forName(ENCODINGS.get(random.nextInt(ENCODINGS.size())));
        // In GBK the last byte of this character is that of a backslash.
        String remark =
                (language == Language.PYTHON ? "# " : "// ") + (charset.name().equals("GBK") ? "波形乗" : "± 5 °C") + "\n";
        String mark = charset.equals(StandardCharsets.UTF_8) ? pick("", "\uFEFF") : "";
        return (mark + remark + source).replace("\n", pick("\n", "\r\n", "\r")).getBytes(charset);
    }

    private String element(int value) {
        String plain = pick("0x%02X", "0x%x", "%d", "%d").formatted(value);
        String spelled =
                switch (random.nextInt(12)) {
                    case 0 -> "0b" + Integer.toBinaryString(value);
                    case 1 ->
                        (language == Language.C || language == Language.JAVA ? "0" : "0o")
                                + Integer.toOctalString(value);
                    case 2 -> "(" + (value >> 6) + " << 6) | " + (value & 63);
                    case 3 -> constant(value);
                    case 4 ->
                        language == Language.C
                                ? pick(plain + "u", "(uint8_t)" + plain, plain + "UL")
                                : language == Language.RUST ? pick(plain + "_u8", plain + " as u8") : plain;
                    default -> plain;
                };
        return language == Language.JAVA && value > 127 ? pick("(byte) (" + spelled + ")", "" + (byte) value) : spelled;
    }

    private String constant(int value) {
        String name = "T" + constants.length();
        String template =
                switch (language) {
                    case C -> pick("#define %s (%d + 1) // frames\n", "enum { %1$s_BEFORE = %2$d, %1$s };\n");
                    case JAVA -> "static final int %s = %d + 1;\n";
                    case RUST -> "const %s: u8 = %d + 1;\n";
                    case PYTHON -> "%s = %d + 1\n";
                    case GO -> "const %s = %d + 1\n";
                    case DART -> "const int %s = %d + 1;\n";
                    case DEVICETREE -> "#define %s (%d + 1)\n";
                };
        constants.append(template.formatted(name, value - 1));
        return name;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
