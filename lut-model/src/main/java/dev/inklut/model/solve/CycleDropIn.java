package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.cycle.RowUse;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves the LUTs of a cycle anew, for a firmware that goes on playing the same rows. A LUT that draws the page under a gray pass stays. */
public final class CycleDropIn {
    private final Solver solver;
    private final Cycle cycle;
    private final CyclePlan plan;
    private final CycleLevels present;
    private final CycleSolution unchanged;

    /** Null to take that of each LUT. */
    private @Nullable Stencil given;

    /** Solves for the place of a cycle's LUTs. */
    public CycleDropIn(Solver solver, Cycle cycle) {
        this(solver, cycle, solver.profile().model());
    }

    /** The same, where the cycle's present levels are those on another ink than the solver's, as at another temperature. */
    public CycleDropIn(Solver solver, Cycle cycle, InkModel presentInk) {
        this.solver = solver;
        this.cycle = cycle;
        this.plan = cycle.plan();
        this.present = new CycleLevels(cycle, presentInk);
        this.unchanged = new CycleSolution(cycle, Optional.empty(), List.of());
    }

    /** Solves a new LUT of this name, whose rows are to have these jobs. */
    public static CycleDropIn forJobs(Solver solver, Stencil stencil, RowJobs jobs, String name) {
        CycleDropIn dropIn = new CycleDropIn(
                solver, new Cycle(jobs.plan(name), Map.of(name, stencil.blank().withKind(jobs.kind()))));
        dropIn.given = stencil;
        return dropIn;
    }

    /**
     * The cycle with new LUTs.
     *
     * @param levels one for each shade, or for each gray; none for the present ones
     * @param maxMs the longest that the LUTs of a page may last together
     * @throws InputException if the levels do not fit the shades, or the cycle draws none of them
     */
    public CycleSolution solve(List<Double> levels, double maxMs) {
        Solver.require(
                levels,
                maxMs,
                levels.isEmpty() || levels.size() == cycle.shades() || levels.size() == cycle.shades() - 2,
                "this cycle has the shades " + Figures.series(plan.shades(), "and")
                        + ", so give a level for each, or for each gray");
        if (plan.leadStep() < plan.reverts()) {
            throw new InputException("a revert has no levels of its own, and follows from its overlay; give that one");
        }
        List<Double> wanted = new ArrayList<>(
                IntStream.range(0, cycle.shades()).mapToObj(present::level).toList());
        int first = levels.size() == cycle.shades() ? 0 : 1;
        Collections.copy(
                wanted.subList(first, first + levels.size()),
                levels.stream().sorted().toList());
        if (plan.isGrayPass()) {
            return grayPass(wanted, maxMs);
        }
        if (plan.steps().size() > 1) {
            return smallestEdit(wanted);
        }
        List<Integer> shadeOfRow =
                IntStream.range(0, Row.PIXEL_ROWS).mapToObj(this::shadeDrawnBy).toList();
        return unchanged.with(
                plan.lead(),
                inPlaceOf(
                        plan.lead(),
                        stencil -> plan.readsOldShade()
                                ? solver.onePass(stencil, wanted, shadeOfRow, maxMs)
                                : solver.absolute(
                                        stencil,
                                        shadeOfRow.stream()
                                                .map(shade -> wanted.get(Math.max(0, shade)))
                                                .toList(),
                                        maxMs)));
    }

    private CycleSolution grayPass(List<Double> wanted, double maxMs) {
        CycleStep lead = plan.steps().get(plan.leadStep());
        Map<Integer, Double> levelOfRow = new HashMap<>();
        for (int gray = 1; gray < plan.white(); gray++) {
            int row = lead.row(plan.white(), gray);
            if (row != lead.row(plan.white(), 0) && row != lead.row(0, plan.white())) {
                levelOfRow.put(row, wanted.get(gray));
            }
        }
        IntToDoubleFunction start = row -> present.rowStarts(plan.lead(), row).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        Optional<String> revert =
                plan.reverts() > 0 ? Optional.of(plan.steps().get(0).lut()) : Optional.empty();
        double pageMs = cycle.pageMs()
                - cycle.lead().durationMs()
                - revert.map(name -> cycle.lut(name).durationMs()).orElse(0.0);
        if (maxMs <= pageMs) {
            throw new InputException("the time limit of " + Figures.ms(maxMs)
                    + " is too short: the black-and-white page alone takes " + Figures.ms(pageMs));
        }
        double leftMs = maxMs - pageMs;
        CycleSolution grays = unchanged.with(
                plan.lead(),
                inPlaceOf(
                        plan.lead(),
                        stencil ->
                                solver.overlay(stencil, levelOfRow, start, revert.isPresent() ? leftMs / 2 : leftMs)));
        return revert.map(name -> grays.with(
                        name,
                        inPlaceOf(
                                name,
                                stencil -> solver.revertOf(
                                        grays.cycle(),
                                        stencil,
                                        leftMs - grays.cycle().lead().durationMs()))))
                .orElse(grays);
    }

    /** Steps whose shades share rows cannot be solved one by one. */
    private CycleSolution smallestEdit(List<Double> wanted) {
        List<Entry> entries = Stream.concat(Stream.of(plan.lead()), plan.luts().stream())
                .distinct()
                .map(name -> Entry.of(name, cycle.lut(name)))
                .toList();
        Tuned tuned = new Tuner(solver.profile())
                .tune(
                        GraySet.of(
                                Cycles.playedBy(plan, entries), solver.profile().model()),
                        wanted.stream().sorted().toList(),
                        List.of());
        return new CycleSolution(
                tuned.set().cycle(),
                Optional.empty(),
                Stream.concat(
                                Stream.of(
                                        "several of its steps draw together, so its LUTs were changed as little as possible, and not solved anew"),
                                tuned.notes().stream())
                        .toList());
    }

    /** The shade that a row takes pixels to; {@link OnePassSearch#IDLE} if it is only for pixels that stay, or for none. */
    private int shadeDrawnBy(int row) {
        RowUse use = RowUse.of(plan, plan.lead(), row);
        if (use.stays() || !use.isUsed()) {
            return OnePassSearch.IDLE;
        }
        CycleStep step = plan.steps().get(0);
        return IntStream.range(0, cycle.shades())
                .filter(to ->
                        IntStream.range(0, cycle.shades()).anyMatch(from -> from != to && step.row(from, to) == row))
                .findFirst()
                .orElseThrow();
    }

    private Solution inPlaceOf(String lut, Function<Stencil, Solution> solve) {
        return given == null ? new DropIn(solver, cycle.lut(lut)).first(solve) : solve.apply(given);
    }
}
