package dev.inklut.model.solve;

import dev.inklut.model.calibrate.LearnedInk;
import java.util.List;

/**
 * The result of one round of tuning.
 *
 * @param expected the level that each gray should now show, from the darkest
 * @param ink what is known of the glass
 * @param notes what else the user should know, a sentence each
 */
public record Tuned(GraySet set, List<Double> expected, LearnedInk ink, List<String> notes) {
    public Tuned {
        expected = List.copyOf(expected);
        notes = List.copyOf(notes);
    }
}
