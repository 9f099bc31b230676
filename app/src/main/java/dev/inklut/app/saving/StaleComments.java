package dev.inklut.app.saving;

import dev.inklut.model.format.Rewrite;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the comments beside the numbers that a save changes. Inklut leaves comments alone, so they may no longer be true. */
public final class StaleComments {
    private static final Pattern C_STYLE = Pattern.compile("//|/\\*");
    private static final Pattern PYTHON_STYLE = Pattern.compile("#");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)\\b(?:(?:rows?|groups?|lut|l|g|tp)\\s*\\d+(?:\\s*(?:and|to|-)\\s*\\d+)?|vcom|frame rates?|voltages|reserved|timing)\\b");
    private static final int MOST_LINES = 12;

    private StaleComments() {}

    /** A sentence that names their lines; empty if there are none. */
    public static Optional<String> notice(Rewrite rewrite, List<ChangedLines.Line> changed) {
        List<Integer> lines = lines(rewrite, changed);
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of((lines.size() == 1 ? "The comment on line " : "The comments on lines ")
                + Figures.firstFew(lines, MOST_LINES) + " may now be false");
    }

    /** The changed lines that have a comment, and the lines of nothing but comment right above a changed one. */
    private static List<Integer> lines(Rewrite rewrite, List<ChangedLines.Line> changed) {
        boolean python =
                rewrite.after().file().toString().toLowerCase(Locale.ROOT).endsWith(".py");
        Pattern opening = python ? PYTHON_STYLE : C_STYLE;
        List<String> text =
                new SourceText(rewrite.after().content()).decoded().lines().toList();
        Set<Integer> found = new TreeSet<>();
        for (ChangedLines.Line line : changed) {
            if (!line.added() || isInkluts(line.text())) {
                continue;
            }
            Matcher beside = opening.matcher(line.text());
            if (beside.find() && !isLabel(line.text().substring(beside.end()))) {
                found.add(line.number());
            }
            String above = line.number() > 1 ? text.get(line.number() - 2).strip() : "";
            if (opening.matcher(above).lookingAt() && !isInkluts(above) && !isLabel(above)) {
                found.add(line.number() - 1);
            }
        }
        return List.copyOf(found);
    }

    /** A comment that only says which part of the LUT this is, such as "row 1" or "groups 0 and 1", stays true. */
    private static boolean isLabel(String comment) {
        return LABEL.matcher(comment).replaceAll("").chars().noneMatch(Character::isLetterOrDigit);
    }

    private static boolean isInkluts(String line) {
        return line.contains("inklut:");
    }
}
