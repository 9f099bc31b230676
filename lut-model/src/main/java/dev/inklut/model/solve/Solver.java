package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds waveforms for the levels that are asked for. Results are deterministic, balanced, and end on ground.
 *
 * <p>Without a calibration they are made for the whole ensemble of inks, and what a time limit costs is told as a
 * concession. With one they are the shortest that reach the levels on that panel's ink.
 */
public final class Solver {
    /** Enough for any panel; it stands in where the user gives no limit. */
    public static final double NO_LIMIT_MS = PlanSearch.LONGEST_MS;

    /** The jobs of the rows in a new page turn with three shades. */
    public static final RowJobs ONE_PASS_JOBS = RowJobs.parse("rest,white,gray,black", row -> 0);

    private final Profile profile;
    private final DoubleConsumer progress;
    private final double tolerance;

    /**
     * A solver for one panel's ink.
     *
     * @param progress hears often how much is done, from 0 to 1; it throws to cancel
     */
    public Solver(Profile profile, DoubleConsumer progress) {
        this(profile, progress, PlanSearch.TOLERANCE);
    }

    private Solver(Profile profile, DoubleConsumer progress, double tolerance) {
        this.profile = profile;
        this.progress = progress;
        this.tolerance = tolerance;
    }

    /** This solver with another tolerance for levels than 0.03. A wider one gives shorter tables, with fewer flashes. */
    public Solver within(double levels) {
        if (!(levels >= 0.005 && levels <= 0.25)) {
            throw new InputException("the tolerance runs from 0.005 to 0.25");
        }
        return new Solver(profile, progress, levels - 1e-4);
    }

    /** This solver for another ink. */
    public Solver on(Profile other) {
        return new Solver(other, progress, tolerance);
    }

    /** The ink that it solves for. */
    public Profile profile() {
        return profile;
    }

    /**
     * A balanced table whose rows reach these levels from any image. With fewer than four, the last is repeated.
     *
     * @throws InputException if the levels or the limit make no sense
     */
    public Solution absolute(Stencil stencil, List<Double> levels, double maxMs) {
        require(
                levels,
                maxMs,
                levels.size() >= 2 && levels.size() <= Row.PIXEL_ROWS,
                "give two to four levels, one for each row");
        return inferredRates().avoidedIn(stencil, levels, each -> absoluteOn(each, levels, maxMs));
    }

    private Solution absoluteOn(Stencil stencil, List<Double> levels, double maxMs) {
        if (!isMeasured()) {
            PassSolution found = staircase(stencil, tolerance).solve(levels, maxMs);
            return new Solution(found.passes().tables().get(0), found.shortfall(), found.concessions());
        }
        List<List<PlanSearch.Candidate>> rows = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> search(stencil, row).absolute(levels.get(Math.min(row, levels.size() - 1))))
                .toList();
        return finish(stencil, Kind.ABSOLUTE, rows, maxMs);
    }

    /**
     * An overlay for up to three grays: the darkest on row 3 and the next on row 2, from black, and a third on row 1,
     * from white. A chip with two LUTs has only rows 2 and 1.
     * Black and white among the levels are passed over, since the image under it has them.
     */
    public Solution overlay(Stencil stencil, List<Double> levels, double maxMs) {
        List<Double> grays =
                levels.stream().filter(level -> level > 0 && level < 1).sorted().toList();
        require(
                levels,
                maxMs,
                !grays.isEmpty() && grays.size() < Row.PIXEL_ROWS,
                "give one to three grays between 0 and 1");
        List<Integer> rows = stencil.blank().controller().hasTwoTables() ? List.of(2, 1) : List.of(3, 2, 1);
        require(levels, maxMs, grays.size() <= rows.size(), stencil.tooFewRows() + "; give one or two grays");
        return overlay(
                stencil,
                IntStream.range(0, grays.size()).boxed().collect(Collectors.toMap(rows::get, grays::get)),
                Prediction::overlayBase,
                maxMs);
    }

    /** An overlay as from {@link #overlay(Stencil, List, double)}, and its revert. The time limit is for both together. */
    public PairSolution overlayAndRevert(Stencil stencil, List<Double> levels, double maxMs) {
        return PairSolution.within(maxMs, ms -> overlay(stencil, levels, ms), this::revertOf);
    }

    /** An overlay with a level for some of its rows; the others stay idle. */
    Solution overlay(Stencil stencil, Map<Integer, Double> byRow, IntToDoubleFunction startOfRow, double maxMs) {
        return inferredRates()
                .avoidedIn(
                        stencil,
                        byRow.values(),
                        each -> finish(
                                each,
                                Kind.OVERLAY,
                                IntStream.range(0, Row.PIXEL_ROWS)
                                        .mapToObj(row -> Optional.ofNullable(byRow.get(row))
                                                .map(level ->
                                                        search(each, row).nudge(startOfRow.applyAsDouble(row), level))
                                                .orElse(List.of(new PlanSearch.Candidate(Plan.IDLE, 0))))
                                        .toList(),
                                maxMs));
    }

    /**
     * A page turn with no flash. Pixels that stay are idle, and the rows to black and to white cancel. With a gray between the two it has
     * three shades in one pass, and its rows have the {@link #ONE_PASS_JOBS}.
     *
     * @param levels the black and the white to reach, and perhaps a gray; none for the best black and white that the time allows
     * @throws InputException if the levels or the limit make no sense
     */
    public Solution transition(Stencil stencil, List<Double> levels, double maxMs) {
        require(
                levels,
                maxMs,
                levels.isEmpty()
                        || levels.size() == 2
                        || (levels.size() == 3 && Set.copyOf(levels).size() == 3),
                "a fast refresh has two levels, its black and its white, or three with a gray between them");
        if (levels.size() == 3) {
            return onePass(stencil, levels.stream().sorted().toList(), List.of(OnePassSearch.IDLE, 2, 1, 0), maxMs);
        }
        return inferredRates()
                .avoidedIn(stencil, levels, each -> turnSearch(each).solve(levels, maxMs));
    }

    /** A page turn in one pass, given the level of each shade from the darkest, and the shade that each row is to give. */
    Solution onePass(Stencil stencil, List<Double> levels, List<Integer> shadeOfRow, double maxMs) {
        return inferredRates()
                .avoidedIn(
                        stencil, levels, each -> new OnePassSearch(turnSearch(each)).solve(levels, shadeOfRow, maxMs));
    }

    private PageTurnSearch turnSearch(Stencil stencil) {
        return new PageTurnSearch(stencil, search(stencil, 2), judges(), tolerance);
    }

    /**
     * Passes that reach up to 16 levels from any image, each balanced over them all.
     *
     * @throws InputException if the levels or the limit make no sense
     */
    public PassSolution passes(Stencil stencil, List<Double> levels, double maxMs) {
        require(
                levels,
                maxMs,
                levels.size() >= 2 && levels.size() <= Passes.MOST_LEVELS,
                "give two to " + Passes.MOST_LEVELS + " levels");
        return inferredRates().avoidedInPasses(stencil, levels, each -> passesOn(each, levels, maxMs));
    }

    private PassSolution passesOn(Stencil stencil, List<Double> levels, double maxMs) {
        PassSolution ordered =
                staircase(stencil, isMeasured() ? tolerance * 2 / 3 : tolerance).solve(levels, maxMs);
        if (!isMeasured()
                || (ordered.shortfall().isEmpty() && ordered.concessions().isEmpty())) {
            return ordered;
        }
        return new PassSearch(stencil, search(stencil, 0), profile, levels, tolerance * 2 / 3, progress).solve(maxMs);
    }

    /** The revert of an overlay: it returns each row to its base, cancels its net drive, and has its rows where the chip needs them. */
    public Solution revertOf(Waveform overlay, double maxMs) {
        return revertOf(overlay, Stencil.like(overlay), maxMs);
    }

    /** The revert of a cycle's gray pass, with the rows that the cycle plays. If it has no revert yet, they are the chip's usual ones. */
    public Solution revertOf(Cycle grayPass, double maxMs) {
        return revertOf(grayPass, Stencil.like(grayPass.lead()), maxMs);
    }

    Solution revertOf(Waveform overlay, Stencil stencil, double maxMs) {
        return revertOf(CycleGuess.of(overlay.withKind(Kind.OVERLAY), null), stencil, maxMs);
    }

    Solution revertOf(Cycle grayPass, Stencil given, double maxMs) {
        Stencil stencil = given.withTrustedRates();
        CyclePlan plan = grayPass.plan();
        Waveform overlay = grayPass.lead();
        List<List<PlanSearch.Candidate>> rows =
                new ArrayList<>(Collections.nCopies(Row.PIXEL_ROWS, List.of(new PlanSearch.Candidate(Plan.IDLE, 0))));
        for (int shade = 0; shade <= plan.white(); shade++) {
            int undone = plan.steps().get(plan.leadStep()).row(shade, shade);
            int row = plan.reverts() > 0
                    ? plan.steps().get(0).row(shade, shade)
                    : overlay.controller().revertRow(undone);
            PixelPath gray = new PixelPath(
                    List.of(plan.base(shade) == 0 ? 0.0 : 1.0), List.of(Drive.acrossInk(overlay, undone)));
            rows.set(
                    row,
                    plan.isGray(shade)
                            ? search(stencil, undone).back(gray, -overlay.netVoltMs(undone))
                            : List.of(new PlanSearch.Candidate(stencil.cancelling(overlay.netVoltMs(undone)), 0)));
        }
        return finish(stencil, Kind.REVERT, rows, maxMs);
    }

    /** The smallest change that removes an imbalance and keeps the grays. For a revert, give its overlay. */
    public Solution balance(Waveform waveform, @Nullable Waveform overlay) {
        return balance(
                CycleGuess.of(overlay == null ? waveform : waveform.withKind(Kind.REVERT), overlay), CycleGuess.LUT);
    }

    /** The smallest change to one LUT of a cycle that removes an imbalance and keeps the grays. A revert that has none is solved anew. */
    public Solution balance(Cycle cycle, String lut) {
        Solution mended = new Balancer(cycle, lut, profile.model()).balance();
        boolean isRevert = cycle.plan().isGrayPass()
                && cycle.plan().stepOf(lut) < cycle.plan().reverts();
        return mended.shortfall().isPresent() && isRevert ? revertOf(cycle, NO_LIMIT_MS) : mended;
    }

    /**
     * The waveform with one row solved for a new level; the others keep their drive.
     *
     * @throws InputException if the row cannot be solved by itself
     */
    public Solution row(Prediction prediction, int row, double level) {
        Waveform waveform = prediction.waveform();
        if (waveform.kind() == Kind.REVERT || (waveform.kind() == Kind.OVERLAY && row == 0)) {
            throw new InputException(
                    row == 0
                            ? "row 0 of an overlay and of its revert stays idle"
                            : "a revert follows from its overlay; change that one");
        }
        RowSwap swap = new RowSwap(waveform, row);
        PlanSearch search = search(swap.stencil(), 2);
        List<PlanSearch.Candidate> candidates = rowCandidates(prediction, row, level, swap.stencil());
        PlanSearch.Candidate within = search.pick(candidates, search.frames(waveform.durationMs()));
        PlanSearch.Candidate picked = within.error() <= tolerance ? within : search.pick(candidates, Integer.MAX_VALUE);
        PlanSearch.Candidate best = PlanSearch.polish(
                candidates, picked, Math.max(picked.plan().frames(), search.frames(waveform.durationMs())));
        return new Solution(
                PhaseEdits.endedOnGround(swap.with(best.plan())),
                best.error() <= tolerance
                        ? Optional.empty()
                        : Optional.of(RowPicker.coarse(swap.stencil()) + RowPicker.nearest(row, best)));
    }

    private List<PlanSearch.Candidate> rowCandidates(Prediction prediction, int row, double level, Stencil stencil) {
        PlanSearch search = search(stencil, 2);
        Prediction.RowResult result = prediction.rows().get(row);
        if (prediction.waveform().kind() == Kind.ABSOLUTE) {
            return search.withoutGhosts(search.absolute(level));
        }
        if (prediction.waveform().kind() == Kind.TRANSITION && result.outcomes().size() > 1) {
            return List.of(new OnePassSearch(turnSearch(stencil))
                    .gray(level, search.frames(prediction.waveform().durationMs())));
        }
        return search.nudge(result.first().start(), level);
    }

    private InferredRates inferredRates() {
        return new InferredRates(profile.model(), tolerance);
    }

    private boolean isMeasured() {
        return profile.evidence() != null;
    }

    /** A calibration stands for its own ink alone, which trades the margin for speed. */
    private Ensemble judges() {
        return isMeasured() ? Ensemble.of(profile.model()) : profile.ensemble().arriving();
    }

    private StaircaseSearch staircase(Stencil stencil, double within) {
        return new StaircaseSearch(stencil, profile.ensemble().arriving(), within, () -> progress.accept(0.5));
    }

    private PlanSearch search(Stencil stencil, int row) {
        return new PlanSearch(stencil, profile, tolerance, () -> progress.accept((double) row / Row.PIXEL_ROWS));
    }

    private Solution finish(Stencil stencil, Kind kind, List<List<PlanSearch.Candidate>> rows, double maxMs) {
        return new RowPicker(stencil, search(stencil, Row.PIXEL_ROWS), tolerance, isMeasured())
                .table(kind, rows, maxMs);
    }

    static void require(List<Double> levels, double maxMs, boolean counted, String rule) {
        if (!counted || !levels.stream().allMatch(level -> level >= 0 && level <= 1)) {
            throw new InputException(counted ? "a level runs from 0 to 1" : rule);
        }
        if (Double.isNaN(maxMs) || maxMs <= 0) {
            throw new InputException("the time limit must be above 0 ms");
        }
    }
}
