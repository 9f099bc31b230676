package dev.inklut.model.solve;

import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Rail;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds a page turn with grays in one pass. Black and white are those of a fast refresh. A gray goes to one end first, or the old text
 * would show through it, and then part of the way back.
 */
record OnePassSearch(PageTurnSearch turn) {
    /** In place of a shade, for a row that stays on ground. */
    static final int IDLE = -1;

    /** Text lies on white, so a gray that goes by way of black is seen to blink. It must leave this much less ghost to be chosen. */
    private static final double COST_OF_BLINKING = 0.03;

    /** A gray that depends on the old page by more than this on the likeliest ink is not one gray. */
    private static final double WORST_GHOST = 0.2;

    private static final int MOST_TRIM = 5;

    /** A miss that is within the tolerance still counts a little, so that the nearer of two plans wins. */
    private static final double MISS_WEIGHT = 0.5;

    Solution solve(List<Double> levels, List<Integer> shadeOfRow, double maxMs) {
        int white = levels.size() - 1;
        List<PlanSearch.Candidate> grays = levels.subList(1, white).stream()
                .map(level -> gray(level, turn.search().frames(maxMs)))
                .toList();
        Solution ends = turn.solve(List.of(levels.get(0), levels.get(white)), maxMs, pair -> {
            List<Plan> byShade = new ArrayList<>(List.of(pair.get(1), pair.get(0)));
            byShade.addAll(1, grays.stream().map(PlanSearch.Candidate::plan).toList());
            return shadeOfRow.stream()
                    .map(shade -> shade == IDLE ? Plan.IDLE : byShade.get(shade))
                    .toList();
        });
        List<String> concessions = new ArrayList<>(ends.concessions());
        Optional<String> shortfall = ends.shortfall();
        for (PlanSearch.Candidate gray : grays) {
            if (ghost(gray.plan(), turn.ensemble().likeliest()) > WORST_GHOST
                    || gray.error() > StaircaseSearch.WORST_MISS) {
                shortfall = shortfall.or(() -> Optional.of("the time limit of " + Figures.ms(maxMs)
                        + " is too short for a gray that hides the page before"));
            }
            if (gray.error() > turn.tolerance()) {
                concessions.add(
                        "the gray is predicted " + Figures.level(gray.error()) + " from its target, since frames of "
                                + Figures.ms(turn.stencil().frameMs()) + " are coarse steps");
            }
            if (worstGhost(gray.plan()) > turn.tolerance()) {
                concessions.add("on slow ink, the gray depends on the page before by up to "
                        + Figures.level(worstGhost(gray.plan())));
            }
        }
        return new Solution(ends.waveform(), shortfall, concessions);
    }

    /** The plan of at most so many frames that is near a level and leaves the least of the page before. */
    PlanSearch.Candidate gray(double level, int most) {
        Stencil stencil = turn.stencil();
        PlanSearch.Candidate best = new PlanSearch.Candidate(Plan.IDLE, 1);
        double least = Double.POSITIVE_INFINITY;
        for (Rail end : List.of(Rail.VSL, Rail.VSH1)) {
            int enough = turn.ensemble().inks().stream()
                    .mapToInt(ink -> stencil.saturating(ink, end, PageTurnSearch.ENOUGH / 4))
                    .max()
                    .orElseThrow();
            for (int back = 0; back < Math.min(most, enough); back++) {
                for (int trim = 0; trim <= (stencil.hasWeakRail() ? MOST_TRIM : 0) && back + trim < most; trim++) {
                    Plan plan = Plan.IDLE
                            .then(end, Math.min(enough, most - back - trim))
                            .then(PlanSearch.opposite(end), back)
                            .then(Rail.VSH2, trim);
                    double miss = Math.abs(path(plan).level(turn.ensemble().likeliest()) - level);
                    double cost = MISS_WEIGHT * miss
                            + Math.max(0, miss - turn.tolerance()) / MISS_WEIGHT
                            + (end == Rail.VSH1 ? COST_OF_BLINKING : 0)
                            + (trim > 0 ? turn.tolerance() : 0);
                    if (cost < least && cost + worstGhost(plan) < least) {
                        least = cost + worstGhost(plan);
                        best = new PlanSearch.Candidate(plan, miss);
                    }
                }
            }
        }
        return best;
    }

    private double worstGhost(Plan plan) {
        return turn.ensemble().inks().stream()
                .mapToDouble(ink -> ghost(plan, ink))
                .max()
                .orElseThrow();
    }

    private double ghost(Plan plan, Ink ink) {
        return path(plan).ghost(ink);
    }

    private PixelPath path(Plan plan) {
        return new PixelPath(PixelPath.BLACK_AND_WHITE, List.of(turn.stencil().drive(plan)));
    }
}
