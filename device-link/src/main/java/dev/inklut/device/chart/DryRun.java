package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import java.util.function.Consumer;

/** Tries refreshes on an emulator, to know beforehand what they will leave. */
public final class DryRun {
    private DryRun() {}

    /** The glass of a panel after some work. Only its net drive means anything. */
    public static Glass of(Panel panel, Consumer<Bench> work) {
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            work.accept(bench);
        }
        return chip.glass();
    }
}
