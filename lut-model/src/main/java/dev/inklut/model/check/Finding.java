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

    /** What is wrong in a few words: at its own place, where else it is the same, and where it is the opposite. */
    public String headline() {
        Finding own = details.stream()
                .filter(detail -> detail.place.equals(place))
                .findFirst()
                .orElse(null);
        if (own == null) {
            return what;
        }
        List<String> alike = details.stream()
                .filter(detail -> detail.why.equals(own.why) && !detail.place.equals(place))
                .map(detail -> nameOf(detail.place))
                .distinct()
                .toList();
        String unlike = details.stream()
                .filter(detail -> !detail.why.equals(own.why))
                .findFirst()
                .map(detail -> "; but " + detail.what)
                .orElse("");
        if (alike.isEmpty() && unlike.isEmpty()) {
            return what;
        }
        return own.what + (alike.isEmpty() ? "" : "; likewise " + Figures.series(alike, "and")) + unlike;
    }

    /** All three parts on one line. */
    public String message() {
        return what + ". " + why + ". " + mend + ".";
    }
}
