package dev.inklut.model.check;

import java.util.Locale;

/** How much a finding matters. */
public enum Severity {
    /** Worth knowing. */
    INFO,
    /** Likely to look wrong, or to wear the panel. */
    WARNING,
    /** Undefined, or likely to harm the panel: a trial refuses it. */
    ERROR;

    /** The name used in output. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
