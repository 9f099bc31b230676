package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the solve page can be asked for: first the usual wishes about the open LUT, and then new LUTs. */
enum SolveTask {
    LIGHTER("Lighter grays", "Moves the gray levels up, and changes as few bytes as it can."),
    DARKER("Darker grays", "Moves the gray levels down, and changes as few bytes as it can."),
    FASTER("Faster", "Solves for the same gray levels in less time."),
    LESS_GHOSTING("Less ghosting", "Takes the time that it needs to clear the page before."),
    MORE_GRAYS("More grays", "Adds gray levels. More than four take several passes, which your firmware must play."),
    BALANCED("DC balanced", "Makes each row's drive sum to zero, and keeps its gray level."),
    LIKE("This LUT, solved anew", "Keeps its kind, its length, its voltages and the order of its rows."),
    GRAYS("A new grayscale LUT", "Draws up to 16 gray levels, from any page before."),
    OVERLAY(
            "A new overlay and revert",
            "Adds up to three gray levels to a black-and-white page, and takes them away again."),
    TURN("A new fast refresh", "Turns a page without a flash, in black and white, or with one gray between them."),
    CONVERT("This LUT on another chip", "Keeps its timing and its voltages, as far as the other chip can.");

    static final List<SolveTask> WISHES = List.of(LIGHTER, DARKER, FASTER, LESS_GHOSTING, MORE_GRAYS, BALANCED);

    private static final double SHIFT = 0.1;
    private static final double FASTER_SHARE = 0.7;
    static final double TURN_MS = 300;
    private static final int OVERLAY_GRAYS = 3;

    /** A gray that lies this near to black or to white is taken for that, and is not moved there either. */
    private static final double EDGE = 0.05;

    final String label;
    final String meaning;

    SolveTask(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    /** Whether its result is a LUT of its own, which the open one has no place for. */
    boolean makesNewLut() {
        return this != LIKE && !WISHES.contains(this);
    }

    /** Whether it can be asked of a LUT. */
    boolean suits(Analysis open) {
        boolean solvable = open.prediction().hasLevels() && open.waveform().kind() != Kind.REVERT;
        return switch (this) {
            case LIGHTER, DARKER ->
                solvable
                        && open.cycle().shades() > 2
                        && open.levels().stream().anyMatch(level -> level > EDGE && level < 1 - EDGE);
            case MORE_GRAYS -> solvable && open.levels().size() < Passes.MOST_LEVELS;
            case BALANCED -> solvable && !open.entry().isPass();
            case LESS_GHOSTING -> solvable && (asksLevels(open) || open.cycle().isAssumed() || open.partner() != null);
            case FASTER, LIKE -> solvable;
            case GRAYS, OVERLAY, TURN, CONVERT -> true;
        };
    }

    /** The kind of its result. */
    Kind kind(Analysis open) {
        return switch (this) {
            case GRAYS -> Kind.ABSOLUTE;
            case OVERLAY -> Kind.OVERLAY;
            case TURN -> Kind.TRANSITION;
            case MORE_GRAYS ->
                kindOf(open) == Kind.OVERLAY && own(open).size() < OVERLAY_GRAYS ? Kind.OVERLAY : Kind.ABSOLUTE;
            default -> kindOf(open);
        };
    }

    /** Whether the result is made to fit where the open LUT stands. */
    boolean startsFromOpen(Analysis open) {
        if (this == MORE_GRAYS
                && (kind(open) == Kind.OVERLAY || !open.cycle().isAssumed())
                && !open.entry().isPass()) {
            // A replacement keeps idle rows idle, and another gray needs one of them.
            return false;
        }
        return this == LIKE || (WISHES.contains(this) && kind(open) == kindOf(open));
    }

    /** Whether it has levels to set. */
    boolean asksLevels(Analysis open) {
        return this != CONVERT && this != BALANCED && !(this == LESS_GHOSTING && kindOf(open) == Kind.OVERLAY);
    }

    /** Whether it searches afresh, and so has a time limit and a tolerance. */
    boolean searches(Analysis open) {
        return asksLevels(open) && this != LIGHTER && this != DARKER;
    }

    double limitMs(Analysis open) {
        return switch (this) {
            case FASTER -> FASTER_SHARE * open.wholeMs();
            case TURN -> TURN_MS;
            default -> Solver.NO_LIMIT_MS;
        };
    }

    /** How far a gray may be off, at first. */
    double tolerance() {
        return switch (this) {
            case FASTER -> 0.06;
            case LESS_GHOSTING -> 0.01;
            default -> 0.03;
        };
    }

    /** The levels that it starts from. */
    List<Double> levels(Analysis open) {
        return switch (this) {
            case GRAYS -> LevelLists.even(Row.PIXEL_ROWS, false);
            case OVERLAY -> LevelLists.even(2, true);
            case TURN -> LevelLists.even(2, false);
            case LIGHTER, DARKER -> shifted(open, this == LIGHTER ? SHIFT : -SHIFT);
            case MORE_GRAYS -> more(open);
            case FASTER, LESS_GHOSTING, BALANCED, LIKE, CONVERT -> own(open);
        };
    }

    private List<Double> more(Analysis open) {
        if (kind(open) == Kind.OVERLAY) {
            return LevelLists.resized(own(open), OVERLAY_GRAYS, true);
        }
        int now = own(open).size() + (kindOf(open) == Kind.OVERLAY ? 2 : 0);
        return LevelLists.even(
                now < Row.PIXEL_ROWS ? Row.PIXEL_ROWS : Math.min(Passes.MOST_LEVELS, 8 * (now / 8 + 1)), false);
    }

    /** Black and white stay. A gray moves at most halfway to them, so that no two grays meet. */
    private static List<Double> shifted(Analysis open, double by) {
        GraySet set = new TuningRound(open, true).set;
        InkModel ink = open.profile().model();
        List<Double> now = set.grays().stream()
                .map(gray ->
                        Arrays.stream(set.path(gray, ink).ends(ink)).average().orElseThrow())
                .toList();
        double step = Math.abs(by) * Math.min(1, (double) Row.PIXEL_ROWS / now.size());
        return IntStream.range(0, now.size())
                .mapToObj(rank -> {
                    double level = now.get(rank);
                    boolean isEnd = (kindOf(open) == Kind.ABSOLUTE || set.goesByShade())
                            && (rank == 0 || rank == now.size() - 1);
                    if (isEnd || set.isUnused(set.grays().get(rank)) || level < EDGE || level > 1 - EDGE) {
                        return rounded(level);
                    }
                    return rounded(
                            by > 0 ? level + Math.min(step, (1 - level) / 2) : level - Math.min(step, level / 2));
                })
                .toList();
    }

    /** The levels of the shades that the open LUT gives. Under a gray pass, those are the grays alone. */
    private static List<Double> own(Analysis open) {
        CyclePlan plan = open.cycle().plan();
        CycleLevels levels = new CycleLevels(open.cycle(), open.profile().model());
        List<Double> all = IntStream.rangeClosed(0, plan.white())
                .filter(shade -> kindOf(open) != Kind.OVERLAY
                        || (plan.isGray(shade)
                                && !(open.cycle().isAssumed()
                                        && levels.level(shade) == levels.start(plan.base(shade)))))
                .mapToObj(shade -> rounded(levels.level(shade)))
                .sorted()
                .toList();
        return !open.entry().isPass() && GraySet.goesByShade(open.cycle())
                ? all
                : all.stream().distinct().toList();
    }

    private static double rounded(double level) {
        return Math.round(100 * level) / 100.0;
    }

    /** Passes together draw from any page before, whatever each of them does. */
    private static Kind kindOf(Analysis open) {
        return open.passes().isPresent() ? Kind.ABSOLUTE : open.waveform().kind();
    }
}
