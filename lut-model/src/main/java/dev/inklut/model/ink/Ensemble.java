package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The inks that a panel may really have. What holds on all of them can be relied on, and the rest is uncertain.
 *
 * @param likeliest the ink that single figures are predicted with
 * @param inks every ink, the likeliest among them
 * @param margin how far a real level may lie beyond those of the inks
 */
public record Ensemble(InkModel likeliest, List<InkModel> inks, double margin) {
    /** Real panels run from about 0.6 to 1.8 times the speed of the default ink. */
    private static final List<Double> SPEEDS = List.of(0.6, 0.8, 1.0, 1.35, 1.8);

    /** The same data fitted with one population of particles. It starts later, ends more softly, and is linear in voltage. */
    private static final InkModel OTHER_SHAPE = new InkModel(66, 78, 1, 6, 0, 1.9, 3);

    /** A mid gray moves by about this much when the ink's speed changes by a factor of e. */
    private static final double LEVEL_PER_LOG_SPEED = 0.6;

    /** What no change of speed explains, such as a panel that darkens faster than it lightens. */
    private static final double USUAL_MARGIN = 0.03;

    public Ensemble {
        inks = List.copyOf(inks);
    }

    /** The inks of panels that nobody has measured, around the default ink or around that ink at another temperature. */
    public static Ensemble unmeasured(InkModel likeliest) {
        InkModel other = OTHER_SHAPE.stretched(likeliest.toBlackMs() / InkModel.UNCALIBRATED.toBlackMs());
        return new Ensemble(
                likeliest,
                SPEEDS.stream()
                        .flatMap(speed -> Stream.of(likeliest.stretched(1 / speed), other.stretched(1 / speed)))
                        .toList(),
                USUAL_MARGIN);
    }

    /** The inks that lie within about twice a calibration's RMS error. */
    public static Ensemble measured(InkModel fitted, double error) {
        double margin = Math.min(error, USUAL_MARGIN);
        double factor = Math.exp((2 * error - margin) / LEVEL_PER_LOG_SPEED);
        return new Ensemble(fitted, List.of(fitted.stretched(factor), fitted, fitted.stretched(1 / factor)), margin);
    }

    /** For callers that have only a model: the default ink stands for any panel, and another model for itself. */
    public static Ensemble of(InkModel model) {
        return model.equals(InkModel.UNCALIBRATED) ? unmeasured(model) : new Ensemble(model, List.of(model), 0);
    }

    /** Whether an ink gets less far from black than the likeliest, in the time that takes the likeliest partway. */
    public boolean isSlower(InkModel ink) {
        return progress(ink) < progress(likeliest);
    }

    /** The ink that gets least far in that time. */
    public InkModel slowest() {
        return Collections.min(inks, Comparator.comparingDouble(this::progress));
    }

    /** The ink that gets furthest in that time. */
    public InkModel fastest() {
        return Collections.max(inks, Comparator.comparingDouble(this::progress));
    }

    private double progress(InkModel ink) {
        return ink.response(new Drive.Pulse(-InkModel.REFERENCE_VOLTS, likeliest.toWhiteMs() / 3, Place.WHOLE))
                .applyAsDouble(0);
    }

    /** Where each level of passes may end. */
    public List<LevelRange> ranges(Passes passes) {
        List<Passes.Ends> all = passes.ends(inks);
        return IntStream.range(0, passes.count())
                .mapToObj(level -> covering(all.stream()
                        .flatMapToDouble(ends -> DoubleStream.of(
                                ends.fromBlack().get(level), ends.fromWhite().get(level)))))
                .toList();
    }

    /** Where a pixel may end, from any of its starts. */
    public LevelRange range(PixelPath path) {
        return covering(inks.stream().flatMapToDouble(ink -> Arrays.stream(path.ends(ink))));
    }

    /** The range around the levels that the inks give. */
    LevelRange covering(DoubleStream levels) {
        DoubleSummaryStatistics all = levels.summaryStatistics();
        return new LevelRange(Math.max(0, all.getMin() - margin), Math.min(1, all.getMax() + margin));
    }
}
