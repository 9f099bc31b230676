package dev.inklut.model.source.outline;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Integer literals: their values, and new values in the spelling of old ones. */
public final class Numbers {
    private static final Pattern SUFFIX = Pattern.compile("_?[iu](8|16|32|64|size)|[uUlL]{1,3}|");

    /** Each character's value as a hex digit, or -1. Image data is too random for a branch to be predicted. */
    private static final int[] DIGITS =
            IntStream.range(0, 256).map(unit -> Character.digit(unit, 16)).toArray();

    private Numbers() {}

    /** A literal taken apart, as in {@code 0x}, {@code 1F} and {@code u8}. The digits keep their separators. */
    public record Literal(String prefix, int radix, String digits, String suffix) {
        long value() {
            try {
                return Long.parseLong(digits.replace("_", "").replace("'", ""), radix);
            } catch (NumberFormatException e) {
                throw notANumber(prefix + digits + suffix);
            }
        }

        /** The same spelling of another value. Hex digits without a letter to go by follow {@code upperCase}. */
        public String respell(long value, boolean upperCase) {
            String fresh = Long.toString(value, radix);
            boolean lettered = digits.chars().anyMatch(Character::isLetter);
            if (lettered ? digits.chars().anyMatch(Character::isUpperCase) : upperCase) {
                fresh = fresh.toUpperCase(Locale.ROOT);
            }
            if (radix == 10) {
                return fresh + suffix;
            }
            StringBuilder spelled = new StringBuilder(fresh);
            for (int back = 1; back <= digits.length(); back++) {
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

    /** Takes a literal apart. {@code B0101} is Arduino's way to write binary. */
    public static Literal parse(String text, Language language) {
        char marker = text.length() > 1 && text.charAt(0) == '0' ? Character.toLowerCase(text.charAt(1)) : ' ';
        int radix = marker == 'x' ? 16 : marker == 'b' ? 2 : marker == 'o' ? 8 : 10;
        int from = radix == 10 ? 0 : 2;
        if (text.charAt(0) == 'B') {
            radix = 2;
            from = 1;
        } else if (Character.isDigit(marker)
                && (language == Language.C
                        || language == Language.JAVA
                        || language == Language.GO
                        || language == Language.DEVICETREE)) {
            radix = 8;
            from = 1;
        }
        int to = from;
        for (int at = from; at < text.length(); at++) {
            char each = text.charAt(at);
            if (Character.digit(each, radix) >= 0) {
                to = at + 1;
            } else if (each != '_' && each != '\'') {
                break;
            }
        }
        if (to < text.length() && !SUFFIX.matcher(text.substring(to)).matches()) {
            throw notANumber(text);
        }
        return new Literal(text.substring(0, from), radix, text.substring(from, to), text.substring(to));
    }

    /** The value of a short literal, without allocating; for anything else, some number. */
    public static int roughValue(byte[] units, int from, int to) {
        int marker = to - from > 1 && units[from] == '0' ? units[from + 1] | 0x20 : 0;
        int radix = marker == 0 ? 10 : marker == 'x' ? 16 : marker == 'b' ? 2 : 8;
        int value = 0;
        for (int at = from + (marker > '9' ? 2 : 0); at < to && value <= 0xFFFF; at++) {
            int digit = DIGITS[units[at] & 0xFF];
            if (digit < 0 && units[at] != '_' && units[at] != '\'') {
                break;
            }
            value = digit < 0 ? value : value * radix + digit;
        }
        return value;
    }

    private static Unreadable notANumber(String text) {
        return new Unreadable("'" + text + "' is not a whole number");
    }
}
