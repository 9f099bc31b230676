package dev.inklut.model.ink;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.Optional;

/**
 * How temperature stretches the ink's time. Cold slows it steeply, and warmth soon stops helping. The curve follows the
 * factory waveforms of a Kobo Nia from 0 to 48 °C, to within 6% RMS.
 */
public final class TemperatureLaw {
    /** The temperature that the default ink is for. */
    public static final double ROOM_CELSIUS = 22;

    private static final double COLDEST_KNOWN = 0;
    private static final double WARMEST_KNOWN = 48;

    /** The share of the time at room temperature that no warmth takes away. */
    private static final double WARM_SHARE = 0.74;

    /** The rest of the time grows by a factor of e with this many degrees of cold. */
    private static final double DEGREES_PER_E = 8.1;

    private TemperatureLaw() {}

    /**
     * How many times as long the ink takes as at room temperature.
     *
     * @throws InputException if no room has that temperature
     */
    public static double stretch(double celsius) {
        require(celsius);
        return WARM_SHARE + (1 - WARM_SHARE) * Math.exp((ROOM_CELSIUS - celsius) / DEGREES_PER_E);
    }

    /**
     * Checks a temperature that a user gave.
     *
     * @throws InputException if no room has it
     */
    public static void require(double celsius) {
        if (Double.isNaN(celsius) || celsius < -50 || celsius > 100) {
            throw new InputException("the temperature must be from -50 to 100 °C");
        }
    }

    /** Says so when no data lie behind the law at a temperature. */
    public static Optional<String> caveat(double celsius) {
        if (celsius >= COLDEST_KNOWN && celsius <= WARMEST_KNOWN) {
            return Optional.empty();
        }
        return Optional.of(Figures.celsius(celsius) + " lies outside the " + Figures.number(COLDEST_KNOWN, 0) + " to "
                + Figures.celsius(WARMEST_KNOWN)
                + " that the temperature law rests on, so its levels are extrapolated");
    }
}
