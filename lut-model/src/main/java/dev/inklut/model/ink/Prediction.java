package dev.inklut.model.ink;

import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a waveform does to each of its four pixel rows, from the start levels that its kind implies. */
public record Prediction(Waveform waveform, InkModel model, List<RowResult> rows) {
    private static final double BLACK = 0;
    private static final double WHITE = 1;
    /** Stands in for an overlay's grays when a revert is seen without it. */
    private static final double SOME_GRAY = 0.5;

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
        List<Drive> drives = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> Drive.acrossInk(waveform, row))
                .toList();
        List<DoubleUnaryOperator> responses =
                drives.stream().map(model::response).toList();
        // Firmware that stores black as 1 has row 1 darken and row 2 lighten.
        boolean oneIsWhite =
                responses.get(1).applyAsDouble(SOME_GRAY) >= responses.get(2).applyAsDouble(SOME_GRAY);
        List<RowResult> rows = new ArrayList<>();
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            Start start = start(waveform, partner, model, row, oneIsWhite);
            DoubleUnaryOperator response = responses.get(row);
            List<Outcome> outcomes = start.levels().stream()
                    .map(level -> new Outcome(level, response.applyAsDouble(level)))
                    .toList();
            double level = waveform.kind() == Kind.ABSOLUTE
                    ? outcomes.stream().mapToDouble(Outcome::end).average().orElseThrow()
                    : outcomes.get(0).end();
            rows.add(new RowResult(drives.get(row), outcomes, level, start.role()));
        }
        return new Prediction(waveform, model, rows);
    }

    /** The level of the black-and-white image under rows 1 to 3 of an overlay. */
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
            int undone = waveform.controller().revertRow(row);
            return new PixelPath(
                    List.of(overlayBase(undone)), List.of(Drive.acrossInk(partner, undone), result.drive()));
        }
        return new PixelPath(
                waveform.kind() == Kind.ABSOLUTE
                        ? PixelPath.BLACK_AND_WHITE
                        : List.of(result.first().start()),
                List.of(result.drive()));
    }

    /** The four rows, from the darkest result to the lightest. */
    public List<Integer> rowsDarkToLight() {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .boxed()
                .sorted(Comparator.comparingDouble(this::level))
                .toList();
    }

    private record Start(List<Double> levels, String role) {}

    private static Start start(
            Waveform waveform, @Nullable Waveform overlay, InkModel model, int row, boolean oneIsWhite) {
        if (waveform.controller().isThreeColour()) {
            return new Start(
                    List.of(BLACK, WHITE),
                    waveform.controller().hasRow(row) ? waveform.controller().rowName(row) : "unused");
        }
        if (waveform.kind() == Kind.ABSOLUTE) {
            return new Start(List.of(BLACK, WHITE), "from any image");
        }
        if (waveform.kind() == Kind.TRANSITION) {
            double before = (row >= 2) == oneIsWhite ? WHITE : BLACK;
            double after = (row % 2 == 1) == oneIsWhite ? WHITE : BLACK;
            return new Start(
                    List.of(before),
                    before == after ? "stays " + shade(before) : shade(before) + " to " + shade(after));
        }
        if (row == 0) {
            return new Start(List.of(BLACK, WHITE), "black and white stay");
        }
        if (waveform.kind() == Kind.OVERLAY) {
            return new Start(List.of(overlayBase(row)), "from " + shade(overlayBase(row)));
        }
        int undone = waveform.controller().revertRow(row);
        double gray = overlay == null
                ? SOME_GRAY
                : model.response(Drive.acrossInk(overlay, undone)).applyAsDouble(overlayBase(undone));
        return new Start(List.of(gray), "overlay row " + undone + " to " + shade(overlayBase(undone)));
    }

    private static String shade(double level) {
        return level == WHITE ? "white" : "black";
    }
}
