package dev.inklut.model.text;

import dev.inklut.model.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Numbers as Inklut prints them, the same in every locale. */
public final class Figures {
    private Figures() {}

    /** The value rounded to at most {@code decimals} places, without trailing zeros. */
    public static BigDecimal rounded(double value, int decimals) {
        BigDecimal stripped = BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    public static String number(double value, int decimals) {
        return rounded(value, decimals).toPlainString();
    }

    public static String signed(double value, int decimals) {
        return (rounded(value, decimals).signum() > 0 ? "+" : "") + number(value, decimals);
    }

    public static String ms(double ms) {
        return number(ms, 1) + " ms";
    }

    public static String volts(double volts) {
        return signed(volts, 3) + " V";
    }

    public static String hz(double hz) {
        return number(hz, 1) + " Hz";
    }

    public static String celsius(double degrees) {
        return number(degrees, 1) + " °C";
    }

    public static String voltMs(double voltMs) {
        return signed(voltMs, 0) + " V·ms";
    }

    public static String level(double level) {
        return BigDecimal.valueOf(level).setScale(2, RoundingMode.HALF_UP).toPlainString();
    }

    /** Reads a number that a person typed, with a decimal point or a decimal comma. */
    public static double parse(String text) {
        if (!text.strip().matches("-?(\\d+([.,]\\d*)?|[.,]\\d+)")) {
            throw new InputException("'" + text + "' is not a number");
        }
        return Double.parseDouble(text.strip().replace(',', '.'));
    }

    /** Two upper-case hex digits. */
    public static String hex(int value) {
        return HexFormat.of().withUpperCase().toHexDigits((byte) value);
    }

    /** "1 frame", "2 frames". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** "a", "a or b", "a, b or c", with the given word before the last item. */
    public static String series(Collection<?> items, String lastWord) {
        List<String> words = items.stream().map(String::valueOf).toList();
        if (words.size() < 2) {
            return String.join("", words);
        }
        return String.join(", ", words.subList(0, words.size() - 1)) + " " + lastWord + " "
                + words.get(words.size() - 1);
    }

    /** "a, b and c", or "a, b and 5 more" where there are more items than {@code most}. */
    public static String firstFew(Collection<?> items, int most) {
        List<Object> named = new ArrayList<>(items.stream().limit(most).toList());
        if (items.size() > most) {
            named.add((items.size() - most) + " more");
        }
        return series(named, "and");
    }

    /** Numbers that a user typed, with spaces or semicolons between them. A comma alone may be a decimal one. */
    public static List<Double> parseAll(String text) {
        return Pattern.compile(",? +|; *")
                .splitAsStream(text.strip())
                .filter(word -> !word.isEmpty())
                .map(Figures::parse)
                .toList();
    }
}
