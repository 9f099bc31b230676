package dev.inklut.app.analysis;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Scene;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.InkModel;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How a picture is predicted to look. A pixel's look depends only on its class: its shade, and whether it was white on the page
 * before. So a picture is laid out once, and an edit merely gives the classes other levels.
 */
public final class PredictedPicture {
    private PredictedPicture() {}

    /** How many classes there are. */
    public static int classCount(Analysis analysis) {
        return 2 * analysis.cycle().shades();
    }

    /** The class of each pixel, counted line by line. This is slow. */
    public static IntUnaryOperator classes(Analysis analysis, Panel panel, Picture picture) {
        Scene scene = new Scene(panel, analysis.cycle(), analysis.profile().model(), picture);
        return pixel -> 2 * scene.shade(pixel) + (scene.earlierShade(pixel) == 0 ? 0 : 1);
    }

    /** The level of each class at some time into the table; for a negative time, at the end of all passes. */
    public static double[] levels(Analysis analysis, double ms) {
        CyclePlan plan = analysis.cycle().plan();
        InkModel model = analysis.profile().model();
        CycleLevels levels = new CycleLevels(analysis.cycle(), model);
        int step = plan.stepOf(analysis.entry().name());
        List<DoubleUnaryOperator> rows = analysis.prediction().rows().stream()
                .map(row -> model.responseAt(row.drive(), ms < 0 ? Double.POSITIVE_INFINITY : ms))
                .toList();
        boolean reverts = step < plan.reverts();
        return IntStream.range(0, classCount(analysis))
                .mapToDouble(each -> {
                    int to = each / 2;
                    // A revert plays on the page that is shown, and any other LUT on the page before.
                    int from = reverts ? to : each % 2 * plan.white();
                    return ms < 0 && analysis.entry().isPass()
                            ? levels.end(from, to)
                            : rows.get(plan.steps().get(step).row(from, to))
                                    .applyAsDouble(levels.before(step, from, to));
                })
                .toArray();
    }

    /** The whole picture, at the end. */
    public static GrayImage of(Analysis analysis, Panel panel, Picture picture) {
        IntUnaryOperator classes = classes(analysis, panel, picture);
        double[] levels = levels(analysis, -1);
        return GrayImage.of(
                panel.viewWidth(), panel.viewHeight(), (x, y) -> levels[classes.applyAsInt(y * panel.viewWidth() + x)]);
    }
}
