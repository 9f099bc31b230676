package dev.inklut.model.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the names that people give their tables are made of. */
public final class Names {
    private static final Pattern WORD = Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?[\\p{L}&&[^\\p{Lu}]]+|[0-9]+");
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]");

    private Names() {}

    /** Where each word of a name lies; words end at underscores, case changes and digits. */
    public static List<MatchResult> wordSpans(String name) {
        return WORD.matcher(name).results().toList();
    }

    /** The words of a name in lower case: {@code kLutGray4_revert} has k, lut, gray, 4 and revert. */
    public static List<String> words(String name) {
        return wordSpans(name).stream()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .toList();
    }

    public static boolean hasWord(String name, Set<String> wanted) {
        return words(name).stream().anyMatch(wanted::contains);
    }

    /** The text with line breaks and control characters made spaces, so that it stays on its line. */
    public static String oneLine(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
