package dev.inklut.model.source.outline;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Names;
import dev.inklut.model.text.SourceText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a table that is nothing but numbers: pasted hex, or the inside of an array. */
public final class HexText {

    private static final Pattern COMMENT_OR_WORD = Pattern.compile(
            "//[^\r\n]*|#[^\r\n]*|/\\*(?s:.*?)\\*/|(\\\\x|[^\\x00\\s,;:{}\\[\\]()\"'\\\\/#\u0080-\u00ff])[^\\x00\\s,;:{}\\[\\]()\"'\\\\/#\u0080-\u00ff]*");

    private HexText() {}

    /** Bare digits are hex, unless other numbers are marked as hex or some are not in pairs. */
    public static List<Site.Cell> read(SourceText text) {
        String units = new String(text.units(), StandardCharsets.ISO_8859_1);
        List<MatchResult> words = COMMENT_OR_WORD
                .matcher(units)
                .results()
                .filter(word -> word.group(1) != null)
                .toList();
        boolean marked = words.stream()
                .anyMatch(word -> word.group().toLowerCase(Locale.ROOT).startsWith("0x"));
        boolean decimal = words.size() > 1
                && words.stream().allMatch(word -> word.group().matches("0|[1-9][0-9]{0,2}"))
                && words.stream().anyMatch(word -> word.group().length() != 2);
        List<Site.Cell> cells = new ArrayList<>();
        for (MatchResult word : words) {
            int from = word.start() + (word.group().startsWith("\\x") ? 2 : 0);
            String digits = units.substring(from, word.end());
            if (!marked && !decimal && isHex(digits)) {
                for (int at = from; at < word.end(); at += 2) {
                    cells.add(Site.of(new Span(at, at + 2), Value.Style.HEX_PAIR)
                            .add(HexFormat.fromHexDigits(units, at, at + 2), null));
                }
            } else {
                int value = marked || decimal ? literal(digits) : -1;
                if (value < 0) {
                    String shown = digits.length() > 20 ? digits.substring(0, 20) + "..." : digits;
                    throw new InputException("line " + text.line(word.start()) + ": '" + Names.oneLine(shown)
                            + "' is not " + (marked || decimal ? "a byte" : "pairs of hex digits"));
                }
                cells.add(
                        Site.of(new Span(from, word.end()), Value.Style.LITERAL).add(value, null));
            }
        }
        return cells;
    }

    private static boolean isHex(String digits) {
        return !digits.isEmpty() && digits.length() % 2 == 0 && digits.chars().allMatch(HexFormat::isHexDigit);
    }

    private static int literal(String digits) {
        try {
            long value =
                    digits.isEmpty() ? -1 : Numbers.parse(digits, Language.C).value();
            return value > 0xFF ? -1 : (int) value;
        } catch (Unreadable e) {
            return -1;
        }
    }
}
