package dev.inklut.model.testing;

import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * An ink of another kind than the product's: its velocity follows the voltage with a lag, so it starts late and coasts.
 *
 * @param shape the time constants, the ends and the tone curve; its onset is not used
 * @param coasts whether it goes on moving after the table's end, or stops there
 */
public record LaggingInk(InkModel shape, double lagMs, boolean coasts) implements Ink {
    private static final double STEP_MS = 2;

    @Override
    public DoubleUnaryOperator response(Drive drive) {
        return start -> {
            double[] state = {Math.pow(1 - Math.pow(1 - start, 1 / shape.shoulder()), 1 / shape.toe()), 0};
            play(drive, state);
            play(new Drive.Pulse(0, coasts ? 5 * lagMs : 0, Place.WHOLE), state);
            return 1 - Math.pow(1 - Math.pow(state[0], shape.toe()), shape.shoulder());
        };
    }

    private void play(Drive drive, double[] state) {
        if (drive instanceof Drive.Loop loop) {
            IntStream.range(0, loop.runs()).forEach(run -> loop.steps().forEach(step -> play(step, state)));
            return;
        }
        double volts = ((Drive.Pulse) drive).volts();
        double push = -Math.signum(volts) * Math.pow(Math.abs(volts) / 15, shape.voltageExponent());
        int steps = (int) Math.ceil(drive.durationMs() / STEP_MS);
        double ms = drive.durationMs() / steps;
        double kept = Math.exp(-ms / lagMs);
        for (int step = 0; step < steps; step++) {
            double moved = push * ms + (state[1] - push) * lagMs * (1 - kept);
            state[1] = push + (state[1] - push) * kept;
            double end = moved > 0 ? 1 + shape.overshoot() : -shape.overshoot();
            double left = Math.exp(-Math.abs(moved) / (moved > 0 ? shape.toWhiteMs() : shape.toBlackMs()));
            state[0] = Math.max(0, Math.min(1, end + (state[0] - end) * left));
        }
    }
}
