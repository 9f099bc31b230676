package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses readings that no ink could give, and names the likely cause. They would spoil every later round. */
final class PossibleReadings {
    /** The likely inks are widened by these factors of time, and of time toward black against toward white. */
    private static final List<Double> STRETCHES = List.of(0.5, 0.7, 0.85, 1.0, 1.2, 1.4, 2.0);

    private static final List<Double> LEANS = List.of(0.7, 1.0, 1.4);

    /** The model has missed real glass by up to this much, at its best speed. */
    private static final double WORST_MISFIT = 0.25;

    /** Readings that have the look of a usual mistake must fit this well to be believed. */
    private static final double GOOD_FIT = 0.1;

    private static final double ALL_EQUAL = 0.02;

    /** E-paper's white reflects less than this. */
    private static final double HIGHEST_REFLECTANCE = 0.6;

    /** For each ink, the level of each gray. */
    private final List<double[]> candidates = new ArrayList<>();

    PossibleReadings(List<PixelPath> paths, double celsius) {
        for (InkModel ink : Profile.UNCALIBRATED.carriedTo(celsius).ensemble().inks()) {
            for (double stretch : STRETCHES) {
                for (double lean : LEANS) {
                    InkModel paced = ink.paced(stretch * lean, stretch / lean, ink.onsetMs());
                    candidates.add(paths.stream()
                            .mapToDouble(path -> path.level(paced))
                            .toArray());
                }
            }
        }
    }

    /** Takes a level for each gray, from the darkest. */
    void require(List<Double> levels) {
        double misfit = misfit(levels);
        if (misfit <= GOOD_FIT) {
            return;
        }
        List<Double> reversed = new ArrayList<>(levels);
        Collections.reverse(reversed);
        if (Collections.max(levels) - Collections.min(levels) < ALL_EQUAL && levels.size() > 1) {
            throw refusal(
                    levels,
                    "they are all the same, and the LUT's grays differ. Perhaps one patch was read each time, or the panel did not play the LUT");
        }
        if (misfit(reversed) < misfit / 2) {
            throw refusal(
                    levels,
                    "they seem to run from the lightest, or to count 1 as black. Give them darkest first, with 0 for black");
        }
        if (misfit > WORST_MISFIT) {
            throw refusal(
                    levels,
                    Collections.max(levels) < HIGHEST_REFLECTANCE
                            ? "they look like reflectances. A level runs from the panel's own black, 0, to its own white, 1, evenly in L*"
                            : "the nearest ink is off by " + Figures.level(misfit)
                                    + ". Check their order, and that they are of this LUT");
        }
    }

    /** How far off the worst gray is, on the ink that fits best. */
    private double misfit(List<Double> levels) {
        return candidates.stream()
                .mapToDouble(ink -> IntStream.range(0, ink.length)
                        .mapToDouble(gray -> Math.abs(ink[gray] - levels.get(gray)))
                        .max()
                        .orElse(0))
                .min()
                .orElseThrow();
    }

    private static InputException refusal(List<Double> levels, String cause) {
        return new InputException("no ink gives the readings "
                + Figures.series(levels.stream().map(Figures::level).toList(), "and") + ": " + cause);
    }
}
