package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.CyclePlan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Reads each strip of a tuning chart by the step at which the ramps beside it are as light. There a camera treats both alike, whatever it does. */
final class RampGauge {
    private static final int STEPS = DitherScale.STEPS;

    /** A match needs the next dither to differ by at least this share of an even step. Glare takes that away. */
    private static final double LEAST_STEP = 0.15;

    /** The parts of a strip within so many steps of its match must agree with the rest of it. */
    private static final int NEAR_STEPS = 2;

    private static final int FIT_ROUNDS = 8;

    private final PanelPhoto photo;
    private final RampLayout layout;
    private final PanelPhoto.Exposure exposure;

    RampGauge(PanelPhoto photo, RampLayout layout) {
        this.photo = photo;
        this.layout = layout;
        this.exposure = photo.exposure(meanOfRamps(0), meanOfRamps(STEPS), ramps(STEPS / 4), layout.period());
    }

    /** How many strips a chart has, which its marks do not say: as many as give the steepest ramps and the plainest strips. */
    static int countStrips(PanelPhoto photo, ChartName name) {
        int best = 1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int strips = 1; strips <= CyclePlan.MOST_SHADES; strips++) {
            RampLayout layout;
            try {
                layout = new RampLayout(name, strips);
            } catch (InputException noRoom) {
                break;
            }
            ToDoubleFunction<IntFunction<Window>> rise = lane ->
                    photo.plain(lane.apply(STEPS), 0.2, 0.1, 0.8, 0.9) - photo.plain(lane.apply(0), 0.2, 0.1, 0.8, 0.9);
            double score = IntStream.rangeClosed(0, strips)
                            .mapToDouble(ramp -> rise.applyAsDouble(step -> layout.dither(ramp, step)))
                            .average()
                            .orElseThrow()
                    - IntStream.range(0, strips)
                            .mapToDouble(strip -> rise.applyAsDouble(step -> layout.gray(strip, step)))
                            .average()
                            .orElseThrow();
            if (score > bestScore) {
                best = strips;
                bestScore = score;
            }
        }
        return best;
    }

    /** The chart with the levels that its references have in a photo in which the glass's own white gives some light. */
    Chart withReferencesMeasured(Chart chart, double white) {
        return new Chart(
                chart.name(),
                chart.patches(),
                DitherScale.GLASS.level(exposure.black() / white),
                DitherScale.GLASS.level(exposure.white() / white));
    }

    ChartReading read(Chart chart) {
        return new ChartReading(
                chart,
                IntStream.range(0, layout.strips)
                        .mapToObj(strip -> read(chart, strip))
                        .toList(),
                exposure.notes(),
                !exposure.onGlass());
    }

    private PatchReading read(Chart chart, int strip) {
        double[] rampBefore = along(step -> layout.side(layout.dither(strip, step), true));
        double[] grayBefore = along(step -> layout.side(layout.gray(strip, step), false));
        double[] grayAfter = along(step -> layout.side(layout.gray(strip, step), true));
        double[] rampAfter = along(step -> layout.side(layout.dither(strip + 1, step), false));
        double[] ramp = mean(rampBefore, rampAfter);
        double[] gray = mean(grayBefore, grayAfter);
        double match = crossing(ramp, gray);
        int next = Math.min(STEPS, (int) match + 1);
        double rise = ramp[next] - ramp[next - 1];

        double[] uneven = unevenness(gray);
        int worst = IntStream.rangeClosed(0, STEPS)
                .boxed()
                .max(Comparator.comparingDouble(step -> uneven[step]))
                .orElseThrow();
        double nearMatch = IntStream.rangeClosed(0, STEPS)
                .filter(step -> Math.abs(step - match) <= NEAR_STEPS)
                .mapToDouble(step -> uneven[step])
                .max()
                .orElseThrow();
        double overall = Math.sqrt(
                Arrays.stream(uneven).map(each -> each * each).average().orElseThrow());
        double betweenSides = Math.abs(crossing(rampBefore, grayBefore) - crossing(rampAfter, grayAfter)) / 2;
        double ofParts = Math.max(nearMatch, overall) / rise;
        double doubt = Math.max(betweenSides, ofParts);

        DoubleUnaryOperator level = step -> DitherScale.of(exposure.onGlass()).level(step, chart.dark(), chart.light());
        boolean readable = rise >= LEAST_STEP * (exposure.white() - exposure.black()) / STEPS;
        double error = readable
                ? Math.max(
                        level.applyAsDouble(match + doubt) - level.applyAsDouble(match),
                        level.applyAsDouble(match) - level.applyAsDouble(match - doubt))
                : 1;
        int place = error > PatchReading.MOST_ERROR && ofParts > betweenSides ? worst : (int) Math.round(match);
        return new PatchReading(
                chart.patches().get(strip), level.applyAsDouble(match), error, photo.spot(layout.gray(strip, place)));
    }

    /** The step that best parts the dithers that are darker than the gray from those that are lighter. */
    private static double crossing(double[] ramp, double[] gray) {
        IntToDoubleFunction lighter = step -> ramp[step] - gray[step];
        int next = IntStream.rangeClosed(1, STEPS)
                .boxed()
                .min(Comparator.comparingLong(split -> IntStream.rangeClosed(0, STEPS)
                        .filter(step -> (lighter.applyAsDouble(step) < 0) != (step < split))
                        .count()))
                .orElseThrow();
        double below = lighter.applyAsDouble(next - 1);
        double above = lighter.applyAsDouble(next);
        if (below >= 0 || above <= 0) {
            return below >= 0 ? next - 1 : next;
        }
        return next - 1 + below / (below - above);
    }

    /** How far each part of a strip lies from the parabola that most of them follow. Soft light is such a curve, and a spot is not. */
    private static double[] unevenness(double[] light) {
        double[] residuals = new double[light.length];
        double least = 1e-3 * Arrays.stream(light).max().orElseThrow() + Double.MIN_NORMAL;
        for (int round = 0; round < FIT_ROUNDS; round++) {
            RealMatrix terms = MatrixUtils.createRealMatrix(light.length, 3);
            double[] sides = new double[light.length];
            for (int step = 0; step < light.length; step++) {
                double weight = Math.sqrt(least / Math.max(least, Math.abs(residuals[step])));
                terms.setRow(step, new double[] {weight, weight * step, weight * step * step});
                sides[step] = weight * light[step];
            }
            double[] curve = new QRDecomposition(terms)
                    .getSolver()
                    .solve(new ArrayRealVector(sides))
                    .toArray();
            Arrays.setAll(residuals, step -> light[step] - curve[0] - curve[1] * step - curve[2] * step * step);
        }
        // Phones darken whatever lies beside white, as the start of each strip and ramp does.
        residuals[0] = Math.max(0, residuals[0]);
        return Arrays.stream(residuals).map(Math::abs).toArray();
    }

    private double[] along(IntFunction<Window> lane) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> photo.dithered(lane.apply(step), layout.period(), exposure.unsharpen()))
                .toArray();
    }

    private static double[] mean(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(step -> (one[step] + other[step]) / 2)
                .toArray();
    }

    private List<Window> ramps(int step) {
        return IntStream.rangeClosed(0, layout.strips)
                .mapToObj(ramp -> layout.dither(ramp, step))
                .toList();
    }

    private double meanOfRamps(int step) {
        return ramps(step).stream()
                .mapToDouble(area -> photo.plain(area, 0.2, 0.2, 0.8, 0.8))
                .average()
                .orElseThrow();
    }
}
