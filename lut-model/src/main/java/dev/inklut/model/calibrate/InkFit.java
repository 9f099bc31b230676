package dev.inklut.model.calibrate;

import dev.inklut.model.fit.LeastSquares;
import dev.inklut.model.ink.InkModel;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits an ink with one population of particles to the measurements of a calibration. */
final class InkFit {
    /** The logarithms of the model's figures, but for the onset in tens of ms and the overshoot as it is. */
    private static final double[] USUAL = {Math.log(70), Math.log(70), 0, 0, 0, 0, 0};

    private static final double[] LOWEST = {0, 0, -1, 0, 0, -1.5, -1.5};
    private static final double[] HIGHEST = {10, 10, 1.5, 10, 5, 1.5, 1.5};
    /** A faint pull toward the usual figures settles those that the measurements say nothing about. */
    private static final double PULL = 0.003;

    private InkFit() {}

    /** The best of fits from a few starts, since the onset and the ends give the error more than one valley. */
    static InkModel fit(List<Measurement> measurements) {
        return model(new LeastSquares(point -> residuals(point, measurements), LOWEST, HIGHEST)
                .bestFrom(List.of(
                        USUAL,
                        new double[] {4.2, 4.2, 0.4, 0.7, 0.3, 0, 0},
                        new double[] {5.5, 5.5, 0.4, 0.3, 1.5, 0.3, 0.3},
                        new double[] {3.2, 3.2, 0.4, 1.2, 0.05, 0, 0})));
    }

    private static double[] residuals(double[] point, List<Measurement> measurements) {
        InkModel model = model(point);
        return DoubleStream.concat(
                        measurements.stream().mapToDouble(each -> each.predicted(model) - each.level()),
                        IntStream.range(0, point.length).mapToDouble(index -> PULL * (point[index] - USUAL[index])))
                .toArray();
    }

    private static InkModel model(double[] at) {
        return new InkModel(
                Math.exp(at[0]), Math.exp(at[1]), Math.exp(at[2]), 10 * at[3], at[4], Math.exp(at[5]), Math.exp(at[6]));
    }
}
