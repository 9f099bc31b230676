package dev.inklut.device.tune;

import dev.inklut.device.chart.ChartName;
import dev.inklut.device.chart.DitherScale;
import dev.inklut.device.chart.RampLayout;
import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.CornerMark;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.sheet.PatternSheet;
import dev.inklut.device.trial.Palette;
import dev.inklut.model.InputException;
import dev.inklut.model.solve.GraySet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;

/**
 * Each gray of a waveform as a lettered strip, beside a ramp of numbered black-and-white dithers. A dither's lightness is known
 * from its share of white, so a gray is measured by finding the dither that it looks like, by eye or in a photo.
 *
 * @param palette the shades of the trial that will draw it
 */
public record TuneChart(GraySet set, Palette palette) implements Picture {
    /** The number of the last dither, which is all white. */
    public static final int WHITE_DITHER = DitherScale.STEPS;

    private static final int LABEL_LETTERS = 2;

    /**
     * The grays that have a strip, in the order of their letters from A. The darkest and the lightest make the dithers, and so have
     * none, unless the waveform is an overlay.
     *
     * @throws InputException if there is none
     */
    public static List<Integer> strips(GraySet set) {
        return TuneStrips.of(set).grays;
    }

    /** The letter of a strip. */
    public static String letter(int strip) {
        return RampLayout.letter(strip);
    }

    /**
     * The levels that someone saw, from the darkest gray.
     *
     * @param dithers for each strip, the number of the dither that it looks like; it may lie between two
     * @param expected the levels that the grays were expected at. Those that have no strip are taken from here
     * @param onGlass whether it was seen on a panel, and not in a picture of the virtual one
     */
    public static List<Double> levels(GraySet set, List<Double> dithers, List<Double> expected, boolean onGlass) {
        if (dithers.size() != strips(set).size()
                || !dithers.stream().allMatch(dither -> dither >= 0 && dither <= WHITE_DITHER)) {
            throw new InputException("give a dither from 0 to " + WHITE_DITHER + " for each of the "
                    + strips(set).size() + " strips");
        }
        TuneStrips strips = TuneStrips.of(set);
        double dark = strips.darkLevel(expected);
        double light = strips.lightLevel(expected);
        return strips.levels(
                dithers.stream()
                        .map(dither -> DitherScale.of(onGlass).level(dither, dark, light))
                        .toList(),
                dark,
                light,
                expected);
    }

    /** A page turn in one pass is drawn over white, so that all of the chart has one history. */
    @Override
    public Optional<Picture> before() {
        return set.cycle().plan().isOneTransition() ? Optional.of(TestPattern.WHITE) : Optional.empty();
    }

    @Override
    public byte[] shades(int width, int height, List<Double> levels) {
        ChartName name = TuneStrips.of(set).name(width, height);
        List<Integer> strips = strips(set);
        RampLayout layout = new RampLayout(name, strips.size());
        int dark = shade(name.first(), false);
        int light = shade(name.second(), true);
        List<CornerMark> marks = name.marks();
        PatternSheet sheet = new PatternSheet(width, height, levels.size());
        sheet.paint((x, y) -> marks.stream().anyMatch(mark -> mark.isDark(x, y)) ? dark : light);
        for (int step = 0; step <= WHITE_DITHER; step++) {
            int dither = step;
            sheet.label(layout.number(step), Integer.toString(step), LABEL_LETTERS, dark);
            for (int ramp = 0; ramp <= strips.size(); ramp++) {
                fill(
                        sheet,
                        layout.dither(ramp, step),
                        (x, y) -> DitherScale.isWhite(dither, layout.period(), x, y) ? light : dark);
            }
        }
        for (int strip = 0; strip < strips.size(); strip++) {
            int gray = shade(strips.get(strip), false);
            sheet.label(layout.gray(strip, RampLayout.LETTERS), letter(strip), LABEL_LETTERS, dark);
            for (int step = 0; step <= WHITE_DITHER; step++) {
                fill(sheet, layout.gray(strip, step), (x, y) -> gray);
            }
        }
        return sheet.shades;
    }

    private int shade(int gray, boolean white) {
        if (set.goesByShade()) {
            return gray;
        }
        Predicate<Palette.Shade> wanted = gray == ChartName.BASE
                ? shade -> shade.row() == 0 && shade.onWhite() == white
                : shade -> shade.row() == gray;
        return palette.shades()
                .indexOf(palette.shades().stream().filter(wanted).findFirst().orElseThrow());
    }

    private static void fill(PatternSheet sheet, Window area, IntBinaryOperator shadeAt) {
        for (int y = area.y(); y < area.y() + area.height(); y++) {
            for (int x = area.x(); x < area.x() + area.width(); x++) {
                sheet.fill(x, y, 1, 1, shadeAt.applyAsInt(x, y));
            }
        }
    }
}
