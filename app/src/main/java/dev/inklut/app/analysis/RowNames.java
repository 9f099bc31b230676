package dev.inklut.app.analysis;

import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowUse;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * The names of a LUT's four rows, by what its cycle plays each for. No two rows that are driven share a name.
 *
 * @param names such as "dark gray", "black → white" or "idle"; for three-colour glass, the colours
 */
public record RowNames(List<String> names) {
    private static final String IDLE = "idle";
    private static final String UNUSED = "unused";

    /** A level this near to 0 or to 1 is black or white. */
    private static final double AT_AN_END = 0.02;

    public static RowNames of(Analysis analysis) {
        List<String> names = new ArrayList<>();
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            names.add(unique(name(analysis, row), names));
        }
        return new RowNames(names);
    }

    public String of(int row) {
        return names.get(row);
    }

    private static String unique(String name, List<String> taken) {
        String free = name;
        for (int number = 2; !free.equals(IDLE) && !free.equals(UNUSED) && taken.contains(free); number++) {
            free = name + " " + number;
        }
        return free;
    }

    private static String name(Analysis analysis, int row) {
        Prediction.RowResult result = analysis.prediction().rows().get(row);
        if (!analysis.prediction().hasLevels()) {
            return result.role();
        }
        CyclePlan plan = analysis.cycle().plan();
        int step = plan.stepOf(analysis.entry().name());
        RowUse use = analysis.use(row);
        if (!use.isUsed() && !analysis.cycle().isAssumed() && !analysis.entry().isPass()) {
            return UNUSED;
        }
        if (analysis.waveform().rests(row)) {
            return IDLE;
        }
        if (analysis.entry().isPass() || plan.isPasses()) {
            // A pass starts from any gray, so its rows are named by their direction.
            return analysis.profile().model().response(result.drive()).applyAsDouble(0.5) > 0.5 ? "lighter" : "darker";
        }
        if (!use.isUsed()) {
            return UNUSED;
        }
        if (use.stays()) {
            return use.from().size() == 1 ? use.describe() : "not idle";
        }
        if (step < plan.reverts()) {
            return result.role().replaceFirst("overlay (row \\d).*", "undoes $1");
        }
        String to = use.gives().map(ShadeNames::label).orElse("shared");
        if (analysis.cycle().isAssumed() && analysis.waveform().kind() == Kind.ABSOLUTE) {
            return byLevel(analysis.prediction().level(row), to);
        }
        if (!plan.steps().get(step).readsOldShade() || (plan.isGrayPass() && step == plan.leadStep())) {
            return to;
        }
        return (use.from().size() == 1 ? ShadeNames.label(use.from().get(0)) + " → " : "to ") + to;
    }

    /** Assumed shades are named by their order. Where a row's level belies that name, it gets the one of its level. */
    private static String byLevel(double level, String byOrder) {
        if (level < AT_AN_END || level > 1 - AT_AN_END) {
            return level < AT_AN_END ? ShadeNames.BLACK : ShadeNames.WHITE;
        }
        if (byOrder.equals(level < 0.5 ? ShadeNames.WHITE : ShadeNames.BLACK)) {
            return ShadeNames.label(level < 0.5 ? "dark" : "light");
        }
        return byOrder;
    }
}
