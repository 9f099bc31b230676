package dev.inklut.model.solve;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds a page turn. Row 1 lightens and row 2 darkens, each in one pulse, so nothing flashes. */
record PageTurnSearch(Stencil stencil, PlanSearch search, Ensemble ensemble, double tolerance) {
    /** Nearer to the ends than this, a longer pulse adds nothing that the eye sees. */
    static final double ENOUGH = 0.02;

    /** Further from the ends than this, it is not black and white. */
    private static final double FAINTEST = 0.25;

    Solution solve(List<Double> levels, double maxMs) {
        return solve(levels, maxMs, pair -> List.of(Plan.IDLE, pair.get(0), pair.get(1), Plan.IDLE));
    }

    /** The same, with the four rows laid out from the plan to white and the one to black. */
    Solution solve(List<Double> levels, double maxMs, UnaryOperator<List<Plan>> rows) {
        boolean allTheWay = levels.isEmpty()
                || (Collections.min(levels) <= Staircase.AT_AN_END
                        && Collections.max(levels) >= 1 - Staircase.AT_AN_END);
        List<Plan> best = allTheWay
                ? boldest(search.frames(maxMs))
                : reaching(Collections.min(levels), Collections.max(levels), maxMs);
        double white = end(best.get(0), 0);
        double black = end(best.get(1), 1);
        boolean roughly = levels.isEmpty() || (allTheWay && ensemble.inks().size() > 1);
        boolean met = roughly
                ? black <= FAINTEST && white >= 1 - FAINTEST
                : black <= Collections.min(levels) + tolerance && white >= Collections.max(levels) - tolerance;
        return new Solution(
                stencil.groundedTable(Kind.TRANSITION, rows.apply(best)),
                met
                        ? Optional.empty()
                        : Optional.of("the time limit of " + Figures.ms(maxMs)
                                + " is too short: in the nearest result black is " + Figures.level(black)
                                + " and white "
                                + Figures.level(white)),
                concessions(best, allTheWay, maxMs));
    }

    private List<String> concessions(List<Plan> pair, boolean allTheWay, double maxMs) {
        if (!allTheWay || left(pair) <= tolerance) {
            return List.of();
        }
        return List.of("within " + Figures.ms(maxMs) + ", up to " + Figures.level(left(pair))
                + " of the last page stays as ghosting on slow ink");
    }

    /** How far from black or white a pair leaves a pixel, on the slowest ink. */
    private double left(List<Plan> pair) {
        Drive lighten = stencil.drive(pair.get(0));
        Drive darken = stencil.drive(pair.get(1));
        return ensemble.inks().stream()
                .mapToDouble(ink -> Math.max(
                        1 - ink.response(lighten).applyAsDouble(0),
                        ink.response(darken).applyAsDouble(1)))
                .max()
                .orElseThrow();
    }

    /** The shortest pair that takes every ink to the ends; else the longest that fits in some frames. */
    private List<Plan> boldest(int most) {
        List<Plan> best = List.of(Plan.IDLE, Plan.IDLE);
        for (int frames = 1; frames <= most && left(best) > ENOUGH; frames++) {
            Plan lighten = Plan.IDLE.then(Rail.VSL, frames);
            Plan darken = stencil.cancelling(net(lighten));
            best = darken.frames() <= most ? List.of(lighten, darken) : best;
        }
        return best;
    }

    /** The row that needs more drive first pushes its pixel the way that it already is, which does not show. */
    private List<Plan> reaching(double black, double white, double maxMs) {
        Plan lighten = pulse(Rail.VSL, 0, white);
        Plan darken = pulse(Rail.VSH1, 1, black);
        double surplus = net(lighten) + net(darken);
        Plan rest = stencil.cancelling(surplus);
        List<Plan> plain = surplus > 0 ? List.of(lighten.then(rest), darken) : List.of(lighten, darken.then(rest));
        boolean near = Math.abs(end(plain.get(0), 0) - white) <= tolerance
                && Math.abs(end(plain.get(1), 1) - black) <= tolerance;
        List<Plan> pair = near || rest.frames() == 0
                ? plain
                : surplus > 0 ? List.of(lighten, rest.then(darken)) : List.of(rest.then(lighten), darken);
        return pair.stream().allMatch(plan -> plan.frames() <= search.frames(maxMs))
                ? pair
                : boldest(search.frames(maxMs));
    }

    /** The shortest pulse that gets as far as a level, or within half the tolerance of it. */
    private Plan pulse(Rail rail, double start, double level) {
        return Plan.IDLE.then(rail, search.saturating(rail, 1 - Math.abs(level - start) + tolerance / 2));
    }

    private double end(Plan plan, double start) {
        return ensemble.likeliest().response(stencil.drive(plan)).applyAsDouble(start);
    }

    private double net(Plan plan) {
        return stencil.drive(plan).netVoltMs();
    }
}
