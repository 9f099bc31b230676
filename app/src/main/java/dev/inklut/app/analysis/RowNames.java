package dev.inklut.app.analysis;

import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Rows by what they do. */
public final class RowNames {
    private RowNames() {}

    /** Such as "dark gray", "black → white" or "idle"; for three-colour glass, the colour. */
    public static String of(Prediction prediction, int row) {
        Waveform waveform = prediction.waveform();
        if (!prediction.hasLevels()) {
            return prediction.rows().get(row).role();
        }
        if (waveform.rows().get(row).isIdle() && waveform.rows().get(Row.VCOM).isIdle()) {
            return "idle";
        }
        Prediction.RowResult result = prediction.rows().get(row);
        return switch (waveform.kind()) {
            case ABSOLUTE -> ranked(prediction, row);
            case TRANSITION -> result.role().replace(" to ", " → ");
            case OVERLAY -> row == 0 ? "not idle" : shade(result.level());
            case REVERT ->
                row == 0
                        ? "not idle"
                        : "gray → "
                                + shade(Prediction.overlayBase(
                                        waveform.controller().revertRow(row)));
        };
    }

    /** The same. A pass that nudges starts from any gray, so its rows are named by their direction. */
    public static String of(Analysis analysis, int row) {
        String name = of(analysis.prediction(), row);
        if (analysis.passes().isEmpty() || analysis.waveform().kind() == Kind.ABSOLUTE || name.equals("idle")) {
            return name;
        }
        return analysis.profile()
                                .model()
                                .response(analysis.prediction().rows().get(row).drive())
                                .applyAsDouble(0.5)
                        > 0.5
                ? "lighter"
                : "darker";
    }

    /** Of two grays, firmware calls one dark and one light, wherever they lie. */
    private static String ranked(Prediction prediction, int row) {
        double level = stretched(prediction, row);
        double[] grays = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(each -> stretched(prediction, each))
                .filter(each -> shade(each).endsWith("gray"))
                .sorted()
                .toArray();
        return grays.length == 2 && grays[1] - grays[0] > 0.01 && shade(level).endsWith("gray")
                ? (level < grays[1] ? "dark gray" : "light gray")
                : shade(level);
    }

    /** A table with full contrast has its darkest row for black and its lightest for white, however far the estimate falls short. */
    private static double stretched(Prediction prediction, int row) {
        DoubleSummaryStatistics all = prediction.rows().stream()
                .mapToDouble(Prediction.RowResult::level)
                .summaryStatistics();
        double range = all.getMax() - all.getMin();
        return range > 0.6 ? (prediction.level(row) - all.getMin()) / range : prediction.level(row);
    }

    private static String shade(double level) {
        return level < 0.07
                ? "black"
                : level < 0.44 ? "dark gray" : level < 0.56 ? "mid gray" : level <= 0.93 ? "light gray" : "white";
    }
}
