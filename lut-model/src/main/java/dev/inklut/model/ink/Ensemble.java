package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

    /** That shape explains no panel better when it is fast, and would make every weak rail far too strong there. */
    private static final List<Double> OTHER_SHAPES_SPEEDS = List.of(0.6, 1.0);

    /** Fitted to the Murphy M3, taken for ±15 V. It darkens about twice as fast as it lightens. */
    private static final InkModel LOPSIDED = new InkModel(157, 162, 1.6, 1.3, 0.54, 2.6, 2.25, 2.15);

    /** After 230 ms toward white it is a tenth short, as the Xteink X3 is, and it then only creeps. That is the ghost of a fast refresh. */
    private static final InkModel SLOW_TAIL = new InkModel(186, 200, 1.6, 2.8, 0.42, 2.3, 2.7, 4);

    /** A mid gray moves by about this much when the ink's speed changes by a factor of e. */
    private static final double LEVEL_PER_LOG_SPEED = 0.6;

    /** What none of the inks explains. */
    private static final double USUAL_MARGIN = 0.03;

    public Ensemble {
        inks = List.copyOf(inks);
    }

    /** The inks of panels that nobody has measured, around the default ink or around that ink at another temperature. */
    public static Ensemble unmeasured(InkModel likeliest) {
        double stretch = likeliest.toBlackMs() / InkModel.UNCALIBRATED.toBlackMs();
        List<InkModel> inks = new ArrayList<>();
        SPEEDS.forEach(speed -> inks.add(likeliest.stretched(1 / speed)));
        OTHER_SHAPES_SPEEDS.forEach(speed -> inks.add(OTHER_SHAPE.stretched(stretch / speed)));
        inks.add(LOPSIDED.stretched(stretch));
        inks.add(SLOW_TAIL.stretched(stretch));
        return new Ensemble(likeliest, inks, USUAL_MARGIN);
    }

    /** The inks that pulses are sized and judged for. One with a slow tail is left out: it ghosts under every LUT, and twice the time would mend only a part of that. */
    public Ensemble arriving() {
        return new Ensemble(
                likeliest, inks.stream().filter(ink -> !hasSlowTail(ink)).toList(), margin);
    }

    /** How an ink differs from the likeliest, such as "a slower ink". */
    public String describe(InkModel ink) {

        if (ink.spread() == LOPSIDED.spread() && likeliest.spread() != ink.spread()) {
            return "an ink that darkens faster than it lightens";
        }
        return isSlower(ink) ? "a slower ink" : "a faster ink";
    }

    private boolean hasSlowTail(InkModel ink) {
        return ink.spread() >= SLOW_TAIL.spread() && likeliest.spread() < ink.spread();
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
