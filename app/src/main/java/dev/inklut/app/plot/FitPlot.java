package dev.inklut.app.plot;

import dev.inklut.model.calibrate.Calibration;
import dev.inklut.model.text.Figures;

/** Measured against predicted levels. Each prediction is from a fit that left its measurement out. */
public final class FitPlot {
    public static final int SIZE = 360;

    private static final double FROM = 50;
    private static final double SPAN = 280;

    private FitPlot() {}

    public static void draw(Surface surface, Calibration calibration, Colors colors) {
        surface.fill(0, 0, SIZE, SIZE, colors.paper());
        for (int quarter = 0; quarter <= 4; quarter++) {
            double level = quarter / 4.0;
            surface.line(x(level), y(0), x(level), y(1), colors.grid(), 1);
            surface.line(x(0), y(level), x(1), y(level), colors.grid(), 1);
            surface.text(Figures.level(level), x(level), y(0) + 14, colors.muted(), Surface.CENTER);
            surface.text(Figures.level(level), x(0) - 8, y(level), colors.muted(), Surface.RIGHT);
        }
        surface.line(x(0), y(0), x(1), y(1), colors.muted(), 1);
        surface.text("measured", 8, 14, colors.text(), Surface.LEFT);
        surface.text("predicted, when left out of the fit", x(0.5), SIZE - 12, colors.text(), Surface.CENTER);
        for (int index = 0; index < calibration.heldOut().size(); index++) {
            surface.fill(
                    x(calibration.heldOut().get(index)) - 2.5,
                    y(calibration.measurements().get(index).level()) - 2.5,
                    5,
                    5,
                    colors.lighten());
        }
    }

    private static double x(double level) {
        return FROM + level * SPAN;
    }

    private static double y(double level) {
        return SIZE - FROM - level * SPAN;
    }
}
