package dev.inklut.app.analysis;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Scene;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.waveform.Row;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a picture is predicted to look. A pixel's look depends only on its class: its row, or with passes its level, and
 * whether it starts white. So a picture is laid out once, and an edit merely gives the classes other levels.
 */
public final class PredictedPicture {
    private PredictedPicture() {}

    /** How many classes there are. */
    public static int classCount(Analysis analysis) {
        return 2 * analysis.passes().map(Passes::count).orElse(Row.PIXEL_ROWS);
    }

    /** The class of each pixel, counted line by line. This is slow. */
    public static IntUnaryOperator classes(Analysis analysis, Panel panel, Picture picture) {
        Scene scene = analysis.passes()
                .map(passes -> new Scene(panel, passes, analysis.profile().model(), picture))
                .orElseGet(() -> new Scene(panel, analysis.prediction(), picture));
        return pixel -> 2 * scene.row(pixel) + (scene.startsWhite(pixel) ? 1 : 0);
    }

    /** The level of each class at some time into the table; for a negative time, at the end of all passes. */
    public static double[] levels(Analysis analysis, double ms) {
        InkModel model = analysis.profile().model();
        Passes passes = analysis.passes().orElse(null);
        if (passes != null) {
            int pass = analysis.parts().indexOf(analysis.entry());
            return IntStream.range(0, 2 * passes.count())
                    .mapToDouble(at ->
                            ms < 0 ? passes.end(model, at / 2, at % 2) : passes.during(model, at / 2, at % 2, pass, ms))
                    .toArray();
        }
        return analysis.prediction().rows().stream()
                .flatMapToDouble(
                        row -> DoubleStream.of(row.first().start(), row.last().start())
                                .map(model.responseAt(row.drive(), ms < 0 ? Double.POSITIVE_INFINITY : ms)))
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
