package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * The ink as a position between 0 and 1 that relaxes toward the end it is driven to.
 *
 * <p>Under V volts the position x follows {@code dx/dt = (end - x) × (|V| / 15)^exponent / τ}, stops at 0 and 1, and
 * shows as the level {@code 1 - (1 - x^toe)^shoulder}. With a {@code spread}, three populations of particles each move
 * like that at a speed of their own, and their mean position shows.
 *
 * @param toBlackMs τ toward black, at 15 V
 * @param toWhiteMs τ toward white, at 15 V
 * @param voltageExponent how steeply speed grows with voltage
 * @param onsetMs how long the ink stays put after the drive starts or reverses
 * @param overshoot how far beyond 0 and 1 the ends lie: at 0 the ink creeps up to them, and with more it arrives at speed
 * @param toe bends the tone curve near black
 * @param shoulder bends the tone curve near white
 * @param spread how many times faster the fastest population is than the middle one, and that than the slowest; 1 for a
 *     single population
 */
public record InkModel(
        double toBlackMs,
        double toWhiteMs,
        double voltageExponent,
        double onsetMs,
        double overshoot,
        double toe,
        double shoulder,
        double spread)
        implements Ink {
    /**
     * The model for a panel that has not been measured, at 22 °C. It is fitted to E Ink's factory waveforms for two
     * parallel panels, and other glass is often 0.6 to 1.8 times as fast: see {@link Ensemble}. Those data are all at 15 V,
     * so the voltage exponent rests on one report about an SSD1677 panel.
     */
    public static final InkModel UNCALIBRATED = new InkModel(137, 163, 1.6, 2.8, 0.59, 1.6, 2.5, 1.7);

    private static final double LONGEST_ONSET_MS = 1000;

    static final double REFERENCE_VOLTS = 15;

    public InkModel {
        boolean valid = toBlackMs > 0
                && toWhiteMs > 0
                && voltageExponent > 0
                && onsetMs >= 0
                && onsetMs <= LONGEST_ONSET_MS
                && overshoot >= 0
                && toe > 0
                && shoulder > 0
                && spread >= 1;
        if (!valid || !Double.isFinite(toBlackMs + toWhiteMs + voltageExponent + overshoot + toe + shoulder + spread)) {
            throw new IllegalArgumentException("the ink's figures must be positive, and its onset at most 1000 ms");
        }
    }

    /** An ink with a single population of particles. */
    public InkModel(
            double toBlackMs,
            double toWhiteMs,
            double voltageExponent,
            double onsetMs,
            double overshoot,
            double toe,
            double shoulder) {
        this(toBlackMs, toWhiteMs, voltageExponent, onsetMs, overshoot, toe, shoulder, 1);
    }

    @Override
    public DoubleUnaryOperator response(Drive drive) {
        return after(motion -> motion.play(drive));
    }

    /** The level at {@code ms} into the drive, as a function of the level before it. */
    public DoubleUnaryOperator responseAt(Drive drive, double ms) {
        return after(motion -> motion.playUntil(drive, ms));
    }

    /** Reports the level between two times, in order, at points about {@code stepMs} apart or at the ends of phases. */
    public void trace(Drive drive, double start, double fromMs, double toMs, double stepMs, Points points) {
        new PixelTracer(new Particles(this, start), fromMs, toMs, stepMs, points).trace(drive);
    }

    /** The same ink, taking so many times as long toward black and toward white, and with another onset. */
    public InkModel paced(double toBlack, double toWhite, double onset) {
        return new InkModel(
                toBlackMs * toBlack, toWhiteMs * toWhite, voltageExponent, onset, overshoot, toe, shoulder, spread);
    }

    /** The same ink, taking so many times as long over everything. */
    public InkModel stretched(double factor) {
        return paced(factor, factor, Math.min(LONGEST_ONSET_MS, onsetMs * factor));
    }

    /** Receives the points of a curve. */
    @FunctionalInterface
    public interface Points {
        void add(double ms, double level);
    }

    /** A motion at rest for each population. */
    List<Motion> motions() {
        return spread == 1
                ? List.of(new Motion(this, 1))
                : List.of(new Motion(this, 1 / spread), new Motion(this, 1), new Motion(this, spread));
    }

    private DoubleUnaryOperator after(Function<Motion, ClampedLinearMap> play) {
        List<Motion> motions = motions();
        ClampedLinearMap[] travels = new ClampedLinearMap[motions.size()];
        Arrays.setAll(travels, each -> play.apply(motions.get(each)));
        if (Arrays.stream(travels).allMatch(ClampedLinearMap.NONE::equals)) {
            return start -> Math.max(0, Math.min(1, start));
        }
        return start -> {
            double position = position(start);
            double sum = 0;
            for (ClampedLinearMap travel : travels) {
                sum += travel.apply(position);
            }
            return level(sum / travels.length);
        };
    }

    double level(double position) {
        return 1 - Math.pow(1 - Math.pow(position, toe), shoulder);
    }

    double position(double level) {
        return Math.pow(1 - Math.pow(1 - Math.max(0, Math.min(1, level)), 1 / shoulder), 1 / toe);
    }

    /** What a steady voltage does once the ink is moving. */
    ClampedLinearMap travel(double volts, double ms) {
        double rate =
                Math.pow(Math.abs(volts) / REFERENCE_VOLTS, voltageExponent) / (volts > 0 ? toBlackMs : toWhiteMs);
        double left = Math.exp(-rate * ms);
        double end = volts > 0 ? -overshoot : 1 + overshoot;
        return new ClampedLinearMap(left, end * (1 - left), 0, 1);
    }
}
