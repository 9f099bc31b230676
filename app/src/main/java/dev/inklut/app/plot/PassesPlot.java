package dev.inklut.app.plot;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** Draws passes as one waveform: a lane for each level, with its voltage as filled steps and its predicted gray as a curve. */
final class PassesPlot {
    private static final double LEFT = 96;
    private static final double RIGHT = 84;
    private static final double TOP = 24;
    private static final double LANE = 40;
    private static final double GAP = 8;

    private final Surface surface;
    private final Passes passes;
    private final InkModel model;
    private final List<LevelRange> ranges;
    private final Colors colors;
    private final double pixelsPerMs;

    PassesPlot(Surface surface, double width, Passes passes, Ensemble ensemble, Colors colors) {
        this.surface = surface;
        this.passes = passes;
        this.model = ensemble.likeliest();
        this.ranges = ensemble.ranges(passes);
        this.colors = colors;
        this.pixelsPerMs =
                (width - LEFT - RIGHT - GAP * (passes.tables().size() - 1)) / Math.max(1, passes.durationMs());
    }

    static int height(Passes passes) {
        return (int) (TOP + LANE * passes.count() + 18);
    }

    void draw() {
        List<Double> levels = passes.levels(model);
        for (int level = 0; level < passes.count(); level++) {
            double middle = TOP + LANE * (level + 0.5) - 2;
            surface.text(String.valueOf(level), 22, middle, colors.text(), Surface.RIGHT);
            surface.fill(28, middle - 7, 24, 14, Colors.gray(levels.get(level)));
            surface.frame(28, middle - 7, 24, 14, colors.muted(), 1);
            surface.text(Figures.level(levels.get(level)), 58, middle, colors.muted(), Surface.LEFT);
        }
        double left = LEFT;
        for (int pass = 0; pass < passes.tables().size(); pass++) {
            double ms = passes.tables().get(pass).durationMs();
            double width = ms * pixelsPerMs;
            surface.text(
                    (width > 50 ? "pass " : "") + (pass + 1),
                    left + width / 2,
                    TOP - 12,
                    colors.muted(),
                    Surface.CENTER);
            if (width > 50) {
                surface.text(Figures.ms(ms), left + width / 2, height(passes) - 12, colors.muted(), Surface.CENTER);
            }
            for (int level = 0; level < passes.count(); level++) {
                cell(pass, level, left, ms);
            }
            left += width + GAP;
        }
        for (int level = 0; level < passes.count(); level++) {
            LevelRange range = ranges.get(level);
            double top = TOP + LANE * level + 1;
            TimelinePlot.rangeBar(
                    surface, colors, left, top + (LANE - 6) * (1 - range.high()), top + (LANE - 6) * (1 - range.low()));
            surface.text(range.describe(), left + 10, top + LANE / 2 - 3, colors.muted(), Surface.LEFT);
        }
    }

    private void cell(int pass, int level, double left, double ms) {
        Waveform table = passes.tables().get(pass);
        double top = TOP + LANE * level;
        double height = LANE - 4;
        int row = passes.row(pass, level);
        Viewport view = Viewport.of(ms * pixelsPerMs + 100, height, 0, ms, table);
        surface.fill(left, top, ms * pixelsPerMs, height, colors.lane());
        for (PlottedPhase step : PlottedPhase.inView(table, row, view)) {
            double high = height / 2 * step.highVolts() / view.maxVolts();
            double low = height / 2 * step.lowVolts() / view.maxVolts();
            surface.fill(
                    left + step.fromMs() * pixelsPerMs,
                    top + height / 2 - high,
                    (step.toMs() - step.fromMs()) * pixelsPerMs,
                    high - low,
                    Colors.faded(
                            colors.of(table.rail(
                                    row, step.place().group(), step.place().phase())),
                            0.62));
        }
        for (int start = 0; start < 2; start++) {
            Curve curve = new Curve();
            model.trace(
                    passes.drive(pass, level),
                    passes.during(model, level, start, pass, 0),
                    0,
                    ms,
                    3 / pixelsPerMs,
                    (at, gray) ->
                            curve.add(left + Math.min(at, ms) * pixelsPerMs, top + 1 + (height - 2) * (1 - gray)));
            curve.draw(surface, colors.text(), 1.2, false);
        }
    }
}
