package dev.inklut.model.cycle;

import java.util.Locale;

/** How Inklut knows a cycle. */
public enum CycleOrigin {
    /** It is inferred from the pulses and the names of the LUTs. */
    ASSUMED,
    /** The user has given it. */
    STATED,
    /** The pixels played it in a run or in a trace. */
    SEEN;

    /** The word for it in output. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
