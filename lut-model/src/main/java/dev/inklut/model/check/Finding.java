package dev.inklut.model.check;

import dev.inklut.model.text.Figures;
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

    private static String nameOf(Place place) {
        if (place.setting() != null) {
            return place.setting().name();
        }
        return place.describe().isEmpty() ? "the whole LUT" : place.describe();
    }

    /** What is wrong in a few words: at its own place, and where else. */
    public String headline() {
        List<String> others = details.stream()
                .map(Finding::place)
                .filter(each -> !each.equals(place))
                .map(Finding::nameOf)
                .distinct()
                .toList();
        return details.stream()
                .filter(detail -> detail.place.equals(place))
                .findFirst()
                .filter(unused -> !others.isEmpty())
                .map(detail -> detail.what + "; likewise " + Figures.series(others, "and"))
                .orElse(what);
    }

    /** All three parts on one line. */
    public String message() {
        return what + ". " + why + ". " + mend + ".";
    }
}
