package dev.inklut.device.panel;

import dev.inklut.model.Internal;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.GlassVoltages;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Waveform;

/** Voltages belong to the glass: a panel's are those that its init sequence sets. */
@Internal
public final class PanelVoltages {
    private PanelVoltages() {}

    public static GlassVoltages of(Panel panel) {
        return panel.init().isEmpty()
                ? GlassVoltages.usual(panel.controller())
                : new GlassVoltages((Chip) panel.controller(), panel.init());
    }

    /** A waveform with the panel's voltages and frame rate where it sets none. One for another controller stays as it is. */
    public static Waveform filled(Panel panel, Waveform waveform) {
        return waveform.controller().equals(panel.controller()) ? of(panel).filling(waveform) : waveform;
    }

    /** What new tables for a panel start from: its rails, its gate lines and its measured rates. They leave its VCOM alone. */
    public static Stencil stencil(Panel panel) {
        return Stencil.of(panel.controller())
                .with(blank -> panel.timed(panel.overGates(of(panel).replacing(blank))));
    }
}
