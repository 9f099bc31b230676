package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds waveforms for the levels that are asked for. Results are deterministic. */
public final class Solver {
    /** Enough for any panel; it stands in where the user gives no limit. */
    public static final double NO_LIMIT_MS = Search.LONGEST_MS;

    private final Profile profile;
    private final DoubleConsumer progress;

    /**
     * A solver for one panel's ink.
     *
     * @param progress hears often how much is done, from 0 to 1; it throws to cancel
     */
    public Solver(Profile profile, DoubleConsumer progress) {
        this.profile = profile;
        this.progress = progress;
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
        List<List<Search.Candidate>> rows = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> search(stencil, row).absolute(levels.get(Math.min(row, levels.size() - 1))))
                .toList();
        return finish(stencil, Kind.ABSOLUTE, rows, maxMs);
    }

    /**
     * An overlay for up to three grays: the darkest on row 3 and the next on row 2, from black, and a third on row 1,
     * from white. Black and white among the levels are passed over, since the image under it has them.
     */
    public Solution overlay(Stencil stencil, List<Double> levels, double maxMs) {
        List<Double> grays =
                levels.stream().filter(level -> level > 0 && level < 1).sorted().toList();
        require(
                levels,
                maxMs,
                !grays.isEmpty() && grays.size() < Row.PIXEL_ROWS,
                "give one to three grays between 0 and 1");
        return finish(
                stencil,
                Kind.OVERLAY,
                IntStream.range(0, Row.PIXEL_ROWS)
                        .mapToObj(row -> 3 - row < grays.size()
                                ? search(stencil, row).nudge(Prediction.overlayBase(row), grays.get(3 - row))
                                : List.of(new Search.Candidate(Plan.IDLE, 0)))
                        .toList(),
                maxMs);
    }

    /** The revert of an overlay: it returns each row to its base, cancels its net drive, and has its rows where the chip needs them. */
    public Solution revertOf(Waveform overlay, double maxMs) {
        Stencil stencil = Stencil.like(overlay);
        Prediction grays = Prediction.of(overlay.withKind(Kind.OVERLAY), profile.model());
        return finish(
                stencil,
                Kind.REVERT,
                IntStream.range(0, Row.PIXEL_ROWS)
                        .map(overlay.controller()::revertRow)
                        .mapToObj(row -> row == 0
                                ? List.of(new Search.Candidate(stencil.cancelling(overlay.netVoltMs(0)), 0))
                                : search(stencil, row)
                                        .back(grays.level(row), Prediction.overlayBase(row), -overlay.netVoltMs(row)))
                        .toList(),
                maxMs);
    }

    /** The smallest change that removes an imbalance and keeps the grays. For a revert, give its overlay. */
    public Solution balance(Waveform waveform, @Nullable Waveform overlay) {
        Solution mended = new Balancer(waveform, overlay, profile.model()).balance();
        return mended.shortfall().isPresent() && overlay != null ? revertOf(overlay, NO_LIMIT_MS) : mended;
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
        Search search = search(swap.stencil(), 2);
        List<Search.Candidate> candidates = waveform.kind() == Kind.ABSOLUTE
                ? search.absolute(level)
                : search.nudge(prediction.rows().get(row).first().start(), level);
        Search.Candidate within = search.pick(candidates, search.frames(waveform.durationMs()));
        Search.Candidate picked =
                within.error() <= Search.TOLERANCE ? within : search.pick(candidates, Integer.MAX_VALUE);
        Search.Candidate best = Search.polish(
                candidates, picked, Math.max(picked.plan().frames(), search.frames(waveform.durationMs())));
        return new Solution(
                swap.with(best.plan()),
                best.error() <= Search.TOLERANCE
                        ? Optional.empty()
                        : Optional.of(coarse(swap.stencil()) + nearest(row, best)));
    }

    private Search search(Stencil stencil, int row) {
        return new Search(stencil, profile, () -> progress.accept((double) row / Row.PIXEL_ROWS));
    }

    private Solution finish(Stencil stencil, Kind kind, List<List<Search.Candidate>> rows, double maxMs) {
        Search search = search(stencil, Row.PIXEL_ROWS);
        List<Search.Candidate> picked =
                rows.stream().map(row -> search.pick(row, search.frames(maxMs))).toList();
        int frames = picked.stream()
                .mapToInt(candidate -> candidate.plan().frames())
                .max()
                .orElseThrow();
        List<Search.Candidate> best = IntStream.range(0, rows.size())
                .mapToObj(row -> Search.polish(rows.get(row), picked.get(row), frames))
                .toList();
        Waveform table =
                stencil.table(kind, best.stream().map(Search.Candidate::plan).toList());
        int worst = IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparingDouble(row -> best.get(row).error()))
                .orElseThrow();
        if (best.get(worst).error() <= Search.TOLERANCE) {
            return new Solution(table, Optional.empty());
        }
        int needed = rows.stream()
                .mapToInt(row -> row.stream()
                        .filter(candidate -> candidate.error() <= Search.TOLERANCE)
                        .mapToInt(candidate -> candidate.plan().frames())
                        .min()
                        .orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
        String limit = needed == Integer.MAX_VALUE
                ? coarse(stencil)
                : "the time limit of " + Figures.ms(maxMs) + " stopped it: these levels need "
                        + Figures.ms(Math.ceil(needed * stencil.frameMs()));
        return new Solution(table, Optional.of(limit + nearest(worst, best.get(worst))));
    }

    private static String coarse(Stencil stencil) {
        return "the ink stopped it: with these voltages and frames of " + Figures.ms(stencil.frameMs())
                + ", no waveform of up to 4 s is near enough";
    }

    private static String nearest(int row, Search.Candidate candidate) {
        return "; in the nearest result row " + row + " is off by " + Figures.level(candidate.error());
    }

    private static void require(List<Double> levels, double maxMs, boolean counted, String rule) {
        if (!counted || !levels.stream().allMatch(level -> level >= 0 && level <= 1)) {
            throw new InputException(counted ? "a level runs from 0 to 1" : rule);
        }
        if (Double.isNaN(maxMs) || maxMs <= 0) {
            throw new InputException("the time limit must be above 0 ms");
        }
    }
}
