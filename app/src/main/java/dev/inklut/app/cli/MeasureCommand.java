package dev.inklut.app.cli;

import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "measure",
        description =
                "Read the gray levels in a photo of any chart. The reading is kept with its trial, and teaches the panel's profile.",
        footer =
                "%nExample:%n  inklut trial samples/firmware.cpp#lut_grayscale --pattern changes --snapshot chart.png%n  inklut measure chart.png")
final class MeasureCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PHOTO", description = "A PNG or JPEG that shows the whole panel.")
    private Path photo = Path.of("");

    @Option(names = "--json", description = "Print the patches as JSON.")
    private boolean json;

    @Option(
            names = "--panel",
            paramLabel = "FILE",
            description = "The panel's JSON file, for the sweep of a panel that is not built in.")
    private @Nullable String panel;

    MeasureCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<Panel> named = Stream.ofNullable(panel).map(Panels::byIdOrFile).toList();
        ChartReading reading =
                ChartPhoto.read(photo, found -> ChartOptions.notebook(terminal).measure(found, named));
        if (json) {
            ReadingReport.printJson(reading, terminal);
        } else {
            ReadingReport.print(reading, terminal);
        }
        return reading.refused().isEmpty() ? Cli.DONE : Cli.FOUND_OR_FAILED;
    }
}
