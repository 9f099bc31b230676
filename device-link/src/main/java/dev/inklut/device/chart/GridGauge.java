package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Lightness;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Reads plain patches against the black and the white around them. Dithers, where a chart has them, take the camera's tone curve out. */
final class GridGauge {
    /** The share of a cell, on each side, that is not measured. */
    private static final double MARGIN = 0.28;

    private static final int PARTS = 3;
    private static final double MOST_BLEED = 0.05;
    private static final double MOST_CONTRAST_CHANGE = 0.07;
    private static final double BURNT_OUT = 0.99;

    private final PanelPhoto photo;
    private final PatchGrid grid;
    private final Map<Window, Double> light = new HashMap<>();
    private final List<Window> blacks;
    private final List<Window> whites;
    private final PanelPhoto.Exposure exposure;

    /** The step of each dither, by where its light lies between black's and white's. Empty if the chart has none. */
    private final NavigableMap<Double, Integer> steps = new TreeMap<>();

    GridGauge(PanelPhoto photo, PatchGrid grid) {
        this.photo = photo;
        this.grid = grid;
        this.blacks = references(0);
        this.whites = references(DitherScale.STEPS);
        grid.plainCells().forEach(cell -> light.put(cell, photo.plain(cell, MARGIN, MARGIN, 1 - MARGIN, 1 - MARGIN)));
        this.exposure = photo.exposure(mean(blacks), mean(whites), references(DitherScale.STEPS / 4), grid.period());
        grid.references()
                .forEach(cell -> light.computeIfAbsent(
                        cell.area(), dither -> photo.dithered(dither, grid.period(), exposure.unsharpen())));
    }

    ChartReading read(Chart chart) {
        refuseUnless(
                2 * whites.stream().filter(this::isBurntOut).count() < whites.size(),
                "the whites are burnt out, by glare or too long an exposure");
        refuseUnless(
                grid.plainCells().stream().mapToDouble(this::bleed).average().orElseThrow()
                        < MOST_BLEED * (exposure.white() - exposure.black()),
                "the photo is blurred, or the corners are not the chart's");
        boolean hasDithers = !grid.references().stream().allMatch(PatchGrid.Reference::isPlain);
        if (hasDithers) {
            readDithers();
        } else {
            requireEvenContrast();
        }
        Map<Window, Double> misses = new HashMap<>();
        grid.references().forEach(reference -> misses.put(reference.area(), miss(reference)));
        return new ChartReading(
                chart,
                IntStream.range(0, grid.patches().size())
                        .mapToObj(at ->
                                read(chart.patches().get(at), grid.patches().get(at), misses))
                        .toList(),
                hasDithers ? exposure.notes() : List.of(),
                !exposure.onGlass());
    }

    /** The error is how far its parts lie from their middle, or how far the references near it are from what the others say of them. */
    private PatchReading read(Patch patch, Window cell, Map<Window, Double> misses) {
        double part = (1 - 2 * MARGIN) / PARTS;
        DoubleSummaryStatistics parts = new DoubleSummaryStatistics();
        DoubleUnaryOperator scale = scaleAt(cell);
        Plane white = plane(cell, whites);
        for (int line = 0; line < PARTS; line++) {
            for (int column = 0; column < PARTS; column++) {
                double left = MARGIN + column * part;
                double top = MARGIN + line * part;
                double lit = white.at((left + part / 2 - 0.5) * cell.width(), (top + part / 2 - 0.5) * cell.height())
                        / white.middle();
                parts.accept(scale.applyAsDouble(photo.plain(cell, left, top, left + part, top + part) / lit));
            }
        }
        double ofReferences = misses.entrySet().stream()
                .mapToDouble(miss -> miss.getValue() * nearness(cell, miss.getKey()))
                .max()
                .orElseThrow();
        return new PatchReading(
                patch,
                scale.applyAsDouble(light(cell)),
                Math.min(1, Math.max((parts.getMax() - parts.getMin()) / 2, ofReferences)),
                photo.spot(cell));
    }

    /** How far a reference is from the level that it should have, going by the others. */
    private double miss(PatchGrid.Reference reference) {
        Window cell = reference.area();
        double nominal = DitherScale.of(exposure.onGlass()).level(reference.step(), 0, 1);
        return isBurntOut(cell) ? 1 : Math.abs(scaleAt(cell).applyAsDouble(light(cell)) - nominal);
    }

    private void readDithers() {
        steps.put(0.0, 0);
        steps.put(1.0, DitherScale.STEPS);
        grid.references().stream()
                .filter(reference -> !reference.isPlain())
                .map(PatchGrid.Reference::step)
                .distinct()
                .forEach(step -> {
                    double[] shares = references(step).stream()
                            .mapToDouble(cell -> shareAt(cell).applyAsDouble(light(cell)))
                            .sorted()
                            .toArray();
                    steps.put((shares[shares.length / 2] + shares[(shares.length - 1) / 2]) / 2, step);
                });
        refuseUnless(
                List.copyOf(steps.values())
                        .equals(steps.values().stream().sorted().toList()),
                "the dithers are not in their order: glare lies on the chart, or the panel has not drawn them");
    }

    /** Without dithers the contrast is taken from the photo, and a veil of glare would change it from place to place. */
    private void requireEvenContrast() {
        DoubleSummaryStatistics contrast = blacks.stream()
                .mapToDouble(cell -> Math.cbrt(light(cell) / plane(cell, whites).middle()))
                .summaryStatistics();
        refuseUnless(
                contrast.getMax() - contrast.getMin() < MOST_CONTRAST_CHANGE,
                "glare or a hard shadow lies on the chart; light it softly, from the side");
    }

    /** The level that some light stands for at a cell. It goes on beyond black and white, which a LUT may outdo. */
    private DoubleUnaryOperator scaleAt(Window cell) {
        if (steps.isEmpty()) {
            double white = plane(cell, whites).middle();
            double black = plane(cell, blacks).middle();
            return seen -> level(seen / white, black / white);
        }
        double black = DitherScale.of(exposure.onGlass()).black();
        return shareAt(cell).andThen(share -> level(black + (1 - black) * step(share) / DitherScale.STEPS, black));
    }

    private static double level(double light, double black) {
        double lowest = Lightness.lightness(black);
        return (Lightness.lightness(light) - lowest) / (100 - lowest);
    }

    private DoubleUnaryOperator shareAt(Window cell) {
        double black = plane(cell, blacks).middle();
        double white = plane(cell, whites).middle();
        return seen -> (seen - black) / (white - black);
    }

    private double step(double share) {
        Map.Entry<Double, Integer> above = steps.higherEntry(Math.max(0, Math.min(Math.nextDown(1.0), share)));
        Map.Entry<Double, Integer> below = steps.lowerEntry(above.getKey());
        return below.getValue()
                + (above.getValue() - below.getValue()) * (share - below.getKey()) / (above.getKey() - below.getKey());
    }

    /** Light that changes evenly, by the panel's pixels from the middle of a cell. */
    private record Plane(double middle, double across, double down) {
        double at(double x, double y) {
            return middle + across * x + down * y;
        }
    }

    /** What black or white would look like at a cell: a plane through the other references, the nearest counting most. */
    private Plane plane(Window cell, List<Window> references) {
        List<Window> others =
                references.stream().filter(other -> !other.equals(cell)).toList();
        RealMatrix terms = MatrixUtils.createRealMatrix(others.size(), 3);
        double[] sides = new double[others.size()];
        for (int index = 0; index < others.size(); index++) {
            Window other = others.get(index);
            double weight = Math.exp(-squaredDistance(cell, other) / 10);
            terms.setRow(index, new double[] {weight, weight * across(cell, other), weight * down(cell, other)});
            sides[index] = weight * light(other);
        }
        double[] fit = new QRDecomposition(terms)
                .getSolver()
                .solve(new ArrayRealVector(sides))
                .toArray();
        return new Plane(fit[0], fit[1], fit[2]);
    }

    /** It is 1 for a reference that touches a cell, and falls with the gap between them. */
    private static double nearness(Window cell, Window reference) {
        double across = Math.max(0, Math.abs(across(cell, reference)) - (cell.width() + reference.width()) / 2.0)
                / reference.width();
        double down = Math.max(0, Math.abs(down(cell, reference)) - (cell.height() + reference.height()) / 2.0)
                / reference.height();
        return Math.exp(-(across * across + down * down) / 2);
    }

    /** It counts in the sides of a reference. */
    private static double squaredDistance(Window cell, Window reference) {
        return Math.pow(across(cell, reference) / reference.width(), 2)
                + Math.pow(down(cell, reference) / reference.height(), 2);
    }

    private static double across(Window from, Window to) {
        return to.x() - from.x() + (to.width() - from.width()) / 2.0;
    }

    private static double down(Window from, Window to) {
        return to.y() - from.y() + (to.height() - from.height()) / 2.0;
    }

    /** How much of its neighbours shows just outside the measured middle of a cell, through blur or a wrong position. */
    private double bleed(Window cell) {
        return DoubleStream.of(MARGIN - 0.1, 1 - MARGIN + 0.06)
                .flatMap(from -> DoubleStream.of(
                        photo.plain(cell, from, MARGIN, from + 0.04, 1 - MARGIN),
                        photo.plain(cell, MARGIN, from, 1 - MARGIN, from + 0.04)))
                .map(strip -> Math.abs(strip - light(cell)))
                .max()
                .orElseThrow();
    }

    private boolean isBurntOut(Window white) {
        return exposure.onGlass() && light(white) >= BURNT_OUT;
    }

    private List<Window> references(int step) {
        return grid.references().stream()
                .filter(reference -> reference.step() == step)
                .map(PatchGrid.Reference::area)
                .toList();
    }

    private double mean(List<Window> cells) {
        return cells.stream().mapToDouble(this::light).average().orElseThrow();
    }

    private double light(Window cell) {
        return Objects.requireNonNull(light.get(cell));
    }

    private static void refuseUnless(boolean good, String reason) {
        if (!good) {
            throw new InputException(reason);
        }
    }
}
