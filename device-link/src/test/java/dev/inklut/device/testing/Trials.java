package dev.inklut.device.testing;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.testing.Project;
import java.util.stream.Stream;

/** Trials of the samples. */
public final class Trials {
    private Trials() {}

    /** The ids of the built-in panels. */
    public static Stream<String> panels() {
        return Panels.ALL.stream().map(Panel::id);
    }

    /** The ids of those whose controllers have the rows for four grays. */
    public static Stream<String> panelsWithGrays() {
        return Panels.ALL.stream()
                .filter(panel -> !panel.controller().hasTwoTables())
                .map(Panel::id);
    }

    public static Trial of(Panel panel, String name) {
        String id = panel.controller().id();
        String held = name.equals("gray4") && panel.controller().hasTwoTables() ? "full_bw" : name;
        return Trial.of(Project.sample(id, held), name.equals("overlay") ? Project.sample(id, "overlay_revert") : null);
    }

    public static Trial showing(Trial trial, Picture picture) {
        return new Trial(trial.waveform(), trial.partner(), picture, trial.model(), false);
    }

    /** The glass after a pass and its revert with nothing between the driver and the emulator. */
    public static byte[] direct(Panel panel, Trial trial) {
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        run(panel, chip, trial);
        return chip.glass().snapshot().toPng();
    }

    public static Refresh run(Panel panel, Bus bus, Trial trial) {
        try (Bench bench = new Bench(panel, bus, Bench.Options.DEFAULT)) {
            Refresh refresh = bench.pass(trial);
            bench.revert();
            return refresh;
        }
    }
}
