package dev.inklut.model.solve;

import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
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

    /** A level that moves costs another round, which is worse than many changed bytes. */
    private static final double SHIFT_WEIGHT = 10;

    private final GraySet before;
    private final int row;
    private final LearnedInk ink;
    private final List<Double> starts;

    /** The row of the revert that undoes this one. */
    private final int revertRow;

    RowNudge(GraySet before, int row, LearnedInk ink, int revertRow) {
        this.before = before;
        this.row = row;
        this.ink = ink;
        this.revertRow = revertRow;
        this.starts = before.path(row, ink.model()).starts();
    }

    /** The tables with the row as near to a level as an edit that can be balanced brings it; else as they were. */
    GraySet to(double target) {
        Waveform table = before.table();
        Stencil stencil = Stencil.finest(table);
        ToDoubleFunction<Waveform> off = edited -> ink.level(row, path(edited)) - target;
        EditDoubt doubt = new EditDoubt(ink.model(), path(table));
        List<Waveform> tries = search(table).best(new RowSearch.Purpose() {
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
                .flatMap(edited -> balanced(before.withTable(0, edited)).stream())
                .findFirst()
                .orElse(before);
    }

    private RowSearch search(Waveform table) {
        return new RowSearch(
                table, before.durationMs(), ink.hasReadings() ? RowSearch.CHEAP_BYTES : RowSearch.DEAR_BYTES);
    }

    private PixelPath path(Waveform table) {
        return new PixelPath(starts, List.of(Drive.acrossInk(table, row)));
    }

    private double moreGhost(PixelPath was, PixelPath is) {
        InkModel slow = ink.model().stretched(SLOW_INK);
        return Math.max(0, is.ghost(slow) - was.ghost(slow));
    }

    /** The tables with the row's net drive within a frame's worth, or no further from it than it was. */
    private Optional<GraySet> balanced(GraySet edited) {
        boolean overlay = edited.table().kind() == Kind.OVERLAY;
        if (overlay && edited.revert().isEmpty()) {
            return Optional.of(edited);
        }
        int index = overlay ? 1 : 0;
        List<Integer> rows = List.of(overlay ? revertRow : row);
        if (edited.table().kind() == Kind.TRANSITION) {
            rows = List.of(3 - row, row);
        }
        return rows.stream()
                .flatMap(each -> balanced(edited, index, each).stream())
                .findFirst();
    }

    private Optional<GraySet> balanced(GraySet edited, int index, int by) {
        Waveform table = edited.entries().get(index).waveform();
        Stencil stencil = Stencil.finest(table);
        double frameVoltMs = shortestFrameVoltMs(before.entries().get(index).waveform());
        double limit = Math.max(Math.abs(net(before)) + 1e-6, 0.9 * frameVoltMs);
        double others = net(edited) - table.netVoltMs(by);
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
                return index == 0 ? SHIFT_WEIGHT * shift(table, changed, by) : lessReturned(edited, changed);
            }
        };
        return search(table).best(purpose).stream()
                .filter(changed -> purpose.miss(changed) == 0 && (index > 0 || shift(table, changed, by) < HARMLESS))
                .findFirst()
                .map(changed -> edited.withTable(index, changed));
    }

    /** The net drive that the row is judged by. */
    private double net(GraySet set) {
        Waveform table = set.table();
        double partner = table.kind() == Kind.TRANSITION
                ? table.netVoltMs(3 - row)
                : set.revert().map(revert -> revert.netVoltMs(revertRow)).orElse(0.0);
        return table.netVoltMs(row) + partner;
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
    private double shift(Waveform was, Waveform is, int of) {
        List<Double> from = before.path(of, ink.model()).starts();
        InkModel slow = ink.model().stretched(SLOW_INK);
        double[] were = new PixelPath(from, List.of(Drive.acrossInk(was, of))).ends(slow);
        double[] are = new PixelPath(from, List.of(Drive.acrossInk(is, of))).ends(slow);
        return IntStream.range(0, were.length)
                .mapToDouble(start -> Math.abs(are[start] - were[start]))
                .max()
                .orElseThrow();
    }

    /** Says so if a revert now leaves visibly more of the gray than it did. */
    Optional<String> ghostNote(GraySet after) {
        return after.revert()
                .filter(revert -> lessReturned(after, revert) > VISIBLE)
                .map(revert -> "the revert now leaves " + Figures.level(left(after.table(), revert)) + " of row " + row
                        + "'s gray, where it left "
                        + Figures.level(left(before.table(), before.revert().orElseThrow()))
                        + "; a revert that is solved anew takes longer and leaves less");
    }

    /** How much further from black or white a changed revert leaves the pixel than the old pair did. */
    private double lessReturned(GraySet edited, Waveform revert) {
        double was = left(before.table(), before.revert().orElseThrow());
        return Math.max(0, left(edited.table(), revert) - Math.max(RETURNED, was));
    }

    private double left(Waveform overlay, Waveform revert) {
        return Math.abs(path(overlay).then(Drive.acrossInk(revert, revertRow)).level(ink.model()) - starts.get(0));
    }
}
