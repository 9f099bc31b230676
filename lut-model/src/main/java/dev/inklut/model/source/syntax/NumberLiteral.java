package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An integer literal taken apart, as in {@code 0x}, {@code 1F} and {@code u8}. The digits keep their separators. */
public record NumberLiteral(String prefix, int radix, String digits, String suffix) {
    private static final Pattern SUFFIX = Pattern.compile("_?[iu](8|16|32|64|size)|[uUlL]{1,3}");

    /** Null if the text is no whole number. {@code B0101} is Arduino's way to write binary. */
    public static @Nullable NumberLiteral of(String text, Dialect dialect) {
        char marker = text.length() > 1 && text.charAt(0) == '0' ? Character.toLowerCase(text.charAt(1)) : ' ';
        int radix =
                switch (marker) {
                    case 'x' -> 16;
                    case 'b' -> 2;
                    case 'o' -> 8;
                    default -> 10;
                };
        int from = radix == 10 ? 0 : 2;
        if (text.startsWith("B") || (Character.isDigit(marker) && dialect.has(Trait.OCTAL_ZERO))) {
            radix = text.startsWith("B") ? 2 : 8;
            from = 1;
        }
        int to = from;
        for (int at = from;
                at < text.length()
                        && (Character.digit(text.charAt(at), radix) >= 0 || "_'".indexOf(text.charAt(at)) >= 0);
                at++) {
            to = Character.digit(text.charAt(at), radix) >= 0 ? at + 1 : to;
        }
        boolean isWhole = to > from
                && (to == text.length() || SUFFIX.matcher(text.substring(to)).matches());
        return isWhole
                ? new NumberLiteral(text.substring(0, from), radix, text.substring(from, to), text.substring(to))
                : null;
    }

    /** Its value; -1 if that takes more than 63 bits. */
    public long value() {
        try {
            return Long.parseLong(
                    digits.length() < 3 ? digits : digits.replace("_", "").replace("'", ""), radix);
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** The same spelling of another value. Hex digits without a letter to go by follow {@code upperCase}. */
    public String respell(long value, boolean upperCase) {
        String fresh = Long.toString(value, radix);
        boolean lettered = digits.chars().anyMatch(Character::isLetter);
        if (lettered ? digits.chars().anyMatch(Character::isUpperCase) : upperCase) {
            fresh = fresh.toUpperCase(Locale.ROOT);
        }
        StringBuilder spelled = new StringBuilder(fresh);
        for (int back = 1; radix != 10 && back <= digits.length(); back++) {
            char old = digits.charAt(digits.length() - back);
            if (old == '_' || old == '\'') {
                spelled.insert(spelled.length() - back + 1, old);
            } else if (spelled.length() < back) {
                spelled.insert(0, '0');
            }
        }
        return prefix + spelled + suffix;
    }
}
