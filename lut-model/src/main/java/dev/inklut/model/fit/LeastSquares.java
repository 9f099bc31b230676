package dev.inklut.model.fit;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Fits bounded parameters by the Levenberg-Marquardt method, on Hipparchus's linear algebra. */
public final class LeastSquares {
    private static final double STEP = 1e-4;
    private static final int MOST_ROUNDS = 80;
    private static final double MOST_DAMPING = 1e4;

    private final UnaryOperator<double[]> residuals;
    private final double[] lowest;
    private final double[] highest;

    /**
     * States a problem.
     *
     * @param residuals gives the errors whose squares are to be least, for some parameters
     */
    public LeastSquares(UnaryOperator<double[]> residuals, double[] lowest, double[] highest) {
        this.residuals = residuals;
        this.lowest = lowest.clone();
        this.highest = highest.clone();
    }

    /** The best of the fits from several starts, for errors that have more than one valley. */
    public double[] bestFrom(List<double[]> starts) {
        return starts.stream()
                .map(start -> descend(new ArrayRealVector(start)))
                .min(Comparator.comparingDouble(point -> errors(point).getNorm()))
                .orElseThrow()
                .toArray();
    }

    private RealVector descend(RealVector start) {
        RealVector point = start;
        RealVector errors = errors(point);
        RealMatrix jacobian = jacobian(point, errors);
        double damping = 0.01;
        for (int round = 0; round < MOST_ROUNDS && damping < MOST_DAMPING; round++) {
            RealMatrix normal = jacobian.transposeMultiply(jacobian)
                    .add(MatrixUtils.createRealIdentityMatrix(lowest.length).scalarMultiply(damping + 1e-9));
            RealVector next =
                    point.subtract(new QRDecomposition(normal).getSolver().solve(jacobian.preMultiply(errors)));
            for (int index = 0; index < lowest.length; index++) {
                next.setEntry(index, Math.max(lowest[index], Math.min(highest[index], next.getEntry(index))));
            }
            RealVector nextErrors = errors(next);
            if (nextErrors.getNorm() < errors.getNorm() - 1e-8) {
                point = next;
                errors = nextErrors;
                jacobian = jacobian(point, errors);
                damping *= 0.3;
            } else {
                damping *= 5;
            }
        }
        return point;
    }

    /** A parameter that presses against its lower bound is held there. */
    private RealMatrix jacobian(RealVector point, RealVector errors) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(errors.getDimension(), lowest.length);
        for (int index = 0; index < lowest.length; index++) {
            RealVector nudged = point.copy();
            nudged.addToEntry(index, STEP);
            RealVector slope = errors(nudged).subtract(errors).mapDivide(STEP);
            boolean pinned = point.getEntry(index) <= lowest[index] && slope.dotProduct(errors) > 0;
            jacobian.setColumnVector(index, pinned ? slope.mapMultiply(0) : slope);
        }
        return jacobian;
    }

    private RealVector errors(RealVector point) {
        return new ArrayRealVector(residuals.apply(point.toArray()), false);
    }
}
