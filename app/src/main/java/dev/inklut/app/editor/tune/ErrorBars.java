package dev.inklut.app.editor.tune;

import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.plot.Colors;
import dev.inklut.app.plot.Surface;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.canvas.Canvas;

/** Draws how far each measured gray lies from its target: up for too light, down for too dark. */
final class ErrorBars {
    private static final double LEFT = 40;
    private static final double LABELS = 16;

    /** The scale reaches at least this far, so that small errors look small. */
    private static final double LEAST_REACH = 0.1;

    private ErrorBars() {}

    static void draw(Canvas canvas, List<String> names, List<Double> errors, Colors colors) {
        Surface surface = new CanvasSurface(canvas);
        double reach = Math.max(
                LEAST_REACH, errors.stream().mapToDouble(Math::abs).max().orElse(0));
        double middle = (canvas.getHeight() - LABELS) / 2;
        double scale = (middle - 6) / reach;
        double width = canvas.getWidth() - LEFT;
        surface.fill(LEFT, middle - scale * Tuner.TOLERANCE, width, 2 * scale * Tuner.TOLERANCE, colors.grid());
        surface.fill(LEFT, middle, width, 1, colors.muted());
        surface.text("+" + Figures.level(reach), LEFT - 4, 6, colors.muted(), Surface.RIGHT);
        surface.text("target", LEFT - 4, middle, colors.muted(), Surface.RIGHT);
        surface.text("−" + Figures.level(reach), LEFT - 4, 2 * middle - 6, colors.muted(), Surface.RIGHT);
        for (int gray = 0; gray < errors.size(); gray++) {
            double x = LEFT + (gray + 0.5) * width / errors.size();
            double height = scale * errors.get(gray);
            surface.fill(x - 6, middle - Math.max(0, height), 12, Math.max(1, Math.abs(height)), colors.accent());
            surface.text(names.get(gray), x, canvas.getHeight() - LABELS / 2, colors.text(), Surface.CENTER);
        }
        canvas.setAccessibleText(IntStream.range(0, errors.size())
                .mapToObj(gray -> names.get(gray) + " is off by " + Figures.level(errors.get(gray)))
                .collect(Collectors.joining(", ")));
    }
}
