package dev.inklut.app.analysis;

import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The names of a LUT's four rows, by what each does. No two rows that are driven share a name.
 *
 * @param names such as "dark gray", "black → white" or "idle"; for three-colour glass, the colours
 */
public record RowNames(List<String> names) {
    private static final String IDLE = "idle";
    private static final double BLACK_BELOW = 0.07;
    private static final double WHITE_ABOVE = 0.93;

    /** A LUT whose rows span this much has black and white among them, however far the estimate falls short. */
    private static final double FULL_CONTRAST = 0.6;

    /** An edit by hand changes fewer bytes than this. One that changes more has put another LUT in the place. */
    private static final int ANOTHER_TABLE_BYTES = 8;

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

    /** The names after an edit. A row keeps its name while its gray is moved, so that it can be followed. */
    public RowNames after(Waveform before, Analysis now) {
        Waveform table = now.waveform();
        RowNames fresh = of(now);
        boolean sameTable = table.kind() == before.kind()
                && table.controller().equals(before.controller())
                && TableChange.bytesChanged(before, table) < ANOTHER_TABLE_BYTES;
        if (!sameTable || table.kind() == Kind.TRANSITION) {
            return fresh;
        }
        List<String> kept = new ArrayList<>(names);
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            if (fresh.of(row).equals(IDLE) != of(row).equals(IDLE)) {
                kept.set(row, unique(fresh.of(row), kept));
            }
        }
        return new RowNames(kept);
    }

    private static String unique(String name, List<String> taken) {
        String free = name;
        for (int number = 2; !free.equals(IDLE) && taken.contains(free); number++) {
            free = name + " " + number;
        }
        return free;
    }

    private static String name(Analysis analysis, int row) {
        Prediction prediction = analysis.prediction();
        Waveform table = prediction.waveform();
        Prediction.RowResult result = prediction.rows().get(row);
        if (!prediction.hasLevels()) {
            return result.role();
        }
        if (isIdle(table, row)) {
            return IDLE;
        }
        if (analysis.passes().isPresent() && table.kind() != Kind.ABSOLUTE) {
            // A pass that nudges starts from any gray, so its rows are named by their direction.
            return prediction.model().response(result.drive()).applyAsDouble(0.5) > 0.5 ? "lighter" : "darker";
        }
        return switch (table.kind()) {
            case ABSOLUTE -> absolute(prediction, row);
            case TRANSITION -> result.role().replace(" to ", " → ");
            case OVERLAY ->
                row == 0 ? "not idle" : gray(row, each -> each > 0 && !isIdle(table, each), prediction::level);
            case REVERT ->
                row == 0 ? "not idle" : "undoes row " + table.controller().revertRow(row);
        };
    }

    private static boolean isIdle(Waveform table, int row) {
        return table.played(row).isIdle() && table.played(Row.VCOM).isIdle();
    }

    private static String absolute(Prediction prediction, int row) {
        DoubleSummaryStatistics all = prediction.rows().stream()
                .mapToDouble(Prediction.RowResult::level)
                .summaryStatistics();
        double range = all.getMax() - all.getMin();
        IntToDoubleFunction level = each ->
                range > FULL_CONTRAST ? (prediction.level(each) - all.getMin()) / range : prediction.level(each);
        IntPredicate isGray = each -> !isIdle(prediction.waveform(), each)
                && level.applyAsDouble(each) >= BLACK_BELOW
                && level.applyAsDouble(each) <= WHITE_ABOVE;
        if (isGray.test(row)) {
            return gray(row, isGray, level);
        }
        return level.applyAsDouble(row) < BLACK_BELOW ? "black" : "white";
    }

    /** Firmware calls its grays dark and light by their order, wherever they lie. */
    private static String gray(int row, IntPredicate isGray, IntToDoubleFunction level) {
        List<Integer> grays = IntStream.range(0, Row.PIXEL_ROWS)
                .filter(isGray)
                .boxed()
                .sorted(Comparator.comparingDouble(level::applyAsDouble))
                .toList();
        List<String> names =
                switch (grays.size()) {
                    case 1 -> List.of("gray");
                    case 2 -> List.of("dark gray", "light gray");
                    case 3 -> List.of("dark gray", "mid gray", "light gray");
                    default -> List.of("darkest", "dark gray", "light gray", "lightest");
                };
        return names.get(grays.indexOf(row));
    }
}
