package dev.inklut.device.photo;

import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The perspective that takes points on a panel to points in a photo. */
public final class Homography {
    /** Keeps the equations well scaled. */
    private static final double UNIT = 1000;

    private final double[] terms;

    /** The best fit to four or more pairs of points. */
    public Homography(List<ImagePoint> from, List<ImagePoint> to) {

        RealMatrix equations = MatrixUtils.createRealMatrix(2 * from.size(), 8);
        double[] sides = new double[2 * from.size()];
        for (int index = 0; index < from.size(); index++) {
            double x = from.get(index).x() / UNIT;
            double y = from.get(index).y() / UNIT;
            double u = to.get(index).x() / UNIT;
            double v = to.get(index).y() / UNIT;
            equations.setRow(2 * index, new double[] {x, y, 1, 0, 0, 0, -x * u, -y * u});
            equations.setRow(2 * index + 1, new double[] {0, 0, 0, x, y, 1, -x * v, -y * v});
            sides[2 * index] = u;
            sides[2 * index + 1] = v;
        }
        terms = new SingularValueDecomposition(equations)
                .getSolver()
                .solve(new ArrayRealVector(sides))
                .toArray();
    }

    public ImagePoint map(ImagePoint spot) {
        double x = spot.x() / UNIT;
        double y = spot.y() / UNIT;
        double scale = UNIT / (terms[6] * x + terms[7] * y + 1);
        return new ImagePoint(
                scale * (terms[0] * x + terms[1] * y + terms[2]), scale * (terms[3] * x + terms[4] * y + terms[5]));
    }
}
