package dev.inklut.app.cli;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.plot.Colors;
import dev.inklut.app.plot.FitPlot;
import dev.inklut.app.plot.PlotFiles;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Calibration;
import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.calibrate.Measurements;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description =
                "Learn how your panel's ink behaves, from a photo of the chart that 'inklut sweep' draws, or from measurements. The result is a profile.",
        footer = "%nExample:%n  inklut calibrate --panel weact-213 --photo chart.png -o panel.json")
final class CalibrateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--panel", required = true, paramLabel = "ID", description = "The panel, or its JSON file.")
    private String panelName = "";

    @Option(names = "--photo", arity = "1..*", paramLabel = "FILE", description = "Photos or scans of the chart.")
    private List<Path> photos = new ArrayList<>();

    @Option(
            names = "--corners",
            split = ",",
            paramLabel = "X,Y",
            description =
                    "Where the chart is, if it is not found: its corners, clockwise from its top left, from 0 to 1 across and down the photo.")
    private List<Double> corners = new ArrayList<>();

    @Option(names = "--measurements", paramLabel = "FILE.csv", description = "Measured levels.")
    private @Nullable Path csv;

    @Option(
            names = "--temperature",
            paramLabel = "CELSIUS",
            description = "The room's temperature, to keep with the profile.")
    private @Nullable Double temperature;

    @Option(names = "--plot", paramLabel = "FILE.png|svg", description = "Plot measured against predicted levels.")
    private @Nullable Path plot;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "PROFILE.json",
            description = "Where to write the profile.")
    private Path output = Path.of("");

    CalibrateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (photos.isEmpty() == (csv == null)) {
            throw new InputException("give either --photo or --measurements");
        }
        if (!corners.isEmpty()
                && (corners.size() != 8
                        || photos.size() != 1
                        || corners.stream().anyMatch(share -> share < 0 || share > 1))) {
            throw new InputException("--corners takes eight numbers from 0 to 1, and goes with one photo");
        }
        Stream.concat(photos.stream(), Stream.ofNullable(csv))
                .forEach(input ->
                        Stream.of(output, plot).forEach(result -> OutputGuard.refuseToOverwrite(result, input)));
        Panel panel = Panels.byIdOrFile(panelName);
        List<ImagePoint> spots = IntStream.range(0, corners.size() / 2)
                .mapToObj(at -> new ImagePoint(corners.get(2 * at), corners.get(2 * at + 1)))
                .toList();
        List<Measurement> measurements = csv != null
                ? Measurements.read(csv, panel.controller())
                : photos.stream()
                        .flatMap(photo -> new SweepChart(panel, InkModel.UNCALIBRATED).measure(photo, spots).stream())
                        .toList();
        Calibration fitted = Calibration.fit(measurements, panel.id(), panel.controller());
        Calibration calibration = csv == null ? fitted.fromPhoto() : fitted;
        Profiles.write(
                temperature == null
                        ? calibration.profile()
                        : calibration.profile().at(temperature),
                output);
        new PanelProfiles().remember(panel, List.of(output));
        if (plot != null) {
            PlotFiles.write(
                    plot, FitPlot.SIZE, FitPlot.SIZE, surface -> FitPlot.draw(surface, calibration, Colors.LIGHT));
        }
        terminal.say(output + ": " + calibration.profile().label()
                + (csv == null
                        ? ". Nearly all of that allows for the camera's tone curve, which does not affect 'inklut tune'. The fit itself is off by "
                                + Figures.number(
                                        requireNonNull(fitted.profile().evidence())
                                                .error(),
                                        3)
                        : "")
                + " on measurements left out of the fit, of " + measurements.size());
        if (!SafeFiles.isStream(output)) {
            terminal.say(
                    panel.id() + " remembers it, so --panel " + ShellWords.quoted(panelName) + " now predicts with it");
        }
        calibration.doubts().forEach(doubt -> terminal.tell("warning: " + doubt));
        return Cli.DONE;
    }
}
