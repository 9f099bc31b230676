package dev.inklut.model.calibrate;

import dev.inklut.model.ink.InkModel;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Fits the ink model by Levenberg-Marquardt, on Hipparchus's linear algebra. */
final class InkFit {
    /** The logarithms of the model's figures, but for the onset in tens of ms and the overshoot as it is. */
    private static final double[] USUAL = {Math.log(70), Math.log(70), 0, 0, 0, 0, 0};

    private static final double[] LOWEST = {0, 0, -1, 0, 0, -1.5, -1.5};
    private static final double[] HIGHEST = {10, 10, 1.5, 10, 5, 1.5, 1.5};
    /** A faint pull toward the usual figures settles those that the measurements say nothing about. */
    private static final double PULL = 0.003;

    private static final double STEP = 1e-4;

    private InkFit() {}

    /** The best of fits from a few starts, since the onset and the ends give the error more than one valley. */
    static InkModel fit(List<Measurement> measurements) {
        return Stream.of(
                        USUAL,
                        new double[] {4.2, 4.2, 0.4, 0.7, 0.3, 0, 0},
                        new double[] {5.5, 5.5, 0.4, 0.3, 1.5, 0.3, 0.3},
                        new double[] {3.2, 3.2, 0.4, 1.2, 0.05, 0, 0})
                .map(start -> descend(new ArrayRealVector(start), measurements))
                .min(Comparator.comparingDouble(
                        point -> residuals(point, measurements).getNorm()))
                .map(InkFit::model)
                .orElseThrow();
    }

    private static RealVector descend(RealVector start, List<Measurement> measurements) {
        RealVector point = start;
        double damping = 0.01;
        for (int round = 0; round < 80 && damping < 1e4; round++) {
            RealVector residuals = residuals(point, measurements);
            RealMatrix jacobian = MatrixUtils.createRealMatrix(residuals.getDimension(), USUAL.length);
            for (int index = 0; index < USUAL.length; index++) {
                RealVector nudged = point.copy();
                nudged.addToEntry(index, STEP);
                RealVector slope =
                        residuals(nudged, measurements).subtract(residuals).mapDivide(STEP);
                boolean pinned = point.getEntry(index) <= LOWEST[index] && slope.dotProduct(residuals) > 0;
                jacobian.setColumnVector(index, pinned ? slope.mapMultiply(0) : slope);
            }
            RealMatrix normal = jacobian.transposeMultiply(jacobian)
                    .add(MatrixUtils.createRealIdentityMatrix(USUAL.length).scalarMultiply(damping + 1e-9));
            RealVector next =
                    point.subtract(new QRDecomposition(normal).getSolver().solve(jacobian.preMultiply(residuals)));
            for (int index = 0; index < USUAL.length; index++) {
                next.setEntry(index, Math.max(LOWEST[index], Math.min(HIGHEST[index], next.getEntry(index))));
            }
            boolean better = residuals(next, measurements).getNorm() < residuals.getNorm() - 1e-8;
            point = better ? next : point;
            damping *= better ? 0.3 : 5;
        }
        return point;
    }

    private static RealVector residuals(RealVector point, List<Measurement> measurements) {
        InkModel model = model(point);
        return new ArrayRealVector(measurements.stream()
                        .mapToDouble(each -> each.predicted(model) - each.level())
                        .toArray())
                .append(point.subtract(new ArrayRealVector(USUAL)).mapMultiply(PULL));
    }

    private static InkModel model(RealVector point) {
        double[] at = point.toArray();
        return new InkModel(
                Math.exp(at[0]), Math.exp(at[1]), Math.exp(at[2]), 10 * at[3], at[4], Math.exp(at[5]), Math.exp(at[6]));
    }
}
