package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;

/**
 * Where the parts of a tuning chart lie, between the bands that hold its marks. Under a line of numbers, ramps of dithers and strips
 * of gray take turns. Each gray has a ramp on both sides, so that light which falls off to one side cancels.
 */
public final class RampLayout {

    /** The column in front of the ramps, which holds the letters of the grays. */
    public static final int LETTERS = -1;

    private static final int COLUMNS = DitherScale.STEPS + 2;
    private static final int SMALLEST_NUMBERS = 7;
    private static final int SMALLEST_PATCH = 6;

    /** With this room, a dither has its larger cells. */
    private static final int ROOMY_PATCH = 12;

    final int strips;
    private final Window region;
    private final boolean sideways;
    private final int step;
    private final int lane;
    private final int numbers;

    /**
     * Lays out so many strips.
     *
     * @throws InputException if the panel is too small for them
     */
    public RampLayout(ChartName name, int strips) {
        this.strips = strips;
        this.region = name.betweenMarks();
        int wide = region.width();
        int high = region.height();
        this.sideways = Math.min(high / COLUMNS, lane(wide)) > Math.min(wide / COLUMNS, lane(high));
        this.step = (sideways ? high : wide) / COLUMNS;
        this.lane = lane(sideways ? wide : high);
        this.numbers = (sideways ? wide : high) - (2 * strips + 1) * lane;
        if (Math.min(step, lane) < SMALLEST_PATCH) {
            throw new InputException(
                    "a panel of " + name.width() + " x " + name.height() + " pixels is too small to show "
                            + Figures.count(strips, "gray") + " beside dithers; measure the levels in another way");
        }
    }

    /** The letter of a strip. */
    public static String letter(int strip) {
        return String.valueOf((char) ('A' + strip));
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
    Window side(Window patch, boolean after) {
        int deep = Math.min(lane, 5 * period() / 2);
        int from = after ? lane - deep : 0;
        return sideways
                ? new Window(patch.x() + from, patch.y(), deep, patch.height())
                : new Window(patch.x(), patch.y() + from, patch.width(), deep);
    }

    /** The pixels after which a dither repeats. Any square of this side has its exact share of white. */
    public int period() {
        return DitherScale.period(Math.min(step, lane) >= ROOMY_PATCH);
    }

    private Window area(int atStep, int across, int deep) {
        int along = (atStep - LETTERS) * step;
        return sideways
                ? new Window(region.x() + across, region.y() + along, deep, step)
                : new Window(region.x() + along, region.y() + across, step, deep);
    }
}
