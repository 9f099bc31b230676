package dev.inklut.model.check;

import dev.inklut.model.waveform.Place;
import java.util.List;

/**
 * Something that a check found.
 *
 * @param rule the stable name of the rule, such as {@code net-drive}
 * @param what what is wrong, and where
 * @param why why it matters
 * @param mend how to mend it
 * @param details where one cause shows in several places, a finding for each; else none
 */
public record Finding(
        Severity severity, String rule, Place place, String what, String why, String mend, List<Finding> details) {
    public Finding {
        details = List.copyOf(details);
    }

    /** A finding in one place. */
    public Finding(Severity severity, String rule, Place place, String what, String why, String mend) {
        this(severity, rule, place, what, why, mend, List.of());
    }

    /** What is wrong in a few words: at its own place, and in how many more. */
    public String headline() {
        return details.stream()
                .filter(detail -> detail.place.equals(place))
                .findFirst()
                .map(detail -> detail.what + ", and " + (details.size() - 1) + " more like it")
                .orElse(what);
    }

    /** All three parts on one line. */
    public String message() {
        return what + ". " + why + ". " + mend + ".";
    }
}
