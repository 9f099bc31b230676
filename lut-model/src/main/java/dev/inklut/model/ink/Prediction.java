package dev.inklut.model.ink;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowUse;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a waveform does to each of its four pixel rows, from the levels that they start at in its cycle. */
public record Prediction(Waveform waveform, InkModel model, List<RowResult> rows) {
    private static final double BLACK = 0;
    private static final double WHITE = 1;

    public Prediction {
        rows = List.copyOf(rows);
    }

    /** One way through a row: the level before the refresh, and after it. */
    public record Outcome(double start, double end) {}

    /**
     * The result of one row.
     *
     * @param level the level that the row gives: the mean of its outcomes, or for an idle row that from black
     * @param role what the row is for, such as "black to white"
     */
    public record RowResult(Drive drive, List<Outcome> outcomes, double level, String role) {
        public RowResult {
            outcomes = List.copyOf(outcomes);
        }

        /** The row's net drive; positive is toward black. */
        public double netVoltMs() {
            return drive.netVoltMs();
        }

        /** The outcome from the first start: black, where there are two. */
        public Outcome first() {
            return outcomes.get(0);
        }

        /** The outcome from the last start: white where there are two, and else the same as the first. */
        public Outcome last() {
            return outcomes.get(outcomes.size() - 1);
        }

        /** The level in words; both levels, where they depend on the start. */
        public String describeLevel() {
            return spread() < 0.02
                    ? Figures.level(level)
                    : Figures.level(first().end()) + " to " + Figures.level(last().end());
        }

        /** How far the end level depends on the start level. */
        public double spread() {
            return Math.abs(first().end() - last().end());
        }
    }

    /** Predicts a waveform by itself. */
    public static Prediction of(Waveform waveform, InkModel model) {
        return of(waveform, null, model);
    }

    /**
     * Predicts a waveform.
     *
     * @param partner for a revert, the overlay whose grays it starts from; else it has no effect
     */
    public static Prediction of(Waveform waveform, @Nullable Waveform partner, InkModel model) {
        return of(CycleGuess.of(waveform, waveform.kind() == Kind.REVERT ? partner : null), CycleGuess.LUT, model);
    }

    /** Predicts the LUT of this name, as a cycle plays it. */
    public static Prediction of(Cycle cycle, String lut, InkModel model) {
        Waveform waveform = cycle.lut(lut);
        CycleLevels levels = new CycleLevels(cycle, model);
        List<RowResult> rows = new ArrayList<>();
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            int own = row;
            RowUse use = RowUse.of(cycle.plan(), lut, row);
            List<Outcome> outcomes = (use.isUsed() ? levels.rowStarts(lut, row) : usualStarts(waveform, row))
                    .stream()
                            .map(start -> new Outcome(
                                    start, levels.afterRow(cycle.plan().stepOf(lut), own, start)))
                            .toList();
            double level = use.to().size() > 1
                    ? outcomes.get(0).end()
                    : outcomes.stream().mapToDouble(Outcome::end).average().orElseThrow();
            rows.add(new RowResult(Drive.acrossInk(waveform, row), outcomes, level, role(cycle, lut, row, use)));
        }
        return new Prediction(waveform, model, rows);
    }

    /** The level of the black-and-white image that usually lies under rows 1 to 3 of an overlay. A cycle may have another. */
    public static double overlayBase(int row) {
        return row == 1 ? WHITE : BLACK;
    }

    /** Whether the levels mean anything. For three-colour glass they do not, and are never to be shown. */
    public boolean hasLevels() {
        return !waveform.controller().isThreeColour();
    }

    /** The level that a row gives. */
    public double level(int row) {
        return rows.get(row).level();
    }

    /**
     * The way that a row's pixels take to its level, to follow it on other inks.
     *
     * @param partner as for {@link #of(Waveform, Waveform, InkModel)}
     */
    public PixelPath path(int row, @Nullable Waveform partner) {
        RowResult result = rows.get(row);
        if (waveform.kind() == Kind.REVERT && partner != null && row > 0) {
            return of(partner.withKind(Kind.OVERLAY), model)
                    .path(waveform.controller().revertRow(row), null)
                    .then(result.drive());
        }
        // The level of a row that keeps both black and white is that from black.
        boolean keepsBoth = waveform.kind() != Kind.ABSOLUTE
                && result.level() == result.first().end()
                && result.spread() > 0;
        return new PixelPath(
                result.outcomes().stream()
                        .limit(keepsBoth ? 1 : 2)
                        .map(Outcome::start)
                        .toList(),
                List.of(result.drive()));
    }

    /** The four rows, from the darkest result to the lightest. */
    public List<Integer> rowsDarkToLight() {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .boxed()
                .sorted(Comparator.comparingDouble(this::level))
                .toList();
    }

    /** Where a row that is never played would start, if it were. */
    private static List<Double> usualStarts(Waveform waveform, int row) {
        if (row > 0 && waveform.kind() == Kind.OVERLAY) {
            return List.of(overlayBase(row));
        }
        return row > 0 && waveform.kind() == Kind.REVERT
                ? List.of(overlayBase(waveform.controller().revertRow(row)))
                : PixelPath.BLACK_AND_WHITE;
    }

    private static String role(Cycle cycle, String lut, int row, RowUse use) {
        Controller chip = cycle.lut(lut).controller();
        CyclePlan plan = cycle.plan();
        if (chip.isThreeColour()) {
            return chip.hasRow(row) ? chip.rowName(row) : "unused";
        }
        if (use.stays() || !(use.isUsed() || cycle.isAssumed())) {
            return use.describe();
        }
        if (plan.stepOf(lut) < plan.reverts()) {
            int gray = use.isUsed() ? plan.shades().indexOf(use.from().get(0)) : 0;
            int undone = plan.isGrayPass() && use.isUsed()
                    ? plan.steps().get(plan.leadStep()).row(gray, gray)
                    : chip.revertRow(row);
            return "overlay row " + undone + " to " + use.gives().orElse(shade(overlayBase(undone)));
        }
        if (plan.isGrayPass() && lut.equals(plan.lead())) {
            return "from " + (use.isUsed() ? Figures.series(use.from(), "or") : shade(overlayBase(row)));
        }
        return use.describe();
    }

    private static String shade(double level) {
        return level == WHITE ? "white" : "black";
    }
}
