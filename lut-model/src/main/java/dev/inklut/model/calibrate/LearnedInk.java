package dev.inklut.model.calibrate;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.fit.LeastSquares;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.TemperatureLaw;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A panel's ink as far as tuning has seen it. The model is refitted to all readings, the later ones weighing more, and is
 * held near the profile that it started from. What the fit still misses near a level is added to its predictions.
 */
public final class LearnedInk {
    /** How far each figure may be expected to lie from the default's: speed, its asymmetry, exponent, onset, toe, shoulder, overshoot. */
    private static final double[] PRIOR_WIDTHS = {0.7, 0.3, 0.4, 4, 0.35, 0.35, 0.5};

    private static final double CALIBRATED_PRIOR_SHARE = 0.4;
    private static final double MOST_WIDTHS = 4;

    /** How well a reading and the model can be expected to agree. */
    private static final double READING_ERROR = 0.015;

    private static final double FIT_WEIGHT_PER_ROUND = 0.7;
    private static final double RESIDUAL_WEIGHT_PER_ROUND = 0.25;

    /** A residual counts for levels within about this of its own. */
    private static final double RESIDUAL_REACH = 0.15;

    /** Another gray has other pulses, so its residual says less than a gray's own. */
    private static final double OTHER_GRAY_WEIGHT = 0.04;

    /** With no reading near, the residual fades toward none. */
    private static final double NO_RESIDUAL_WEIGHT = 0.01;

    private static final int FOLDS = 4;

    /** Readings that the model misses by more than this, RMS, describe no ink. */
    private static final double WORST_ERROR = 0.2;

    /** A few readings that happen to fit say little, so the error is at least this over the root of their number. */
    private static final double FEW_READINGS_ERROR = 0.1;

    private final Profile start;
    private final List<Sample> samples = new ArrayList<>();
    private final InkModel model;
    private final double[] fitted;

    /** A reading so many rounds ago, when the ink took {@code stretch} times as long as now. */
    private record Sample(int gray, PixelPath path, double level, int age, double stretch) {
        double predicted(InkModel model) {
            return path.level(model.stretched(stretch));
        }
    }

    /** Learns from some rounds, oldest first, for the temperature of the profile. With none, it is that profile's ink. */
    public LearnedInk(Profile start, List<GlassReading> rounds) {
        this.start = start;
        for (int round = 0; round < rounds.size(); round++) {
            double stretch =
                    TemperatureLaw.stretch(rounds.get(round).celsius()) / TemperatureLaw.stretch(start.celsius());
            for (GlassReading.Gray gray : rounds.get(round).grays()) {
                samples.add(new Sample(gray.gray(), gray.path(), gray.level(), rounds.size() - 1 - round, stretch));
            }
        }
        this.model = samples.isEmpty() ? start.model() : fit(samples);
        this.fitted =
                samples.stream().mapToDouble(sample -> sample.predicted(model)).toArray();
    }

    /** Whether the glass has been read at all. */
    public boolean hasReadings() {
        return !samples.isEmpty();
    }

    /** The refitted model, without the residuals. */
    public InkModel model() {
        return model;
    }

    /** The level that a gray is expected to show if its pixels take a path. */
    public double level(int gray, PixelPath path) {
        double predicted = path.level(model);
        double sum = 0;
        double weights = NO_RESIDUAL_WEIGHT;
        for (int index = 0; index < fitted.length; index++) {
            Sample sample = samples.get(index);
            double distance = (fitted[index] - predicted) / RESIDUAL_REACH;
            double weight = Math.pow(RESIDUAL_WEIGHT_PER_ROUND, sample.age())
                    * Math.exp(-distance * distance)
                    * (sample.gray() == gray ? 1 : OTHER_GRAY_WEIGHT);
            sum += weight * (sample.level() - fitted[index]);
            weights += weight;
        }
        return Math.max(0, Math.min(1, predicted + sum / weights));
    }

    /**
     * The refitted model as a profile. Its error is that on grays which were left out of the fit.
     *
     * @throws InputException if nothing was measured, or no ink fits the readings
     */
    public Profile profile(String panel, Controller controller) {
        DriveRange reach = DriveRange.of(samples.stream()
                .flatMap(sample -> sample.path().drives().stream())
                .toList());
        if (Double.isInfinite(reach.shortestMs())) {
            throw new InputException("nothing has been measured yet, so there is no profile to save");
        }
        double squares = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            int leftOut = fold;
            Map<Boolean, List<Sample>> split =
                    samples.stream().collect(Collectors.partitioningBy(sample -> sample.gray() % FOLDS == leftOut));
            InkModel others = fit(requireNonNull(split.get(false)));
            squares += requireNonNull(split.get(true)).stream()
                    .mapToDouble(sample -> Math.pow(sample.predicted(others) - sample.level(), 2))
                    .sum();
        }
        double error = Math.sqrt(Math.max(squares, FEW_READINGS_ERROR * FEW_READINGS_ERROR) / samples.size());
        if (error > WORST_ERROR) {
            throw new InputException(
                    "the readings contradict each other, so they give no profile: the best ink misses them by "
                            + Figures.level(error) + " RMS. Take back the round that is wrong");
        }
        boolean celsiusKnown = start.carriedToC() != null
                || (start.evidence() != null && start.evidence().temperatureC() != null);
        return new Profile(
                model,
                new Profile.Evidence(
                        panel,
                        controller,
                        celsiusKnown ? start.celsius() : null,
                        error,
                        samples.size(),
                        reach.lowestVolts(),
                        reach.highestVolts(),
                        reach.shortestMs()));
    }

    /** The parameters count in widths of the prior, from the starting profile. */
    private InkModel fit(List<Sample> seen) {
        double[] lowest = new double[PRIOR_WIDTHS.length];
        double[] highest = new double[PRIOR_WIDTHS.length];
        Arrays.fill(lowest, -MOST_WIDTHS);
        Arrays.fill(highest, MOST_WIDTHS);
        UnaryOperator<double[]> errors = at -> {
            InkModel ink = ink(at);
            return DoubleStream.concat(
                            seen.stream()
                                    .mapToDouble(sample -> Math.pow(FIT_WEIGHT_PER_ROUND, sample.age())
                                            * (sample.predicted(ink) - sample.level())
                                            / READING_ERROR),
                            Arrays.stream(at))
                    .toArray();
        };
        // Ink that is much faster than a start leaves every gray at an end, where the fit has no slope to follow.
        List<double[]> starts = Stream.of(0.0, 1.0)
                .map(slower -> Arrays.copyOf(new double[] {slower}, PRIOR_WIDTHS.length))
                .toList();
        return ink(new LeastSquares(errors, lowest, highest).bestFrom(starts));
    }

    private InkModel ink(double[] widths) {
        double[] by = new double[widths.length];
        Arrays.setAll(
                by,
                index -> widths[index] * PRIOR_WIDTHS[index] * (start.evidence() == null ? 1 : CALIBRATED_PRIOR_SHARE));
        InkModel base = start.model().stretched(Math.exp(by[0]));
        return new InkModel(
                base.toBlackMs() * Math.exp(by[1] / 2),
                base.toWhiteMs() / Math.exp(by[1] / 2),
                Math.max(0.3, base.voltageExponent() + by[2]),
                Math.max(0, Math.min(1000, base.onsetMs() + by[3])),
                Math.max(0, base.overshoot() + by[6]),
                Math.max(0.1, Math.min(10, base.toe() * Math.exp(by[4]))),
                Math.max(0.1, Math.min(10, base.shoulder() * Math.exp(by[5]))),
                base.spread());
    }
}
