package dev.inklut.app.cli;

import dev.inklut.app.storage.HomeFolder;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.DriveDebt;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Export;
import dev.inklut.model.ink.InkModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Draw the chart that 'inklut calibrate' reads from a photo. It then cleans the panel.",
        footer = "%nExample:%n  inklut sweep --panel weact-213 --snapshot chart.png")
final class SweepCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--keep", description = "Leave the chart on the panel, to scan it; clean up later.")
    private boolean keep;

    @Option(names = "--clean-up", description = "Only clean up a chart that was kept.")
    private boolean cleanUp;

    @Option(
            names = "--sheet",
            paramLabel = "FOLDER",
            description = "Write the chart's waveforms and a blank measurements file.")
    private @Nullable Path sheet;

    @Option(names = "--profile", paramLabel = "PROFILE.json", description = "The ink of the virtual panel.")
    private @Nullable Path profile;

    @Mixin
    private PanelOptions options;

    SweepCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (keep && cleanUp) {
            throw new InputException("give --keep or --clean-up, not both");
        }
        Panel panel = options.panel();
        SweepChart chart = new SweepChart(panel, dev.inklut.model.ink.InkModel.UNCALIBRATED);
        if (sheet != null) {
            if (Files.exists(sheet.resolve("sweep.csv"))) {
                throw new InputException(
                        sheet.resolve("sweep.csv") + ": exists, and may hold measurements; name another folder");
            }
            HomeFolder.write(sheet.resolve("sweep.json"), Export.document(chart.waveforms()));
            HomeFolder.write(sheet.resolve("sweep.csv"), chart.blankMeasurements("sweep.json"));
        }
        boolean real = !options.link().isVirtual();
        options.use(
                panel,
                profile == null ? InkModel.UNCALIBRATED : Profiles.read(profile).model(),
                terminal,
                connection -> {
                    if (!cleanUp) {
                        chart.draw(connection.bench(), done -> {});
                        options.snapshot(connection);
                    }
                    if (keep || (real && !cleanUp && !terminal.interactive())) {
                        terminal.tell(
                                "the chart stays on the panel; when you have its photo, run this again with --clean-up");
                        return;
                    }
                    if (real && !cleanUp) {
                        terminal.ask("Photograph the whole panel in soft, even light, then press Enter to clean up. ");
                    }
                    cleanUp(chart, connection.bench());
                });
        return Cli.DONE;
    }

    private static void cleanUp(SweepChart chart, Bench bench) {
        DriveDebt debt = new DriveDebt(bench.panel(), changed -> {});
        chart.carryInto(debt);
        debt.payBack(bench);
    }
}
