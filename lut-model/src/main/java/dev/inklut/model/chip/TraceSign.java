package dev.inklut.model.chip;

import java.util.Optional;

/**
 * Something in a trace that points to one chip of a family.
 *
 * @param reason as the user reads it, such as "its X window has 4 bytes"
 */
record TraceSign(Strength strength, String reason) {
    /** From the strongest. Between two signs of one strength, the chip that is listed first wins. */
    enum Strength {
        /** No other chip is sent this. */
        OWN_COMMAND,
        /** A table or a register has this chip's length. */
        LENGTH,
        /** It fits this chip better than the commonest. */
        HINT,
        /** Nothing speaks for any other. */
        COMMONEST
    }

    static Optional<TraceSign> when(boolean holds, Strength strength, String reason) {
        return holds ? Optional.of(new TraceSign(strength, reason)) : Optional.empty();
    }
}
