package dev.inklut.model.cycle;

import dev.inklut.model.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a firmware plays one row for.
 *
 * @param from the shade that its pixels have; null for any
 * @param to the shade that they get; null if they keep theirs
 */
public record RowJob(
        boolean used, @Nullable String from, @Nullable String to) {
    /** The row of pixels that keep their shade. */
    public static final RowJob REST = new RowJob(true, null, null);

    /** A row that no pixel plays. */
    public static final RowJob UNUSED = new RowJob(false, null, null);

    private static final Pattern FORM = Pattern.compile("(?:([\\p{L}\\p{N}_-]+):)?([\\p{L}\\p{N}_-]+)");

    /** A row that gives a shade. */
    public static RowJob giving(@Nullable String from, String to) {
        return new RowJob(true, from, to);
    }

    /**
     * Reads {@code rest}, {@code unused}, {@code SHADE} or {@code FROM:TO}.
     *
     * @throws InputException if it is none of these
     */
    public static RowJob parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals(REST.text())) {
            return REST;
        }
        if (word.equals(UNUSED.text())) {
            return UNUSED;
        }
        Matcher match = FORM.matcher(word);
        if (!match.matches()
                || Stream.of(REST, UNUSED)
                        .anyMatch(job ->
                                job.text().equals(match.group(1)) || job.text().equals(match.group(2)))) {
            throw new InputException("'" + text
                    + "' is no job for a row; use rest, unused, a shade such as gray, or a change such as black:gray");
        }
        return giving(match.group(1), match.group(2));
    }

    /** As {@link #parse} reads it. */
    public String text() {
        if (to == null) {
            return used ? "rest" : "unused";
        }
        return from == null ? to : from + ":" + to;
    }
}
