package dev.inklut.app.plot;

import java.util.Arrays;

/** A line that grows from left to right. Points that a straight stretch passes close by are left out, to draw it sooner. */
final class Curve {
    private static final double TOLERANCE = 0.2;

    private double[] xs = new double[64];
    private double[] ys = new double[64];
    private int count;

    /** The slopes from the last point but one that stay near every point left out since. */
    private double lowestSlope;

    private double highestSlope;

    void add(double x, double y) {
        if (count > 1 && x > xs[count - 2] && isWithin((y - ys[count - 2]) / (x - xs[count - 2]))) {
            count--;
        } else {
            lowestSlope = Double.NEGATIVE_INFINITY;
            highestSlope = Double.POSITIVE_INFINITY;
        }
        if (count > 0) {
            double run = x - xs[count - 1];
            double rise = y - ys[count - 1];
            lowestSlope = run > 0 ? Math.max(lowestSlope, (rise - TOLERANCE) / run) : Double.POSITIVE_INFINITY;
            highestSlope = run > 0 ? Math.min(highestSlope, (rise + TOLERANCE) / run) : Double.NEGATIVE_INFINITY;
        }
        if (count == xs.length) {
            xs = Arrays.copyOf(xs, 2 * count);
            ys = Arrays.copyOf(ys, 2 * count);
        }
        xs[count] = x;
        ys[count++] = y;
    }

    /** Whether the line may pass through a box. */
    boolean crosses(double left, double top, double right, double bottom) {
        for (int index = 1; index < count; index++) {
            double run = xs[index] - xs[index - 1];
            if (xs[index] > left && xs[index - 1] < right) {
                double slope = run > 0 ? (ys[index] - ys[index - 1]) / run : 0;
                double first = ys[index - 1] + slope * Math.max(0, left - xs[index - 1]);
                double last = ys[index] - slope * Math.max(0, xs[index] - right);
                if (Math.max(first, last) > top && Math.min(first, last) < bottom) {
                    return true;
                }
            }
        }
        return false;
    }

    void draw(Surface surface, int color, double width, boolean dashed) {
        if (count > 1) {
            surface.stroke(xs, ys, count, color, width, dashed);
        }
    }

    private boolean isWithin(double slope) {
        return slope >= lowestSlope && slope <= highestSlope;
    }
}
