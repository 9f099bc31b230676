package dev.inklut.model.check;

import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the predicted levels say. They rest on a model of the ink, so none of this is an error. */
final class LevelRules {
    /** About 3 L* on a panel whose black and white lie 55 L* apart. */
    static final double DISTINCT = 0.05;

    static final double VISIBLE_GHOST = 0.08;
    private static final double RETURNED = 0.15;

    private LevelRules() {}

    static List<Finding> check(Prediction prediction, @Nullable Waveform partner) {
        Waveform waveform = prediction.waveform();
        List<Finding> findings = new ArrayList<>();
        switch (waveform.kind()) {
            case ABSOLUTE -> {
                closeGrays(prediction, isBlackAndWhite(prediction) ? List.of() : List.of(0, 1, 2, 3), findings);
                IntStream.range(0, Row.PIXEL_ROWS).forEach(row -> absoluteGhost(prediction, row, findings));
            }
            case TRANSITION -> {
                closeGrays(prediction, List.of(1, 2), findings);
                transitionGhost(prediction, 2, 0, findings);
                transitionGhost(prediction, 1, 3, findings);
            }
            case OVERLAY -> {
                overlay(prediction, findings);
                if (partner != null) {
                    returns(Prediction.of(partner.withKind(Kind.REVERT), waveform, prediction.model()), true, findings);
                }
            }
            case REVERT -> {
                if (partner != null) {
                    returns(prediction, false, findings);
                }
            }
        }
        return findings;
    }

    private static void closeGrays(Prediction prediction, List<Integer> rows, List<Finding> findings) {
        List<Integer> order =
                prediction.rowsDarkToLight().stream().filter(rows::contains).toList();
        for (int index = 1; index < order.size(); index++) {
            int darker = order.get(index - 1);
            int lighter = order.get(index);
            // Rows 1 and 2 of a transition are its white and its black, so they are never meant to be the same.
            boolean meant = prediction.waveform().kind() != Kind.TRANSITION
                    && Math.abs(prediction.level(lighter) - prediction.level(darker)) < 1e-9
                    && Math.abs(prediction.rows().get(lighter).netVoltMs()
                                    - prediction.rows().get(darker).netVoltMs())
                            < 1e-6
                    && !isAllOne(prediction);
            if (!meant && prediction.level(lighter) - prediction.level(darker) < DISTINCT) {
                findings.add(tooClose(
                        lighter,
                        "rows " + Math.min(darker, lighter) + " and " + Math.max(darker, lighter) + " are predicted at "
                                + Figures.level(prediction.level(Math.min(darker, lighter))) + " and "
                                + Figures.level(prediction.level(Math.max(darker, lighter)))));
            }
        }
    }

    /** Whether the rows are two pairs, a black and a white one, told apart by one plane. */
    private static boolean isBlackAndWhite(Prediction prediction) {
        return IntStream.of(1, 2)
                .anyMatch(bit -> Math.abs(prediction.level(0) - prediction.level(3)) > 0.5
                        && IntStream.of(0, 3)
                                .allMatch(row ->
                                        Math.abs(prediction.level(row) - prediction.level(row ^ bit)) < DISTINCT));
    }

    private static boolean isAllOne(Prediction prediction) {
        return prediction.rows().stream()
                        .map(Prediction.RowResult::level)
                        .distinct()
                        .count()
                == 1;
    }

    private static void overlay(Prediction prediction, List<Finding> findings) {
        List<Integer> driven = IntStream.range(1, Row.PIXEL_ROWS)
                .filter(row -> !prediction.waveform().played(row).isIdle())
                .boxed()
                .toList();
        // Rows from different bases may aim at one gray on purpose, so only those from black are compared.
        closeGrays(
                prediction,
                driven.stream().filter(row -> Prediction.overlayBase(row) == 0).toList(),
                findings);
        for (int row : driven) {
            if (Math.abs(prediction.level(row) - Prediction.overlayBase(row)) < DISTINCT) {
                findings.add(tooClose(
                        row,
                        "row " + row + " is predicted at " + Figures.level(prediction.level(row)) + " and starts from "
                                + Figures.level(Prediction.overlayBase(row))));
            }
        }
        if (prediction.rows().get(0).spread() < 1 - DISTINCT) {
            findings.add(new Finding(
                    Severity.WARNING,
                    "overlay-row-0",
                    Place.row(0),
                    "row 0 of this overlay moves the ink",
                    "Every black and every white pixel plays it, so the image loses contrast",
                    "Keep row 0 on ground, or change the kind if this is no overlay"));
        }
    }

    private static Finding tooClose(int row, String what) {
        return new Finding(
                Severity.WARNING,
                "close-grays",
                Place.row(row),
                what,
                "Levels less than " + DISTINCT + " apart are hard to tell apart",
                "Lengthen or shorten the last pulse of row " + row);
    }

    private static void absoluteGhost(Prediction prediction, int row, List<Finding> findings) {
        Prediction.RowResult result = prediction.rows().get(row);
        if (result.spread() > VISIBLE_GHOST) {
            findings.add(ghost(
                    row,
                    "row " + row + " is predicted at "
                            + Figures.level(result.outcomes().get(0).end()) + " from black and "
                            + Figures.level(result.outcomes().get(1).end()) + " from white",
                    "Drive the row fully to black or white before its last pulse"));
        }
    }

    private static void transitionGhost(Prediction prediction, int changing, int staying, List<Finding> findings) {
        if (Math.abs(prediction.level(changing) - prediction.level(staying)) > VISIBLE_GHOST) {
            findings.add(ghost(
                    changing,
                    "row " + changing + " (" + prediction.rows().get(changing).role() + ") is predicted at "
                            + Figures.level(prediction.level(changing)) + ", and row " + staying + " ("
                            + prediction.rows().get(staying).role()
                            + ") at " + Figures.level(prediction.level(staying)),
                    "Lengthen the last pulse of the row that falls short"));
        }
    }

    private static Finding ghost(int row, String what, String mend) {
        return new Finding(
                Severity.WARNING, "ghosting", Place.row(row), what, "The previous image will show through", mend);
    }

    private static void returns(Prediction revert, boolean onOverlay, List<Finding> findings) {
        for (int row = 1; row < Row.PIXEL_ROWS; row++) {
            int revertRow = revert.waveform().controller().revertRow(row);
            double base = Prediction.overlayBase(row);
            if (Math.abs(revert.level(revertRow) - base) > RETURNED) {
                findings.add(new Finding(
                        Severity.WARNING,
                        "revert-incomplete",
                        Place.row(onOverlay ? row : revertRow),
                        "row " + revertRow + " of the revert is predicted to leave row " + row + " of the overlay at "
                                + Figures.level(revert.level(revertRow)) + ", not back at " + Figures.level(base),
                        "The next image is drawn as if it were back, so a ghost stays",
                        "End that row of the revert with a longer pulse toward " + (base == 0 ? "black" : "white")));
            }
        }
    }
}
