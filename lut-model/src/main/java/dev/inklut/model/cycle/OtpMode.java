package dev.inklut.model.cycle;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A waveform in the chip's OTP. Those cannot be read, so each is taken to be perfect, and to net no drive. */
public enum OtpMode {
    /** Gives every pixel its new bit. */
    FULL,
    /** A shorter full refresh. */
    FAST,
    /** As fast, with the rails left on. */
    HALF,
    /** Gives a pixel its new bit only where the old one differs. */
    PARTIAL,
    /** Four even gray levels, from row 0 to row 3. */
    GRAY4;

    private static final String PREFIX = "otp:";

    /** Its name in a cycle file, such as "otp:partial". */
    public String id() {
        return PREFIX + name().toLowerCase(Locale.ROOT);
    }

    /**
     * The mode that a step of a cycle file names; empty if it names a LUT.
     *
     * @throws InputException if it starts as a mode does, and is none
     */
    public static Optional<OtpMode> named(String text) {
        if (!text.startsWith(PREFIX)) {
            return Optional.empty();
        }
        List<String> ids = Arrays.stream(values()).map(OtpMode::id).toList();
        if (!ids.contains(text)) {
            throw new InputException("'" + text + "' is not a mode of the OTP; use " + Figures.series(ids, "or"));
        }
        return Optional.of(values()[ids.indexOf(text)]);
    }

    /** The level of a pixel after it has played a row. */
    public double levelAfter(int row, double before) {
        if (this == GRAY4) {
            return row / 3.0;
        }
        return this == PARTIAL && row / 2 == row % 2 ? before : row % 2;
    }
}
