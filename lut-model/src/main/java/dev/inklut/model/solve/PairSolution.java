package dev.inklut.model.solve;

import dev.inklut.model.waveform.Waveform;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;

/** An overlay and its revert, solved within one time limit, since the user waits for both. */
public record PairSolution(Solution overlay, Solution revert) {
    /** Gives the overlay up to half of the time, and the revert, which drives at least as long, the rest. */
    static PairSolution within(
            double maxMs, DoubleFunction<Solution> overlay, BiFunction<Waveform, Double, Solution> revert) {
        Solution first = overlay.apply(maxMs / 2);
        return new PairSolution(
                first, revert.apply(first.waveform(), maxMs - first.waveform().durationMs()));
    }

    /** How long the two last together. */
    public double durationMs() {
        return overlay.waveform().durationMs() + revert.waveform().durationMs();
    }
}
