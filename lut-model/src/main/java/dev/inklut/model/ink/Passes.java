package dev.inklut.model.ink;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * More grays than two planes can choose among: tables that play one after another, each with planes of its own.
 *
 * @param rows for each table, the row that each level plays in it
 */
public record Passes(List<Waveform> tables, List<List<Integer>> rows) {
    /** The most levels that are solved for, or read. */
    public static final int MOST_LEVELS = 16;

    public Passes {
        tables = List.copyOf(tables);
        rows = rows.stream().map(List::copyOf).toList();
        if (tables.isEmpty()
                || tables.size() != rows.size()
                || rows.stream().map(List::size).distinct().count() != 1) {
            throw new IllegalArgumentException("each pass has a row for each level");
        }
    }

    /** How many levels there are. */
    public int count() {
        return rows.get(0).size();
    }

    /** The row that a level plays in a pass. */
    public int row(int pass, int level) {
        return rows.get(pass).get(level);
    }

    /** How long all the tables last, without the time between them. */
    public double durationMs() {
        return tables.stream().mapToDouble(Waveform::durationMs).sum();
    }

    /** The net drive of a level over all passes. */
    public double netVoltMs(int level) {
        return IntStream.range(0, tables.size())
                .mapToDouble(pass -> tables.get(pass).netVoltMs(row(pass, level)))
                .sum();
    }

    /** What a level plays in a pass. */
    public Drive drive(int pass, int level) {
        return Drive.acrossInk(tables.get(pass), row(pass, level));
    }

    /** Where a level ends, from a start. The ink comes to rest between passes. */
    public double end(Ink ink, int level, double start) {
        double reached = start;
        for (int pass = 0; pass < tables.size(); pass++) {
            reached = ink.response(drive(pass, level)).applyAsDouble(reached);
        }
        return reached;
    }

    /** Where every level ends on one ink, from black and from white. */
    public record Ends(List<Double> fromBlack, List<Double> fromWhite) {
        /** A level's gray: the mean of its two ends. */
        public double level(int level) {
            return (fromBlack.get(level) + fromWhite.get(level)) / 2;
        }

        /** How much of the image before is left in a level. */
        public double ghost(int level) {
            return Math.abs(fromWhite.get(level) - fromBlack.get(level));
        }
    }

    /** Where every level ends on each of some inks. Each row is worked out once, however many levels play it. */
    public List<Ends> ends(List<? extends Ink> inks) {
        List<List<Drive>> drives = tables.stream()
                .map(table -> IntStream.range(0, Row.PIXEL_ROWS)
                        .mapToObj(row -> Drive.acrossInk(table, row))
                        .toList())
                .toList();
        return inks.stream().map(ink -> ends(ink, drives)).toList();
    }

    private Ends ends(Ink ink, List<List<Drive>> drives) {
        List<Double> fromBlack = new ArrayList<>(Collections.nCopies(count(), 0.0));
        List<Double> fromWhite = new ArrayList<>(Collections.nCopies(count(), 1.0));
        for (int pass = 0; pass < tables.size(); pass++) {
            List<DoubleUnaryOperator> responses =
                    drives.get(pass).stream().map(ink::response).toList();
            for (List<Double> levels : List.of(fromBlack, fromWhite)) {
                // Neighbouring levels mostly come the same way, so the last step is kept for the next of them.
                double start = Double.NaN;
                for (int level = 0; level < count(); level++) {
                    boolean asBefore = levels.get(level) == start && row(pass, level) == row(pass, level - 1);
                    start = levels.get(level);
                    levels.set(
                            level,
                            asBefore
                                    ? levels.get(level - 1)
                                    : responses.get(row(pass, level)).applyAsDouble(start));
                }
            }
        }
        return new Ends(fromBlack, fromWhite);
    }

    /** Where a level is at some time into one of the passes. */
    public double during(InkModel model, int level, double start, int pass, double ms) {
        double before =
                pass == 0 ? start : new Passes(tables.subList(0, pass), rows.subList(0, pass)).end(model, level, start);
        return model.responseAt(drive(pass, level), ms).applyAsDouble(before);
    }

    /** Each level's gray: the mean of its ends from black and from white. */
    public List<Double> levels(Ink ink) {
        return IntStream.range(0, count())
                .mapToObj(ends(List.of(ink)).get(0)::level)
                .toList();
    }

    /** Such as "16 levels in 7 passes · 1540 ms in all". */
    public String describe() {
        return count() + " levels in " + tables.size() + (tables.size() == 1 ? " pass" : " passes") + " · "
                + Figures.ms(durationMs()) + " in all";
    }

    /** These passes with each table changed. */
    public Passes map(UnaryOperator<Waveform> change) {
        return new Passes(tables.stream().map(change).toList(), rows);
    }

    /** The numbers of the levels, from the darkest on an ink. A level's place here is its shade in their {@link #cycle}. */
    public List<Integer> darkToLight(Ink ink) {
        List<Double> levels = levels(ink);
        return IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparing(levels::get))
                .toList();
    }

    /** The passes as a page turn, with a name for each LUT. */
    public Cycle cycle(List<String> names, Ink ink) {
        List<Integer> order = darkToLight(ink);
        List<CycleStep> steps = IntStream.range(0, tables.size())
                .mapToObj(pass -> CycleStep.of(names.get(pass), count(), (from, to) -> row(pass, order.get(to))))
                .toList();
        return Cycle.of(
                new CyclePlan(order.stream().map(level -> "level " + level).toList(), steps, 0, CycleOrigin.STATED),
                name -> tables.get(names.indexOf(name)));
    }

    /** The same, with the LUTs named "pass 1" and so on. */
    public Cycle cycle(Ink ink) {
        return cycle(
                IntStream.rangeClosed(1, tables.size())
                        .mapToObj(pass -> "pass " + pass)
                        .toList(),
                ink);
    }
}
