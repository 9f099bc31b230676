package dev.inklut.model.solve;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the {@link Staircase} for an ensemble of inks and a time limit, and says what the limit cost. */
record StaircaseSearch(Stencil stencil, Ensemble ensemble, double tolerance, Runnable tick) {
    /** Beyond this, a result is no longer what was asked for, even as a first try on unknown glass. */
    static final double WORST_MISS = 0.25;

    private static final double DISTINCT = 0.04;

    /** The steps and their mirrors leave at least half of the time to the erasing pass. */
    private static final double STEPS_SHARE = 0.25;

    private static final int MOST_SHORTENINGS = 6;

    private record Found(Staircase staircase, Passes passes, GrayMargin margin) {}

    PassSolution solve(List<Double> targets, double maxMs) {
        Found best = within(targets, maxMs);
        GrayMargin margin = best.margin();
        boolean hurried = best.staircase().frames() < wantedFrames();
        String limit = "the time limit of " + Figures.ms(maxMs);
        List<String> concessions = new ArrayList<>();
        if (hurried) {
            double wantedMs = new Staircase(stencil, wantedFrames(), maxMs, 0).eraseMs();
            concessions.add(limit + " cut the erase from " + Figures.ms(wantedMs) + " to "
                    + Figures.ms(best.staircase().eraseMs())
                    + ", so on slow ink up to " + Figures.level(margin.ghost())
                    + " of the last image stays as ghosting, and the contrast falls to "
                    + Figures.level(margin.contrast()));
        }
        if (targets.size() <= Row.PIXEL_ROWS && margin.gap() < DISTINCT) {
            concessions.add("on some inks two grays come within " + Figures.level(Math.max(0, margin.gap()))
                    + " of each other");
        }
        if (margin.miss() > tolerance) {
            concessions.add("a gray is predicted " + Figures.level(margin.miss()) + " from its target, since "
                    + (hurried ? "time is short" : "frames of " + Figures.ms(stencil.frameMs()) + " are coarse steps")
                    + " and the grays are to keep their order");
        }
        if (margin.miss() <= WORST_MISS && best.passes().durationMs() <= maxMs + 1e-6) {
            return new PassSolution(best.passes(), Optional.empty(), concessions);
        }
        return new PassSolution(
                best.passes(),
                Optional.of((hurried ? limit + " is too short" : RowPicker.coarse(stencil))
                        + "; in the nearest result a level is off by " + Figures.level(margin.miss())),
                concessions);
    }

    /** How long a balanced pass must drive to take the slowest ink to both ends. */
    int wantedFrames() {
        double voltFrames = 0;
        for (Rail rail : List.of(Rail.VSH1, Rail.VSL)) {
            for (InkModel ink : ensemble.inks()) {
                voltFrames = Math.max(voltFrames, eraseFrames(ink, rail) * Math.abs(stencil.volts(rail)));
            }
        }
        return (int) Math.ceil(voltFrames / stencil.volts(Rail.VSH1) - voltFrames / stencil.volts(Rail.VSL));
    }

    /** What an erase leaves may not show at black or white, and yet show in a mid gray, so it is judged there too. */
    private int eraseFrames(InkModel ink, Rail rail) {
        Rail back = PlanSearch.opposite(rail);
        Plan toMidGray = Plan.IDLE.then(back, stencil.saturating(ink, back, 0.5));
        int frames = stencil.saturating(ink, rail, tolerance / 2);
        while (frames * stencil.frameMs() < PlanSearch.LONGEST_MS / 2
                && new PixelPath(
                                        PixelPath.BLACK_AND_WHITE,
                                        List.of(stencil.drive(
                                                Plan.IDLE.then(rail, frames).then(toMidGray))))
                                .ghost(ink)
                        > tolerance) {
            frames++;
        }
        return frames;
    }

    private Found within(List<Double> targets, double maxMs) {
        double limitMs = Math.min(maxMs, PlanSearch.LONGEST_MS);
        double stepsMs = targets.size() <= Row.PIXEL_ROWS ? limitMs : STEPS_SHARE * limitMs;
        int frames = Math.min(wantedFrames(), (int) (limitMs / stencil.frameMs()) - 1);
        double restMs = PhaseEdits.FULL_REST_MS;
        for (int round = 0; ; round++) {
            tick.run();
            Staircase staircase = new Staircase(stencil, Math.max(2, frames), stepsMs, restMs);
            Passes passes = staircase.build(targets, (gray, path) -> path.level(ensemble.likeliest()));
            double overMs = passes.durationMs() - limitMs;
            if (overMs <= 1e-6 || round == MOST_SHORTENINGS) {
                return new Found(staircase, passes, GrayMargin.of(passes, targets, ensemble));
            }
            // The rests are given up before the erase is.
            frames -= restMs > 0 ? 0 : (int) Math.ceil(overMs / stencil.frameMs());
            restMs = 0;
        }
    }
}
