package dev.inklut.device.chart;

import dev.inklut.model.ink.Ink;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * An ink that follows other equations than the fitted model: particles with inertia drift between two walls, at a
 * speed that grows with the voltage above a threshold, and are seen through a scattering layer.
 */
record ParticleInk(double crossToBlackMs, double crossToWhiteMs, double thresholdVolts, double inertiaMs)
        implements Ink {
    private static final double STEP_MS = 0.25;
    private static final double DEPTH = 1.1;

    @Override
    public DoubleUnaryOperator response(Drive drive) {
        return start -> {
            double[] state = {-Math.log(1 - start * (1 - Math.exp(-DEPTH))) / DEPTH, 0};
            play(drive, state);
            play(new Drive.Pulse(0, 10 * inertiaMs, Place.WHOLE), state);
            return (1 - Math.exp(-DEPTH * state[0])) / (1 - Math.exp(-DEPTH));
        };
    }

    private void play(Drive drive, double[] state) {
        if (drive instanceof Drive.Loop loop) {
            IntStream.range(0, loop.runs()).forEach(run -> loop.steps().forEach(step -> play(step, state)));
            return;
        }
        double volts = ((Drive.Pulse) drive).volts();
        double pull = Math.max(0, Math.abs(volts) - thresholdVolts)
                / (15 - thresholdVolts)
                / (volts > 0 ? -crossToBlackMs : crossToWhiteMs);
        int steps = (int) Math.ceil(drive.durationMs() / STEP_MS);
        double ms = drive.durationMs() / steps;
        for (int step = 0; step < steps; step++) {
            state[1] += (pull - state[1]) * ms / inertiaMs;
            // The fluid thickens near the walls.
            state[0] = Math.max(0, Math.min(1, state[0] + state[1] * ms * (0.6 + 2 * state[0] * (1 - state[0]))));
        }
    }
}
