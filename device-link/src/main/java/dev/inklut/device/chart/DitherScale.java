package dev.inklut.device.chart;

import dev.inklut.model.ink.Lightness;
import dev.inklut.model.solve.GraySet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a dither's share of white into a level. Light mixes linearly and levels are even in L*, so this needs the contrast.
 *
 * @param black how much light black gives, as a share of white's
 */
public record DitherScale(double black) {
    /** E-paper has a contrast of about 12:1. At 10:1 or 15:1, a mid gray reads about 0.01 off. */
    public static final DitherScale GLASS = new DitherScale(1 / 12.0);

    /** A picture of the virtual glass has the screen's own black. */
    public static final DitherScale SCREEN = new DitherScale(0);

    public static DitherScale of(boolean onGlass) {
        return onGlass ? GLASS : SCREEN;
    }

    /** The levels of all the grays, from the darkest, given the dither that each strip looks like. */
    public List<Double> levels(GraySet set, ChartName name, List<Double> dithers, List<Double> expected) {
        List<Integer> strips = name.strips(set);
        double dark = light(
                name.dark() == ChartName.BASE ? 0 : expected.get(set.grays().indexOf(name.dark())));
        double light = light(
                name.light() == ChartName.BASE ? 1 : expected.get(set.grays().indexOf(name.light())));
        return IntStream.range(0, expected.size())
                .mapToObj(rank -> {
                    int strip = strips.indexOf(set.grays().get(rank));
                    return strip < 0
                            ? expected.get(rank)
                            : level(dark + (light - dark) * dithers.get(strip) / RampLayout.STEPS);
                })
                .toList();
    }

    private double light(double level) {
        double lowest = Lightness.lightness(black);
        return Lightness.luminance(lowest + level * (100 - lowest));
    }

    private double level(double light) {
        double lowest = Lightness.lightness(black);
        return Math.max(0, Math.min(1, (Lightness.lightness(light) - lowest) / (100 - lowest)));
    }
}
