package dev.inklut.model.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A waveform's place among others that belong together: as one of several passes, or as the table for one temperature.
 *
 * @param of the name of the whole
 * @param temperatureC the temperature that it was solved for, if any
 * @param levelRows for a pass, the row that each level plays in it; else empty. Passes play in the order of their document
 */
public record Part(String of, @Nullable Double temperatureC, List<Integer> levelRows) {
    public Part {
        levelRows = List.copyOf(levelRows);
    }

    /** Whether it is one of several passes. */
    public boolean isPass() {
        return !levelRows.isEmpty();
    }
}
