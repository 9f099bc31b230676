package dev.inklut.app.plot;

import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;

/** Where times, lanes, volts and levels lie on a timeline of some size. */
public record Viewport(double width, double height, double fromMs, double toMs, double maxVolts) {
    public static final double LEFT = 96;

    static final double TOP = 22;

    private static final double RIGHT = 12;
    private static final double BOTTOM = 22;
    private static final double GAP = 5;
    private static final double VCOM_SHARE = 0.55;

    /** A view of a waveform from one time to another. */
    public static Viewport of(double width, double height, double fromMs, double toMs, Waveform waveform) {
        return new Viewport(
                width,
                height,
                fromMs,
                toMs,
                Arrays.stream(Rail.values())
                        .mapToDouble(rail -> Math.abs(waveform.volts(0, rail)))
                        .max()
                        .orElseThrow());
    }

    /** The time that shows all of a LUT, with room to draw past its end. */
    public static double roomyMs(double durationMs) {
        return durationMs == 0 ? 800 : 1.2 * durationMs;
    }

    /** The time that shows all of a LUT, and the bars behind its end. */
    public static double fitMs(double durationMs) {
        return durationMs == 0 ? 100 : 1.06 * durationMs;
    }

    public double right() {
        return width - RIGHT;
    }

    double bottom() {
        return height - BOTTOM;
    }

    public double msPerPixel() {
        return (toMs - fromMs) / Math.max(1, right() - LEFT);
    }

    /** The x of a time, kept within the plot. */
    public double x(double ms) {
        return Math.max(LEFT, Math.min(right(), LEFT + (ms - fromMs) / msPerPixel()));
    }

    public double ms(double x) {
        return fromMs + (x - LEFT) * msPerPixel();
    }

    double laneTop(int row) {
        return Math.round(TOP + row * pitch());
    }

    double laneHeight(int row) {
        return Math.round((row == Row.VCOM ? VCOM_SHARE : 1) * pitch() - GAP);
    }

    /** The row whose lane is nearest. */
    public int row(double y) {
        return (int) Math.max(0, Math.min(Row.VCOM, (y - TOP) / pitch()));
    }

    public double voltsY(int row, double volts) {
        return laneTop(row) + laneHeight(row) / 2 * (1 - 0.92 * volts / maxVolts);
    }

    double levelY(int row, double level) {
        return laneTop(row) + 2 + (laneHeight(row) - 4) * (1 - level);
    }

    private double pitch() {
        return (bottom() - TOP) / (Row.PIXEL_ROWS + VCOM_SHARE);
    }
}
