package dev.inklut.app.editor.grays;

import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.plot.Colors;
import dev.inklut.model.ink.LevelRange;
import java.util.Optional;
import javafx.scene.canvas.Canvas;

/** A thin scale from black to white, with a bar over the levels that a gray may have on real glass. */
final class RangeBar {
    private static final double WIDTH = 56;
    private static final double HEIGHT = 4;

    final Canvas canvas = new Canvas(WIDTH, HEIGHT);

    void show(Optional<LevelRange> range, Colors colors) {
        CanvasSurface surface = new CanvasSurface(canvas);
        range.ifPresent(levels -> {
            surface.fill(0, 1, WIDTH, HEIGHT - 2, colors.grid());
            surface.fill(
                    Math.min(WIDTH - 2, levels.low() * WIDTH),
                    0,
                    Math.max(2, levels.width() * WIDTH),
                    HEIGHT,
                    colors.muted());
        });
        canvas.setAccessibleText(
                range.map(levels -> "range " + levels.describe()).orElse(""));
    }
}
