package dev.inklut.model.solve;

import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Rail;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The drive that one gray gets beyond that of the gray before it: frames on the strong rail that darkens, then on the weak one, at one rate. */
record StairStep(Stencil rate, int strongFrames, int weakFrames) {
    /** What it is worth, in level, to stay at the table's own rate. */
    private static final double OTHER_RATE_COST = 0.002;

    /** Little is known about low voltages, so each weak frame has to earn its place. */
    private static final double WEAK_FRAME_COST = 0.002;

    /** Beyond this, coming nearer to the level outweighs the other costs. */
    private static final double NEAR_ENOUGH = 0.02;

    private static final int MOST_WEAK_FRAMES = 16;

    /** Two grays that were asked to differ should not come out the same for a small gain. */
    private static final double NO_STEP_COST = 0.02;

    /** Slow ink that is at rest hardly moves under a pulse shorter than this. */
    private static final double WAKING_MS = 10;

    /**
     * The step that comes nearest to a level.
     *
     * @param fromRest whether it is the first of its pass
     * @param shortOf how far a step falls short of that level; negative if it goes beyond
     * @param risk what else speaks against a step
     */
    static StairStep nearest(
            Stencil stencil,
            boolean fromRest,
            double mostMs,
            ToDoubleFunction<StairStep> shortOf,
            ToDoubleFunction<StairStep> risk) {
        List<StairStep> steps = new ArrayList<>();
        for (Stencil rate : stencil.fineRates()) {
            int frames = 0;
            while (shortOf.applyAsDouble(new StairStep(rate, frames + 1, 0)) > 0
                    && (frames + 2) * rate.frameMs() <= mostMs) {
                frames++;
            }
            boolean trims = rate.hasWeakRail() && rate.rateCode() == stencil.rateCode();
            for (int weak = 0; weak <= (trims ? MOST_WEAK_FRAMES : 0); weak++) {
                steps.add(new StairStep(rate, frames, weak));
            }
            steps.add(new StairStep(rate, frames + 1, 0));
        }
        return steps.stream()
                .filter(step -> step.durationMs() <= mostMs)
                .map(step -> Map.entry(
                        step,
                        missCost(Math.abs(shortOf.applyAsDouble(step)))
                                + step.cost(stencil, fromRest)
                                + risk.applyAsDouble(step)))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(none(stencil));
    }

    /** What a miss costs against changed bytes, time and doubt. */
    static double missCost(double miss) {
        return miss + 5 * Math.max(0, miss - NEAR_ENOUGH);
    }

    static StairStep none(Stencil stencil) {
        return new StairStep(stencil, 0, 0);
    }

    Plan plan() {
        return Plan.IDLE.then(Rail.VSH1, strongFrames).then(Rail.VSH2, weakFrames);
    }

    Drive drive() {
        return rate.drive(plan());
    }

    double durationMs() {
        return (strongFrames + weakFrames) * rate.frameMs();
    }

    private double cost(Stencil own, boolean fromRest) {
        boolean mayDoNothing = durationMs() == 0 || (fromRest && durationMs() < WAKING_MS);
        return (mayDoNothing ? NO_STEP_COST : 0)
                + WEAK_FRAME_COST * weakFrames
                + (rate.rateCode() == own.rateCode() ? 0 : OTHER_RATE_COST);
    }
}
