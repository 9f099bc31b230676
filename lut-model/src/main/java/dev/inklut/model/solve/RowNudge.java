package dev.inklut.model.solve;

import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Moves the level of one row by a few small edits, and restores the DC balance that they upset. */
final class RowNudge {
    /** How much the doubt about an edit's effect counts, against the miss that it mends. */
    static final double DOUBT_WEIGHT = 0.5;

    /** A long pulse that is changed may happen to give the right level in the model, and hardly will on the glass. */
    private static final double COST_PER_VOLT_MS = 2e-5;

    /** An unbalanced table costs more than any balanced one, and this much more for each frame's worth. */
    private static final double COST_PER_FRAME = 0.05;

    /** The most that an edit for balance may move a level. */
    private static final double HARMLESS = 0.015;

    /** An edit for balance must also be harmless on an ink that takes this much longer. */
    private static final double SLOW_INK = 1.6;

    /** A revert that leaves a pixel this near to black or white has done its job. */
    private static final double RETURNED = 0.02;

    private static final double VISIBLE = 0.04;

    /** A level this near to its target needs no rate that is only inferred. */
    private static final double REACHED = 0.02;

    /** A level that moves costs another round, which is worse than many changed bytes. */
    private static final double SHIFT_WEIGHT = 10;

    private final Cycle before;
    private final CyclePlan plan;
    private final int shade;
    private final LearnedInk ink;
    private final String lut;
    private final int row;
    private final PixelPath way;

    /** The number that the readings know the shade by. */
    private final int gray;

    /** The place of the row among the drives of the way. */
    private final int place;

    RowNudge(Cycle before, int shade, int gray, LearnedInk ink) {
        ShadeRow own = ShadeRow.of(before.plan(), shade).orElseThrow();
        this.before = before;
        this.plan = before.plan();
        this.shade = shade;
        this.gray = gray;
        this.ink = ink;
        this.lut = plan.steps().get(own.step()).lut();
        this.row = own.row();
        this.way = PixelPath.toShade(before, new CycleLevels(before, ink.model()), shade);
        this.place = way.drives().size() - (plan.steps().size() - own.step());
    }

    /** The tables with the row as near to a level as an edit that can be balanced brings it; else as they were. */
    Cycle to(double target) {
        Stencil trusted = Stencil.finest(before.lut(lut));
        Cycle safe = to(target, trusted, RowSearch.FEW);
        if (ink.hasReadings() && miss(safe, target) > Tuner.TOLERANCE) {
            // With coarse frames, the cheapest edits may all overshoot, or have no way to be balanced.
            Cycle wider = to(target, trusted, RowSearch.MANY);
            safe = miss(wider, target) < miss(safe, target) ? wider : safe;
        }
        Stencil any = trusted.withInferredRates();
        if (miss(safe, target) <= REACHED || !any.rate().differsFrom(trusted.rate())) {
            return safe;
        }
        Cycle other = to(target, any, RowSearch.FEW);
        return miss(other, target) < miss(safe, target) - InferredRates.WORTHWHILE ? other : safe;
    }

    private double miss(Cycle edited, double target) {
        return Math.abs(ink.level(gray, path(edited.lut(lut))) - target);
    }

    private Cycle to(double target, Stencil stencil, int kept) {
        Waveform table = before.lut(lut);
        ToDoubleFunction<Waveform> off = edited -> ink.level(gray, path(edited)) - target;
        EditDoubt doubt = new EditDoubt(ink.model(), path(table));
        List<Waveform> tries = search(table, kept).best(new RowSearch.Purpose() {
            @Override
            public List<Waveform> edits(Waveform edited) {
                return new RowEdits(edited, row, stencil, off).forLevel();
            }

            @Override
            public double miss(Waveform edited) {
                return StairStep.missCost(Math.abs(off.applyAsDouble(edited)));
            }

            @Override
            public double risk(Waveform edited) {
                return DOUBT_WEIGHT * doubt.of(path(edited))
                        + moreGhost(path(table), path(edited))
                        + COST_PER_VOLT_MS * Math.abs(edited.netVoltMs(row) - table.netVoltMs(row));
            }
        });
        return tries.stream()
                .takeWhile(edited -> !edited.equals(table))
                .flatMap(edited -> balanced(before.with(lut, edited)).stream())
                .findFirst()
                .orElse(before);
    }

    private RowSearch search(Waveform table, int kept) {
        return new RowSearch(
                table,
                before.luts().values().stream()
                        .mapToDouble(Waveform::durationMs)
                        .sum(),
                ink.hasReadings() ? RowSearch.CHEAP_BYTES : RowSearch.DEAR_BYTES,
                kept);
    }

    private PixelPath path(Waveform table) {
        List<Drive> drives = new ArrayList<>(way.drives());
        drives.set(place, Drive.acrossInk(table, row));
        return new PixelPath(way.starts(), drives);
    }

    private double moreGhost(PixelPath was, PixelPath is) {
        InkModel slow = ink.model().stretched(SLOW_INK);
        return Math.max(0, is.ghost(slow) - was.ghost(slow));
    }

    /**
     * The tables with the net drive of the shade's loop within a frame's worth, or no further from it than it was. Where the cycle has no
     * place to cancel it, or a gray pass has no revert, they stay as they are.
     */
    private Optional<Cycle> balanced(Cycle edited) {
        CycleBalance balance = new CycleBalance(edited);
        List<CycleBalance.Remedy> remedies = balance.remedies(balance.loopOf(shade)).stream()
                .filter(remedy -> !plan.isGrayPass() || isRevert(remedy.lut()))
                .toList();
        if (remedies.isEmpty()) {
            return Optional.of(edited);
        }
        return remedies.stream()
                .map(remedy -> balanced(edited, remedy))
                .filter(Optional::isPresent)
                .map(Optional::get)
                .findFirst();
    }

    private boolean isRevert(String name) {
        return plan.stepOf(name) < plan.reverts();
    }

    private Optional<Cycle> balanced(Cycle edited, CycleBalance.Remedy remedy) {
        String name = remedy.lut();
        int by = remedy.row();
        boolean reverts = isRevert(name);
        List<Double> starts = new CycleLevels(before, ink.model()).rowStarts(name, by);
        Waveform table = edited.lut(name);
        Stencil stencil = Stencil.finest(before.lut(name));
        double frameVoltMs = shortestFrameVoltMs(before.lut(name));
        double limit = Math.max(Math.abs(new CycleBalance(before).loopOf(shade).netVoltMs()) + 1e-6, 0.9 * frameVoltMs);
        double others = remedy.loop().netVoltMs() - table.netVoltMs(by);
        ToDoubleFunction<Waveform> net = changed -> others + changed.netVoltMs(by);
        // An imbalance that was there before is left alone, so that the edit stays small.
        double aim = Math.copySign(Math.max(0, limit - frameVoltMs), net.applyAsDouble(table));
        RowSearch.Purpose purpose = new RowSearch.Purpose() {
            @Override
            public List<Waveform> edits(Waveform changed) {
                return new RowEdits(changed, by, stencil, each -> (net.applyAsDouble(each) - aim) / frameVoltMs)
                        .forBalance();
            }

            @Override
            public double miss(Waveform changed) {
                double beyond = Math.abs(net.applyAsDouble(changed)) - limit;
                return beyond <= 0 ? 0 : 1 + COST_PER_FRAME * beyond / frameVoltMs;
            }

            @Override
            public double risk(Waveform changed) {
                return reverts
                        ? lessReturned(edited.with(name, changed))
                        : SHIFT_WEIGHT * shift(table, changed, by, starts);
            }
        };
        return search(table, RowSearch.FEW).best(purpose).stream()
                .filter(changed ->
                        purpose.miss(changed) == 0 && (reverts || shift(table, changed, by, starts) < HARMLESS))
                .findFirst()
                .map(changed -> edited.with(name, changed));
    }

    private static double shortestFrameVoltMs(Waveform table) {
        double hz = IntStream.range(0, table.controller().groups())
                .filter(group -> group == 0 || table.durationMs(0, group) > 0)
                .mapToDouble(table::hz)
                .max()
                .orElseThrow();
        return 1000 / hz * Math.max(table.volts(0, Rail.VSH1), -table.volts(0, Rail.VSL));
    }

    /** How far an edit moves a row's level from any start, which one for balance should not. */
    private double shift(Waveform was, Waveform is, int of, List<Double> from) {
        InkModel slow = ink.model().stretched(SLOW_INK);
        double[] were = new PixelPath(from, List.of(Drive.acrossInk(was, of))).ends(slow);
        double[] are = new PixelPath(from, List.of(Drive.acrossInk(is, of))).ends(slow);
        return IntStream.range(0, were.length)
                .mapToDouble(start -> Math.abs(are[start] - were[start]))
                .max()
                .orElseThrow();
    }

    /** Says so if a revert now leaves visibly more of the gray than it did. */
    Optional<String> ghostNote(Cycle after) {
        if (plan.reverts() == 0 || lessReturned(after) <= VISIBLE) {
            return Optional.empty();
        }
        return Optional.of(
                "the revert now leaves " + Figures.level(left(after)) + " of row " + row + "'s gray, where it left "
                        + Figures.level(left(before)) + "; a revert that is solved anew takes longer and leaves less");
    }

    /** How much further from black or white a changed revert leaves the pixel than the old pair did. */
    private double lessReturned(Cycle changed) {
        return Math.max(0, left(changed) - Math.max(RETURNED, left(before)));
    }

    private double left(Cycle cycle) {
        return new CycleLevels(cycle, ink.model()).unreverted(shade);
    }
}
