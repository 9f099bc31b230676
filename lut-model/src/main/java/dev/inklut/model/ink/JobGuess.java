package dev.inklut.model.ink;

import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.RowJob;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Infers the jobs of a LUT's rows from its kind and its pulses. */
public final class JobGuess {
    private static final double BLACK_BELOW = 0.07;
    private static final double WHITE_ABOVE = 0.93;

    /** A LUT whose rows span this much has black and white among them, however far the estimate falls short. */
    private static final double FULL_CONTRAST = 0.6;

    /** A row of a gray pass starts from the other colour than is usual if it moves that so many times as far. */
    private static final double CLEARLY_FURTHER = 2;

    private JobGuess() {}

    /** The likeliest jobs. */
    public static RowJobs of(Waveform waveform) {
        return of(waveform, InkModel.UNCALIBRATED);
    }

    /** The same, with the shades in the order that they have on an ink. */
    public static RowJobs of(Waveform waveform, Ink ink) {
        RowEffects rows = new RowEffects(waveform);
        return switch (waveform.kind()) {
            case ABSOLUTE -> absolute(rows, ink);
            case TRANSITION ->
                OnePassRows.in(rows).map(found -> onePass(found, rows)).orElseGet(() -> blackAndWhite(rows));
            case OVERLAY -> grayPass(rows, ink);
            case REVERT -> revert(waveform.controller());
        };
    }

    /**
     * The jobs that a user has written for a LUT, such as {@code rest,white,gray,black}.
     *
     * @throws InputException if they make no cycle
     */
    public static RowJobs stated(String text, Waveform waveform) {
        RowEffects rows = new RowEffects(waveform);
        return RowJobs.parse(text, row -> rows.level(InkModel.UNCALIBRATED, row));
    }

    /** Whether rows 1 and 2 give one gray, while rows 0 and 3 keep black and white with no more than a frame of drive. */
    static boolean hasTwoStayRows(RowEffects rows) {
        Waveform waveform = rows.waveform;
        double frame = Math.max(waveform.volts(0, Rail.VSH1), -waveform.volts(0, Rail.VSL)) * 1000 / waveform.hz(0) + 1;
        return waveform.played(1).equals(waveform.played(2))
                && rows.netVoltMs(1) < -frame
                && !waveform.rests(3)
                && rows.effort(0) <= frame
                && rows.effort(3) <= frame;
    }

    private static RowJobs absolute(RowEffects rows, Ink ink) {
        double[] levels = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(row -> rows.level(ink, row))
                .toArray();
        List<Integer> order = IntStream.range(0, Row.PIXEL_ROWS)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> levels[row]))
                .toList();
        double darkest = levels[order.get(0)];
        double range = levels[order.get(Row.PIXEL_ROWS - 1)] - darkest;
        IntToDoubleFunction scaled = row -> range > FULL_CONTRAST ? (levels[row] - darkest) / range : levels[row];
        int blacks = (int) order.stream()
                .filter(row -> scaled.applyAsDouble(row) < BLACK_BELOW)
                .count();
        int whites = (int) order.stream()
                .filter(row -> scaled.applyAsDouble(row) > WHITE_ABOVE)
                .count();
        List<String> shades = new ArrayList<>();
        IntStream.range(0, blacks).forEach(each -> shades.add(ShadeNames.unique(ShadeNames.BLACK, shades)));
        shades.addAll(ShadeNames.ofGrays(Row.PIXEL_ROWS - blacks - whites));
        IntStream.range(0, whites)
                .forEach(each -> shades.add(Row.PIXEL_ROWS - whites, ShadeNames.unique(ShadeNames.WHITE, shades)));
        return assumed(shades, row -> RowJob.giving(null, shades.get(order.indexOf(row))));
    }

    private static RowJobs blackAndWhite(RowEffects rows) {
        List<String> byBit = rows.isOneWhite()
                ? List.of(ShadeNames.BLACK, ShadeNames.WHITE)
                : List.of(ShadeNames.WHITE, ShadeNames.BLACK);
        return assumed(withEnds(List.of()), row -> RowJob.giving(byBit.get(row / 2), byBit.get(row % 2)));
    }

    /** A spare row that drives is for the colour that it drives toward, and the other shades are then driven again when they stay. */
    private static RowJobs onePass(OnePassRows found, RowEffects rows) {
        String gray = ShadeNames.ofGrays(1).get(0);
        String nudged = rows.netVoltMs(found.spare()) < 0 ? ShadeNames.WHITE : ShadeNames.BLACK;
        Map<Integer, RowJob> jobs = Map.of(
                found.white(),
                RowJob.giving(null, ShadeNames.WHITE),
                found.gray(),
                RowJob.giving(null, gray),
                found.black(),
                RowJob.giving(null, ShadeNames.BLACK));
        RowJob spare = Math.round(rows.netVoltMs(found.spare())) == 0 ? RowJob.REST : RowJob.giving(nudged, nudged);
        return assumed(withEnds(List.of(gray)), row -> jobs.getOrDefault(row, spare));
    }

    private static RowJobs grayPass(RowEffects rows, Ink ink) {
        boolean twoStays = hasTwoStayRows(rows);
        List<Integer> driven = IntStream.range(1, twoStays ? 3 : Row.PIXEL_ROWS)
                .filter(row -> !rows.waveform.played(row).isIdle())
                .boxed()
                .toList();
        List<Integer> grays = (driven.isEmpty() ? Stream.of(1, 2, 3) : driven.stream())
                .sorted(Comparator.comparingDouble(row -> rows.end(ink, row, startsWhite(rows, row) ? 1 : 0)))
                .toList();
        List<String> names = twoStays ? List.of("gray", "gray2") : ShadeNames.ofGrays(grays.size());
        int whiteRow = rows.netVoltMs(3) <= rows.netVoltMs(0) ? 3 : 0;
        return assumed(withEnds(names), row -> {
            if (grays.contains(row)) {
                return RowJob.giving(colour(startsWhite(rows, row)), names.get(grays.indexOf(row)));
            }
            if (twoStays) {
                return RowJob.giving(colour(row == whiteRow), colour(row == whiteRow));
            }
            return row == 0 ? RowJob.REST : RowJob.UNUSED;
        });
    }

    /** A row that only lightens starts from black, and one that only darkens from white. Any other starts where that row usually does. */
    private static boolean startsWhite(RowEffects rows, int row) {
        return Prediction.overlayBase(row) == 1
                ? rows.lightens(row) <= CLEARLY_FURTHER * rows.darkens(row)
                : rows.darkens(row) > CLEARLY_FURTHER * rows.lightens(row);
    }

    /** Without its overlay, a revert is taken to undo the usual one, whose darkest gray is row 3. */
    private static RowJobs revert(Controller chip) {
        List<String> grays = ShadeNames.ofGrays(3);
        return assumed(
                withEnds(grays),
                row -> row == 0
                        ? RowJob.REST
                        : RowJob.giving(
                                grays.get(3 - chip.revertRow(row)),
                                colour(Prediction.overlayBase(chip.revertRow(row)) == 1)));
    }

    private static String colour(boolean white) {
        return white ? ShadeNames.WHITE : ShadeNames.BLACK;
    }

    private static List<String> withEnds(List<String> grays) {
        return Stream.of(List.of(ShadeNames.BLACK), grays, List.of(ShadeNames.WHITE))
                .flatMap(List::stream)
                .toList();
    }

    private static RowJobs assumed(List<String> shades, IntFunction<RowJob> job) {
        return new RowJobs(
                shades, IntStream.range(0, Row.PIXEL_ROWS).mapToObj(job).toList(), CycleOrigin.ASSUMED);
    }
}
