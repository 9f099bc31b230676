package dev.inklut.model.check;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the viewer will see change when one table takes another's place, in firmware that goes on as before. */
public record Replacement(Waveform before, Waveform after, InkModel model) {
    private static final List<Integer> AS_IS = List.of(0, 1, 2, 3);
    private static final List<List<Integer>> EVERY_ORDER = IntStream.range(0, 256)
            .mapToObj(code -> List.of(code >> 6, (code >> 4) & 3, (code >> 2) & 3, code & 3))
            .filter(order -> Set.copyOf(order).size() == Row.PIXEL_ROWS)
            .toList();

    /** A sentence for each change; none when the firmware will draw the same pictures. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        places().ifPresent(notices::add);
        if (before.kind() != after.kind()) {
            notices.add("the kind changes from " + before.kind().id() + " to "
                    + after.kind().id() + ": the firmware fills the planes for a LUT where "
                    + before.kind().meaning() + ", and in the new one "
                    + after.kind().meaning());
        }
        if (changesVoltages()) {
            notices.add("the voltages change: "
                    + otherVoltages().stream()
                            .map(register -> register.name() + " from " + register.describe(before.code(register))
                                    + " to " + register.describe(after.code(register)))
                            .collect(Collectors.joining(", ")));
        }
        return notices;
    }

    /** Whether a voltage will be another. */
    public boolean changesVoltages() {
        return !otherVoltages().isEmpty();
    }

    /** The new table at the old one's voltages. */
    public Replacement keepingVoltages() {
        Waveform kept = after;
        for (Register register : otherVoltages()) {
            kept = kept.withRegister(register.setting(), before.code(register));
        }
        return new Replacement(before, kept, model);
    }

    /** Whether grays change places, and another order of the new rows would put them back. */
    public boolean canReorder() {
        return places().isPresent() && reordered().places().isEmpty();
    }

    /** The new table with its rows in the order that gives each the gray nearest to the old one's. */
    public Replacement reordered() {
        if (places().isEmpty()) {
            return this;
        }
        List<Double> wanted = levels(before);
        return new Replacement(
                before,
                orders().stream()
                        .map(order -> after.withRowsFrom(order::get))
                        .min(Comparator.comparingDouble(each -> {
                            List<Double> levels = levels(each);
                            return rows().mapToDouble(row -> Math.pow(levels.get(row) - wanted.get(row), 2))
                                    .sum();
                        }))
                        .orElseThrow(),
                model);
    }

    /** Rows can only change places with those that start from the same image. */
    private List<List<Integer>> orders() {
        return switch (after.kind()) {
            case ABSOLUTE -> EVERY_ORDER;
            case TRANSITION ->
                JobGuess.of(after).shades().size() > 2 ? EVERY_ORDER : List.of(AS_IS, List.of(3, 2, 1, 0));
            case OVERLAY -> List.of(AS_IS, List.of(0, 1, 3, 2));
            case REVERT -> List.of(AS_IS, List.of(0, 2, 1, 3));
        };
    }

    private Optional<String> places() {
        if (before.controller().isThreeColour()
                || after.controller().isThreeColour()
                || (before.kind() != after.kind() && !(drawsAll(before) && drawsAll(after)))) {
            return Optional.empty();
        }
        List<Double> was = levels(before);
        List<Double> now = levels(after);
        List<Integer> moved = rows().filter(
                        row -> rows().anyMatch(other -> order(was, row, other) * order(now, row, other) < 0))
                .boxed()
                .toList();
        if (moved.isEmpty()) {
            return Optional.empty();
        }
        int darkest = was.indexOf(Collections.min(was));
        int lightest = was.indexOf(Collections.max(was));
        boolean negative = drawsAll(before)
                && now.get(darkest) - now.get(lightest) > (Collections.max(now) - Collections.min(now)) / 2;
        return Optional.of((negative ? "every picture will be a negative: " : "grays change places: ")
                + moved.stream()
                        .map(row -> "row " + row + " goes from " + Figures.level(was.get(row)) + " to "
                                + Figures.level(now.get(row)))
                        .collect(Collectors.joining(", "))
                + (after.kind() == Kind.OVERLAY ? "; its revert must match" : ""));
    }

    /** The rows that have a level of their own in both tables. */
    private IntStream rows() {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .filter(row -> before.kind() != Kind.OVERLAY
                        || !(before.played(row).isIdle() || after.played(row).isIdle()));
    }

    private static boolean drawsAll(Waveform waveform) {
        return waveform.kind() == Kind.ABSOLUTE || waveform.kind() == Kind.TRANSITION;
    }

    private static double order(List<Double> levels, int row, int other) {
        double apart = levels.get(row) - levels.get(other);
        return Math.abs(apart) < LevelRules.DISTINCT / 2 ? 0 : Math.signum(apart);
    }

    private List<Double> levels(Waveform waveform) {
        return Prediction.of(waveform, model).rows().stream()
                .map(Prediction.RowResult::level)
                .toList();
    }

    private List<Register> otherVoltages() {
        return before.controller().registers().stream()
                .filter(register -> before.controller().equals(after.controller())
                        && register.setting().isVoltage()
                        && !after.leavesToPanel(register.setting())
                        && before.code(register) != after.code(register))
                .toList();
    }
}
