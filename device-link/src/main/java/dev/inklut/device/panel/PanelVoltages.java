package dev.inklut.device.panel;

import dev.inklut.model.Internal;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.GlassVoltages;
import dev.inklut.model.solve.Stencil;

/** Voltages belong to the glass: a panel's are those that its init sequence sets. */
@Internal
public final class PanelVoltages {
    private PanelVoltages() {}

    public static GlassVoltages of(Panel panel) {
        return panel.init().isEmpty()
                ? GlassVoltages.usual(panel.controller())
                : new GlassVoltages((Chip) panel.controller(), panel.init());
    }

    /** What new tables for a panel start from: its rails, its gate lines and its measured rates. They leave its VCOM alone. */
    public static Stencil stencil(Panel panel) {
        return Stencil.of(panel.controller())
                .with(blank -> panel.timed(panel.overGates(of(panel).replacing(blank))));
    }
}
