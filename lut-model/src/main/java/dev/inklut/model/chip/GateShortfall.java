package dev.inklut.model.chip;

import dev.inklut.model.text.Figures;
import java.util.Optional;

/**
 * Source rails that are too high for the gate voltage that goes with them.
 *
 * @param rails the command that sets them
 */
public record GateShortfall(ChipCommand rails, String what) {
    /** A rule of thumb: the datasheets' power-on values are 5 V apart or more, and no working driver that we know leaves under 3 V. */
    private static final double LEAST_MARGIN_VOLTS = 2;

    static Optional<GateShortfall> of(ChipCommand rails, double gateVolts, double railVolts) {
        return Optional.of(new GateShortfall(
                        rails,
                        "the source rails are at " + Figures.volts(railVolts) + ", too near the gates' "
                                + Figures.volts(gateVolts)))
                .filter(unused -> gateVolts - railVolts < LEAST_MARGIN_VOLTS);
    }
}
