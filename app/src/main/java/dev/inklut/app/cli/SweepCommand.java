package dev.inklut.app.cli;

import dev.inklut.app.lab.PlannedChart;
import dev.inklut.app.storage.DebtJournal;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Export;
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
    private ChartOptions charts;

    @Mixin
    private PanelOptions options;

    SweepCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (charts.isAnyGiven() && cleanUp) {
            throw new InputException("give --keep or --clean-up, not both; and --clean-up takes no --camera");
        }
        Panel panel = options.panel();
        Profile ink = profile == null ? Profile.UNCALIBRATED : Profiles.read(profile);
        SweepChart chart = new SweepChart(panel, ink.model());
        if (sheet != null) {
            if (Files.exists(sheet.resolve("sweep.csv"))) {
                throw new InputException(
                        sheet.resolve("sweep.csv") + ": exists, and may hold measurements; name another folder");
            }
            HomeFolder.write(sheet.resolve("sweep.json"), Export.document(chart.waveforms()));
            HomeFolder.write(sheet.resolve("sweep.csv"), chart.blankMeasurements("sweep.json"));
        }
        if (!cleanUp) {
            boolean sound =
                    charts.run(PlannedChart.of(chart, ink), panel, options, /* staysUnattended= */ true, terminal);
            return sound || !charts.isMeasuring() ? Cli.DONE : Cli.FOUND_OR_FAILED;
        }
        options.use(panel, ink.model(), terminal, connection -> {
            DebtJournal journal = new DebtJournal(connection.target().owner());
            if (journal.exists()) {
                connection.payBack().payJournal(journal);
            } else {
                // The chart may be from another computer, or from a release that kept no journal.
                connection.payBack().payEarlier(chart::carryInto);
            }
        });
        return Cli.DONE;
    }
}
