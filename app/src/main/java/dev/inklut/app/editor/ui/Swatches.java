package dev.inklut.app.editor.ui;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.plot.Colors;
import dev.inklut.app.plot.Surface;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.canvas.Canvas;

/** A strip of grays, each with its level below it where there is room. */
public final class Swatches {
    private static final double LABELLED_WIDTH = 28;

    private Swatches() {}

    /** Draws the grays of a waveform. A bar in each spans its range, on a scale from black at the bottom to white at the top. */
    public static void draw(Canvas canvas, Analysis analysis, Colors colors) {
        List<Double> levels = analysis.levels();
        List<LevelRange> ranges = analysis.ranges();
        CanvasSurface surface = new CanvasSurface(canvas);
        double width = canvas.getWidth() / levels.size();
        double height = canvas.getHeight() - 14;
        for (int index = 0; index < levels.size(); index++) {
            surface.fill(Math.floor(index * width), 0, Math.ceil(width), height, Colors.gray(levels.get(index)));
            LevelRange range = ranges.get(index);
            surface.fill(
                    Math.floor((index + 0.5) * width) - 1,
                    height * (1 - range.high()),
                    2,
                    height * range.width(),
                    colors.accent());
            if (width >= LABELLED_WIDTH || index % 3 == 0) {
                surface.text(
                        Figures.level(levels.get(index)),
                        Math.max(14, Math.min(canvas.getWidth() - 14, (index + 0.5) * width)),
                        height + 8,
                        colors.muted(),
                        Surface.CENTER);
            }
        }
        surface.frame(0, 0, canvas.getWidth(), height, colors.muted(), 1);
        canvas.setAccessibleText(levels.stream().map(Figures::level).collect(Collectors.joining(", ", "Levels ", "")));
    }
}
