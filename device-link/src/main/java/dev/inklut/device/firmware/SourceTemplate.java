package dev.inklut.device.firmware;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fixed parts of the source code that is exported. */
final class SourceTemplate {
    private SourceTemplate() {}

    /** A resource of this package, with each @NAME@ replaced. */
    static String filled(String resource, Map<String, ?> fields) {
        try (InputStream in = Objects.requireNonNull(SourceTemplate.class.getResourceAsStream(resource))) {
            return Pattern.compile("@([A-Z]+)@")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(field -> Matcher.quoteReplacement(
                            String.valueOf(fields.get(field.group(1))).stripTrailing()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Nothing in a name may end the comment that holds it. */
    static String plain(String name) {
        return name.replaceAll("[^A-Za-z0-9 .@-]", "_");
    }

    /** An identifier for a name, that is not yet among those taken, and is from now on. */
    static String identifier(String name, Set<String> taken) {
        String plain = name.replaceAll("[^A-Za-z0-9]+", "_").replaceFirst("^(?![A-Za-z])", "lut_");
        String free = plain;
        for (int copy = 2; !taken.add(free.toLowerCase(Locale.ROOT)); copy++) {
            free = plain + "_" + copy;
        }
        return free;
    }

    static String indented(List<String> lines, int spaces) {
        return lines.stream().map(line -> " ".repeat(spaces) + line).collect(Collectors.joining("\n"));
    }

    /** Bytes as the lines of an array, each with a comma after it. */
    static List<String> hexLines(byte[] data) {
        HexFormat hex = HexFormat.ofDelimiter(", ").withPrefix("0x").withUpperCase();
        int perLine = 12;
        return IntStream.iterate(0, at -> at < data.length, at -> at + perLine)
                .mapToObj(at -> hex.formatHex(data, at, Math.min(data.length, at + perLine)) + ",")
                .toList();
    }
}
