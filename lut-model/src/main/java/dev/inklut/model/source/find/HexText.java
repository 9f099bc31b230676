package dev.inklut.model.source.find;

import dev.inklut.model.InputException;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Origin;
import dev.inklut.model.source.eval.Site;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.syntax.Dialects;
import dev.inklut.model.source.syntax.NumberLiteral;
import dev.inklut.model.source.syntax.Span;
import dev.inklut.model.text.Names;
import dev.inklut.model.text.SourceText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table that is nothing but numbers: pasted hex, a dump with offsets, or the inside of an array. */
public final class HexText {
    private static final String APART = "\\x00\\s,;:{}\\[\\]()\"'\\\\/#\u0080-\u00ff";
    private static final Pattern COMMENT_OR_WORD =
            Pattern.compile("//[^\r\n]*|#[^\r\n]*|/\\*(?s:.*?)\\*/|(\\\\x|[^" + APART + "])[^" + APART + "]*");

    /** An offset, the bytes, and any characters that a dump shows after them. */
    private static final Pattern DUMP_LINE = Pattern.compile(
            "(?m)^\\s*(?:0x)?(\\p{XDigit}+(?=:)|\\p{XDigit}{4,})(?::|(?= )|$)((?: {1,2}(?:0x)?(?:\\p{XDigit}{2}){1,2},?(?!\\S))*+).*");

    private HexText() {}

    /** The ways to read the text. There are two, hex first, if its numbers could as well be decimal. */
    public static List<List<SourceByte>> readings(SourceText text) {
        String units = withoutOffsets(new String(text.units(), StandardCharsets.ISO_8859_1));
        List<MatchResult> words = COMMENT_OR_WORD
                .matcher(units)
                .results()
                .filter(word -> word.group(1) != null)
                .toList();
        boolean isMarked = words.stream()
                .anyMatch(word -> word.group().toLowerCase(Locale.ROOT).startsWith("0x"));
        boolean isDecimal = words.size() > 1
                && words.stream().allMatch(word -> word.group().matches("0|[1-9][0-9]{0,2}"))
                && words.stream().anyMatch(word -> word.group().length() != 2);
        boolean isHex = !isMarked
                && (!isDecimal || words.stream().allMatch(word -> word.group().length() < 3));
        return isHex && isDecimal
                ? List.of(read(text, words, true), read(text, words, false))
                : List.of(read(text, words, isHex));
    }

    /** Blanks the offsets of a dump, which are known by rising with the bytes of each line. */
    private static String withoutOffsets(String units) {
        List<MatchResult> lines = DUMP_LINE.matcher(units).results().toList();
        StringBuilder blanked = new StringBuilder(units);
        for (int index = 0; index < lines.size(); index++) {
            MatchResult line = lines.get(index);
            if (index > 0 && !follows(lines.get(index - 1), line)) {
                return units;
            }
            IntStream.range(line.start(), line.end())
                    .filter(at -> (at < line.start(2) || at >= line.end(2)) && units.charAt(at) > ' ')
                    .forEach(at -> blanked.setCharAt(at, ' '));
        }
        return lines.size() > 1 ? blanked.toString() : units;
    }

    private static boolean follows(MatchResult line, MatchResult next) {
        int bytes = line.group(2).replaceAll("0x|[ ,]", "").length() / 2;
        String both = line.group(1) + next.group(1);
        return bytes > 0
                && next.group(1).length() < Integer.SIZE / 2
                && line.group(1).length() < Integer.SIZE / 2
                && IntStream.of(16, 10, 8)
                        .anyMatch(radix -> both.chars().allMatch(digit -> Character.digit(digit, radix) >= 0)
                                && Long.parseLong(next.group(1), radix) - Long.parseLong(line.group(1), radix)
                                        == bytes);
    }

    private static List<SourceByte> read(SourceText text, List<MatchResult> words, boolean asHex) {
        List<SourceByte> bytes = new ArrayList<>();
        for (MatchResult word : words) {
            int from = word.start() + (word.group().startsWith("\\x") ? 2 : 0);
            String digits = word.group().substring(from - word.start());
            NumberLiteral literal = asHex || digits.isEmpty() ? null : NumberLiteral.of(digits, Dialects.C);
            if (asHex && digits.matches("\\p{XDigit}+") && (digits.length() == 1 || digits.length() % 2 == 0)) {
                for (int at = 0; at < digits.length(); at += 2) {
                    int end = Math.min(digits.length(), at + 2);
                    bytes.add(at(
                            new Span(from + at, from + end),
                            Site.Style.HEX_PAIR,
                            HexFormat.fromHexDigits(digits, at, end)));
                }
            } else if (literal != null && literal.value() >= 0 && literal.value() <= 0xFF) {
                bytes.add(at(new Span(from, word.end()), Site.Style.LITERAL, literal.value()));
            } else {
                String shown = digits.length() > 20 ? digits.substring(0, 20) + "..." : digits;
                throw new InputException("line " + text.line(word.start()) + ": '" + Names.oneLine(shown) + "' is not "
                        + (asHex ? "pairs of hex digits" : "a byte"));
            }
        }
        return bytes;
    }

    private static SourceByte at(Span span, Site.Style style, long value) {
        return SourceByte.of(Numeral.of(value, Origin.at(new Site(span, style), 0, value)));
    }
}
