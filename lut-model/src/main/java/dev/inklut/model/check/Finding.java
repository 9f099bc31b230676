package dev.inklut.model.check;

import dev.inklut.model.waveform.Place;

/**
 * Something that a check found.
 *
 * @param rule the stable name of the rule, such as {@code net-drive}
 * @param what what is wrong, and where
 * @param why why it matters
 * @param mend how to mend it
 */
public record Finding(Severity severity, String rule, Place place, String what, String why, String mend) {
    /** All three parts on one line. */
    public String message() {
        return what + ". " + why + ". " + mend + ".";
    }
}
