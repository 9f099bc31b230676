package dev.inklut.device.chart;

import dev.inklut.model.ink.Lightness;

/**
 * Turns a dither's share of white into a level. Light mixes linearly and levels are even in L*, so this needs the contrast.
 *
 * @param black how much light black gives, as a share of white's
 */
public record DitherScale(double black) {
    /** A dither has from none to this many of its cells white. */
    public static final int STEPS = 16;

    /** E-paper has a contrast of about 12:1. At 10:1 or 15:1, a mid gray reads about 0.01 off. */
    public static final DitherScale GLASS = new DitherScale(1 / 12.0);

    /** A picture of the virtual glass has the screen's own black. */
    private static final DitherScale SCREEN = new DitherScale(0);

    private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    private static final int TILE_CELLS = 4;

    /** The scale of real glass, or else of a picture of the virtual one. */
    public static DitherScale of(boolean onGlass) {
        return onGlass ? GLASS : SCREEN;
    }

    /** Whether a pixel is white in the dither of a step, which repeats after {@code period} pixels. */
    public static boolean isWhite(int step, int period, int x, int y) {
        int cell = period / TILE_CELLS;
        return BAYER[y / cell % TILE_CELLS * TILE_CELLS + x / cell % TILE_CELLS] < step;
    }

    /** The pixels after which a dither repeats. Black spreads into its neighbours, so the cells are two pixels wide where there is room. */
    static int period(boolean roomy) {
        return roomy ? 2 * TILE_CELLS : TILE_CELLS;
    }

    /** The level of a dither between two levels. The step need not be whole. */
    public double level(double step, double dark, double light) {
        return level(light(dark) + (light(light) - light(dark)) * step / STEPS);
    }

    /** The level of some light, given as a share of white's. */
    double level(double light) {
        double lowest = Lightness.lightness(black);
        return Math.max(0, Math.min(1, (Lightness.lightness(light) - lowest) / (100 - lowest)));
    }

    /** The light of a level, as a share of white's. */
    public double light(double level) {
        double lowest = Lightness.lightness(black);
        return Lightness.luminance(lowest + level * (100 - lowest));
    }
}
