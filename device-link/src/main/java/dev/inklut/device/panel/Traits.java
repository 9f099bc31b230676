package dev.inklut.device.panel;

import java.util.List;

/**
 * How a panel differs from its controller's usual one.
 *
 * @param gates the lines that the controller must be told of, where more are wired than show; else 0
 * @param modes the only modes that it has; none for all of its controller's
 * @param factoryPartial whether it has a partial waveform from the factory, if its controller's panels do
 * @param ownVcom whether a table that sets no VCOM leaves the panel's, rather than getting the assumed one
 * @param factoryFull whether its OTP has any waveform, if that of its controller's panels does
 */
public record Traits(int gates, List<Mode> modes, boolean factoryPartial, boolean ownVcom, boolean factoryFull) {
    /** No difference. */
    public static final Traits USUAL = new Traits(0, List.of(), true, false);

    public Traits {
        modes = List.copyOf(modes);
    }

    /** The traits of a panel with waveforms in its OTP. */
    public Traits(int gates, List<Mode> modes, boolean factoryPartial, boolean ownVcom) {
        this(gates, modes, factoryPartial, ownVcom, true);
    }
}
