package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;
import java.util.function.DoubleUnaryOperator;

/**
 * The ink as a position between 0 and 1 that relaxes toward the end it is driven to.
 *
 * <p>Under V volts the position x follows {@code dx/dt = (end - x) × (|V| / 15)^exponent / τ}, stops at 0 and 1, and
 * shows as the level {@code 1 - (1 - x^toe)^shoulder}.
 *
 * @param toBlackMs τ toward black, at 15 V
 * @param toWhiteMs τ toward white, at 15 V
 * @param voltageExponent how steeply speed grows with voltage
 * @param onsetMs how long the ink stays put after the drive starts or reverses
 * @param overshoot how far beyond 0 and 1 the ends lie: at 0 the ink creeps up to them, and with more it arrives at speed
 * @param toe bends the tone curve near black
 * @param shoulder bends the tone curve near white
 */
public record InkModel(
        double toBlackMs,
        double toWhiteMs,
        double voltageExponent,
        double onsetMs,
        double overshoot,
        double toe,
        double shoulder)
        implements Ink {
    /** The model for a panel that has not been measured. It predicts order and rough spacing only. */
    public static final InkModel UNCALIBRATED = new InkModel(70, 70, 1, 0, 0, 1, 1);

    private static final double REFERENCE_VOLTS = 15;

    public InkModel {
        boolean valid = toBlackMs > 0
                && toWhiteMs > 0
                && voltageExponent > 0
                && onsetMs >= 0
                && onsetMs <= 1000
                && overshoot >= 0
                && toe > 0
                && shoulder > 0;
        if (!valid || !Double.isFinite(toBlackMs + toWhiteMs + voltageExponent + overshoot + toe + shoulder)) {
            throw new IllegalArgumentException("the ink's figures must be positive, and its onset at most 1000 ms");
        }
    }

    @Override
    public DoubleUnaryOperator response(Drive drive) {
        Travel travel = new Motion(this).play(drive);
        return start -> level(travel.apply(position(start)));
    }

    /** The level at {@code ms} into the drive, as a function of the level before it. */
    public DoubleUnaryOperator responseAt(Drive drive, double ms) {
        Travel travel = new Motion(this).playUntil(drive, ms);
        return start -> level(travel.apply(position(start)));
    }

    /** Reports the level between two times, in order, at points about {@code stepMs} apart or at the ends of phases. */
    public void trace(Drive drive, double start, double fromMs, double toMs, double stepMs, Points points) {
        new Tracer(this, position(start), fromMs, toMs, stepMs, points).trace(drive);
    }

    /** The same ink, taking so many times as long toward black and toward white, and with another onset. */
    public InkModel paced(double toBlack, double toWhite, double onset) {
        return new InkModel(toBlackMs * toBlack, toWhiteMs * toWhite, voltageExponent, onset, overshoot, toe, shoulder);
    }

    /** Receives the points of a curve. */
    @FunctionalInterface
    public interface Points {
        void add(double ms, double level);
    }

    double level(double position) {
        return 1 - Math.pow(1 - Math.pow(position, toe), shoulder);
    }

    double position(double level) {
        return Math.pow(1 - Math.pow(1 - Math.max(0, Math.min(1, level)), 1 / shoulder), 1 / toe);
    }

    /** What a steady voltage does once the ink is moving. */
    Travel travel(double volts, double ms) {
        double rate =
                Math.pow(Math.abs(volts) / REFERENCE_VOLTS, voltageExponent) / (volts > 0 ? toBlackMs : toWhiteMs);
        double left = Math.exp(-rate * ms);
        double end = volts > 0 ? -overshoot : 1 + overshoot;
        return new Travel(left, end * (1 - left), 0, 1);
    }
}
