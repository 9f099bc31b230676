package dev.inklut.app.saving;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The lines of a text file that a save changes. */
public final class ChangedLines {
    private ChangedLines() {}

    /** A line that goes, or one that comes, with its number in its own version of the file. */
    public record Line(int number, boolean added, String text) {}

    /** Empty for a file that is no text. */
    public static List<Line> of(Rewrite rewrite) {
        List<String> before =
                new SourceText(rewrite.before().content()).decoded().lines().toList();
        List<String> after =
                new SourceText(rewrite.after().content()).decoded().lines().toList();
        List<Line> lines = new ArrayList<>();
        if (rewrite.before().file().toString().toLowerCase(Locale.ROOT).endsWith(".bin")
                || before.stream().anyMatch(line -> line.indexOf(0) >= 0)) {
            return lines;
        }
        for (AbstractDelta<String> delta : DiffUtils.diff(before, after).getDeltas()) {
            Chunk<String> gone = delta.getSource();
            Chunk<String> come = delta.getTarget();
            for (int at = 0; at < Math.max(gone.size(), come.size()); at++) {
                if (at < gone.size()) {
                    lines.add(new Line(
                            gone.getPosition() + at + 1, false, gone.getLines().get(at)));
                }
                if (at < come.size()) {
                    lines.add(new Line(
                            come.getPosition() + at + 1, true, come.getLines().get(at)));
                }
            }
        }
        return lines;
    }
}
