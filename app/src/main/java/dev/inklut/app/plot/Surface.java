package dev.inklut.app.plot;

/** Something to draw on: a canvas, an image or an SVG file. Colours are ARGB. */
public interface Surface {
    /** Where text lies from its x: the share of its width that is to the left. */
    double LEFT = 0;

    double CENTER = 0.5;
    double RIGHT = 1;
    int FONT_SIZE = 11;

    void fill(double x, double y, double width, double height, int color);

    /** Joins the first {@code count} points. */
    void stroke(double[] xs, double[] ys, int count, int color, double width, boolean dashed);

    /** Writes text whose middle lies at y. */
    void text(String text, double x, double y, int color, double anchor);

    default void line(double x1, double y1, double x2, double y2, int color, double width) {
        stroke(new double[] {x1, x2}, new double[] {y1, y2}, 2, color, width, false);
    }

    default void frame(double x, double y, double width, double height, int color, double thickness) {
        fill(x, y, width, thickness, color);
        fill(x, y + height - thickness, width, thickness, color);
        fill(x, y, thickness, height, color);
        fill(x + width - thickness, y, thickness, height, color);
    }
}
