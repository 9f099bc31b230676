package dev.inklut.app.plot;

import java.util.Arrays;

/** A line that grows point by point. */
final class Curve {
    private double[] xs = new double[256];
    private double[] ys = new double[256];
    private int count;

    void add(double x, double y) {
        if (count == xs.length) {
            xs = Arrays.copyOf(xs, 2 * count);
            ys = Arrays.copyOf(ys, 2 * count);
        }
        // A flat stretch needs only its ends.
        if (count > 1 && Math.abs(y - ys[count - 1]) < 0.15 && Math.abs(y - ys[count - 2]) < 0.15) {
            count--;
        }
        xs[count] = x;
        ys[count++] = y;
    }

    void draw(Surface surface, int color, double width, boolean dashed) {
        if (count > 1) {
            surface.stroke(xs, ys, count, color, width, dashed);
        }
    }
}
