package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.CornerMark;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;

/**
 * Where the parts of a tuning chart lie, between the bands that hold its marks. Under a line of numbers, ramps of dithers and strips
 * of gray take turns. Each gray has a ramp on both sides, so that light which falls off to one side cancels.
 */
public final class RampLayout {
    /** The dithers have from none to this many of their cells white. */
    public static final int STEPS = 16;

    /** The column in front of the ramps, which holds the letters of the grays. */
    public static final int LETTERS = -1;

    private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    private static final int TILE_CELLS = 4;
    private static final int COLUMNS = STEPS + 2;
    private static final int SMALLEST_NUMBERS = 7;
    private static final int SMALLEST_PATCH = 6;
    private static final int LARGE_PANEL = 300;

    /** Black spreads into its neighbours, so a dither's cells are two pixels wide wherever a patch has this room. */
    private static final int ROOMY_PATCH = 12;

    public final int strips;
    private final Window region;
    private final boolean sideways;
    private final int step;
    private final int lane;
    private final int numbers;

    public RampLayout(int width, int height, int strips) {
        int band = CornerMark.side(module(width, height));
        int wide = width >= height ? width - 2 * band : width;
        int high = width >= height ? height : height - 2 * band;
        this.strips = strips;
        this.region = new Window((width - wide) / 2, (height - high) / 2, Math.max(1, wide), Math.max(1, high));
        this.sideways = Math.min(high / COLUMNS, lane(wide)) > Math.min(wide / COLUMNS, lane(high));
        this.step = (sideways ? high : wide) / COLUMNS;
        this.lane = lane(sideways ? wide : high);
        this.numbers = (sideways ? wide : high) - (2 * strips + 1) * lane;
        if (Math.min(step, lane) < SMALLEST_PATCH || Math.min(width, height) < 2 * band) {
            throw new InputException("a panel of " + width + " x " + height + " pixels is too small to show "
                    + Figures.count(strips, "gray") + " beside dithers; measure the levels in another way");
        }
    }

    /** The squares of the marks are at least twice a dither's cells, so that they can be read when its dots have merged. */
    public static int module(int width, int height) {
        int shorter = Math.min(width, height);
        return shorter < LARGE_PANEL ? 2 : Math.max(4, shorter / 96);
    }

    private int lane(int across) {
        return (across - Math.max(SMALLEST_NUMBERS, across / (2 * COLUMNS))) / (2 * strips + 1);
    }

    /** Where the number of a step stands. */
    public Window number(int atStep) {
        return area(atStep, 0, numbers);
    }

    /** A dither. Ramp n lies before strip n. */
    public Window dither(int ramp, int atStep) {
        return area(atStep, numbers + 2 * ramp * lane, lane);
    }

    /** The part of a strip that lies beside a step of the ramps. */
    public Window gray(int strip, int atStep) {
        return area(atStep, numbers + (2 * strip + 1) * lane, lane);
    }

    /** The side of a patch that lies along the lane before it, or along the lane after it. */
    public Window side(Window patch, boolean after) {
        int deep = Math.min(lane, 5 * period() / 2);
        int from = after ? lane - deep : 0;
        return sideways
                ? new Window(patch.x() + from, patch.y(), deep, patch.height())
                : new Window(patch.x(), patch.y() + from, patch.width(), deep);
    }

    /** The pixels after which a dither repeats. Any square of this side has its exact share of white. */
    public int period() {
        return TILE_CELLS * (Math.min(step, lane) >= ROOMY_PATCH ? 2 : 1);
    }

    public boolean isWhite(int atStep, int x, int y) {
        int cell = period() / TILE_CELLS;
        return BAYER[y / cell % TILE_CELLS * TILE_CELLS + x / cell % TILE_CELLS] < atStep;
    }

    private Window area(int atStep, int across, int deep) {
        int along = (atStep - LETTERS) * step;
        return sideways
                ? new Window(region.x() + across, region.y() + along, deep, step)
                : new Window(region.x() + along, region.y() + across, step, deep);
    }
}
