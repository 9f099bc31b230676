package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a table that can take another's place in its firmware: it keeps the controller, the length, the kind, which row
 * is which gray, the voltages, and any rate that is set outside the table.
 */
public final class DropIn {

    private final Solver solver;
    private final Waveform like;
    private final Prediction present;

    /** Solves for the place of one table. */
    public DropIn(Solver solver, Waveform like) {
        this(solver, Prediction.of(like, solver.profile().model()));
    }

    /** The same, where the table's present levels are those on another ink than the solver's, as at another temperature. */
    public DropIn(Solver solver, Prediction present) {
        this.solver = solver;
        this.like = present.waveform();
        this.present = present;
    }

    /**
     * A table for these levels, in any order; with none, for the present ones.
     *
     * @throws InputException if the table is a revert, or has no rows for that many levels
     */
    public Solution solve(List<Double> levels, double maxMs) {
        Solver.require(levels, maxMs, levels.size() <= Row.PIXEL_ROWS, "one LUT has rows for four levels");
        Cycle cycle = CycleGuess.of(like, null);
        if (GraySet.goesByShade(cycle)) {
            return new CycleDropIn(solver, cycle).solve(levels, maxMs).lead();
        }
        return switch (like.kind()) {
            case ABSOLUTE -> absolute(levels, maxMs);
            // Firmware need not write the old plane for a table that drives every pixel all the way.
            case TRANSITION ->
                Prediction.of(like.withKind(Kind.ABSOLUTE), present.model()).rows().stream()
                                .allMatch(row -> row.spread() < 0.5)
                        ? absolute(levels, maxMs)
                        : transition(levels, maxMs);
            case OVERLAY -> overlay(levels, maxMs);
            case REVERT ->
                throw new InputException(
                        "a revert has no levels of its own, and follows from its overlay; give that one");
        };
    }

    /**
     * A revert for a new overlay, in the place of this table.
     *
     * @param undone the overlay that this table undoes at present, which shows how its rows are arranged
     */
    public Solution revert(Waveform undone, Waveform overlay, double maxMs) {
        Solution usual = first(stencil -> solver.revertOf(overlay, stencil, maxMs));
        return isUsual(undone) ? usual : usual.map(table -> table.withRowsFrom(DropIn::exchanged));
    }

    /**
     * An overlay in the place of this one, and its revert. The time limit is for both together.
     *
     * @param revert the firmware's present revert, whose place the new one takes; null if it has none
     */
    public PairSolution solveWithRevert(List<Double> levels, @Nullable Waveform revert, double maxMs) {
        return PairSolution.within(
                maxMs,
                ms -> solve(levels, ms),
                (overlay, ms) -> revert == null
                        ? solver.revertOf(overlay, ms)
                        : new DropIn(solver, Prediction.of(revert, present.model())).revert(like, overlay, ms));
    }

    /** Whether this revert has rows 1 and 2 where its chip's usually are. Each should end toward the base of the row that it undoes. */
    public boolean isUsual(Waveform overlay) {
        Prediction grays = Prediction.of(overlay.withKind(Kind.OVERLAY), present.model());
        ToDoubleFunction<IntUnaryOperator> misfit = place -> IntStream.of(1, 2)
                .mapToDouble(row -> {
                    int undoing = place.applyAsInt(like.controller().revertRow(row));
                    Prediction.Outcome gray = grays.rows().get(row).first();
                    return Math.abs(present.model()
                                            .response(
                                                    present.rows().get(undoing).drive())
                                            .applyAsDouble(gray.end())
                                    - gray.start())
                            + Math.abs(overlay.netVoltMs(row) + like.netVoltMs(undoing)) / 1e5;
                })
                .sum();
        return misfit.applyAsDouble(row -> row) <= misfit.applyAsDouble(DropIn::exchanged);
    }

    /** The registers of this table, as a solver takes them. */
    public Stencil stencil() {
        return stencils().get(1);
    }

    private Solution absolute(List<Double> levels, double maxMs) {
        Solver.require(levels, maxMs, levels.size() != 1, "give two to four levels");
        Map<Integer, Double> byRow = assign(List.of(0, 1, 2, 3), levels);
        Solution found = first(stencil -> solver.absolute(stencil, List.copyOf(byRow.values()), maxMs));
        return found.map(table -> table.withKind(like.kind()));
    }

    private Solution transition(List<Double> levels, double maxMs) {
        Solution found = first(stencil -> solver.transition(
                stencil, levels.isEmpty() ? List.of(present.level(1), present.level(2)) : levels, maxMs));
        return present.rows().get(1).first().start() == 0
                ? found
                : found.map(table -> table.withRowsFrom(DropIn::exchanged));
    }

    private Solution overlay(List<Double> levels, double maxMs) {
        List<Integer> driven = IntStream.range(1, Row.PIXEL_ROWS)
                .filter(row -> !like.played(row).isIdle())
                .boxed()
                .toList();
        List<Double> grays =
                levels.stream().filter(level -> level > 0 && level < 1).toList();
        Solver.require(
                levels,
                maxMs,
                grays.size() <= driven.size() && grays.isEmpty() == levels.isEmpty(),
                "this overlay drives " + Figures.count(driven.size(), "row")
                        + ", so give at most as many grays, between 0 and 1");
        return first(stencil -> solver.overlay(
                stencil,
                assign(driven, grays),
                row -> present.rows().get(row).first().start(),
                maxMs));
    }

    /** The darkest level goes to the darkest row, and so on. With fewer levels than rows, those that are nearest each other share one. */
    private Map<Integer, Double> assign(List<Integer> rows, List<Double> levels) {
        List<Integer> order =
                present.rowsDarkToLight().stream().filter(rows::contains).toList();
        List<Double> sorted = levels.stream().sorted().toList();
        List<Integer> steps = IntStream.range(1, order.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        rank -> present.level(order.get(rank - 1)) - present.level(order.get(rank))))
                .limit(Math.max(0, sorted.size() - 1))
                .toList();
        Map<Integer, Double> byRow = new TreeMap<>();
        for (int rank = 0, level = 0; rank < order.size(); rank++) {
            level += steps.contains(rank) ? 1 : 0;
            byRow.put(order.get(rank), sorted.isEmpty() ? present.level(order.get(rank)) : sorted.get(level));
        }
        return byRow;
    }

    /** The first result that meets the request in full; else the last. */
    Solution first(Function<Stencil, Solution> solve) {
        List<Stencil> stencils = stencils();
        return stencils.stream()
                .limit(stencils.size() - 1)
                .map(solve)
                .filter(found ->
                        found.shortfall().isEmpty() && found.concessions().isEmpty())
                .findFirst()
                .orElseGet(() -> solve.apply(stencils.get(stencils.size() - 1)));
    }

    /** What the firmware is known to run comes first: its own rate code, and no rail whose voltage is a guess. */
    private List<Stencil> stencils() {
        int group = IntStream.range(0, like.controller().groups())
                .filter(each -> like.durationMs(0, each) > 0)
                .findFirst()
                .orElse(0);
        int code = like.timing(0, group).rateCode();
        Stencil own = like.controller().hasGroupRates()
                        && like.controller().rates().value(code).isPresent()
                ? Stencil.at(like, code)
                : Stencil.like(like);
        return List.of(own.withoutGuessedRail(like), Stencil.finest(like));
    }

    static int exchanged(int row) {
        return row == 1 || row == 2 ? 3 - row : row;
    }
}
