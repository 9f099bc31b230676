package dev.inklut.app.plot;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.io.StandardStreams;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Plots as PNG or SVG files. */
public final class PlotFiles {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 480;
    private static final int FOOTER = 44;

    private PlotFiles() {}

    /** Passes are drawn as one waveform. */
    public static void timeline(Analysis analysis, Path file) {
        analysis.passes().ifPresentOrElse(passes -> passes(analysis, passes, file), () -> table(analysis, file));
    }

    private static void passes(Analysis analysis, Passes passes, Path file) {
        int height = PassesPlot.height(passes);
        write(file, WIDTH, height + FOOTER, surface -> {
            surface.fill(0, 0, WIDTH, height + FOOTER, Colors.LIGHT.paper());
            new PassesPlot(surface, WIDTH, passes, analysis.profile().ensemble(), Colors.LIGHT).draw();
            TimelinePlot.legend(surface, Colors.LIGHT, analysis.waveform(), height + 10);
            surface.text(
                    String.join(
                            " · ",
                            Names.oneLine(analysis.wholeName()),
                            Controllers.describe(analysis.waveform().controller()),
                            passes.describe(),
                            analysis.profile().label()),
                    Viewport.LEFT,
                    height + 30,
                    Colors.LIGHT.text(),
                    Surface.LEFT);
        });
    }

    private static void table(Analysis analysis, Path file) {
        Waveform waveform = analysis.waveform();
        write(file, WIDTH, HEIGHT + FOOTER, surface -> {
            surface.fill(0, 0, WIDTH, HEIGHT + FOOTER, Colors.LIGHT.paper());
            TimelinePlot plot = new TimelinePlot(
                    surface,
                    Viewport.of(WIDTH, HEIGHT, 0, Viewport.fitMs(waveform.durationMs()), waveform),
                    Colors.LIGHT);
            plot.draw(analysis, null, Place.WHOLE);
            TimelinePlot.legend(surface, Colors.LIGHT, waveform, HEIGHT + 10);
            surface.text(
                    String.join(
                            " · ",
                            Names.oneLine(analysis.entry().name()),
                            Controllers.describe(waveform.controller()),
                            waveform.kind().id(),
                            analysis.timing(),
                            analysis.prediction().hasLevels()
                                    ? analysis.profile().label()
                                    : "no gray prediction"),
                    Viewport.LEFT,
                    HEIGHT + 30,
                    Colors.LIGHT.text(),
                    Surface.LEFT);
        });
    }

    /** Draws into a file whose name says which format it is. */
    public static void write(Path file, int width, int height, Consumer<Surface> drawing) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".svg") || StandardStreams.isNamedBy(file)) {
            SvgSurface surface = new SvgSurface(width, height);
            drawing.accept(surface);
            SafeFiles.write(file, surface.finish());
        } else if (name.endsWith(".png")) {
            ImageSurface surface = new ImageSurface(width, height);
            drawing.accept(surface);
            SafeFiles.write(file, surface.finish());
        } else {
            throw new InputException(file + ": a plot's name must end in .png or .svg");
        }
    }
}
