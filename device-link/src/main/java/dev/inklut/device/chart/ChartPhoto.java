package dev.inklut.device.chart;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.ChartLocator;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.ink.Lightness;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Reads the level of each patch from a photo or a scan of the chart, or refuses it with the reason. */
public final class ChartPhoto {
    /** Photos are thinned out to between this and twice this, along their longer side. */
    private static final int SIDE = 1500;

    /** The share of a cell, on each side, that is not measured. */
    private static final double MARGIN = 0.28;

    private static final int SAMPLES = 12;
    private static final double MOST_BLEED = 0.05;
    private static final double MOST_UNEVENNESS = 0.07;

    private final SweepChart chart;
    private final GrayImage photo;
    private final Homography view;

    private final Map<SweepChart.Cell, Double> light = new HashMap<>();

    private ChartPhoto(SweepChart chart, GrayImage photo, Homography view) {
        this.chart = chart;
        this.photo = photo;
        this.view = view;
        chart.cells.forEach(cell -> light.put(cell, average(cell.area(), MARGIN, MARGIN, 1 - MARGIN, 1 - MARGIN)));
    }

    /** The photo as {@link #measure} sees it, upright and in linear light. */
    public static GrayImage load(Path file) {
        return ImageFiles.luminance(file, SIDE);
    }

    /**
     * Measures the patches.
     *
     * @param corners the picture's top left, top right, bottom right and bottom left, as shares of the upright photo's
     *     width and height; none to find them by the marks
     * @throws InputException if the photo is blurred, glaring, cropped or not of this chart
     */
    public static List<Measurement> measure(SweepChart chart, Path file, List<ImagePoint> corners) {
        GrayImage photo = load(file);
        try {
            Homography view = corners.isEmpty() ? byMarks(chart, photo) : new CornerSnap(chart, photo).from(corners);
            return new ChartPhoto(chart, photo, view).read();
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    private static Homography byMarks(SweepChart chart, GrayImage photo) {
        ChartLocator locator = new ChartLocator(photo);
        String shown = locator.chart().orElse(chart.name);
        refuseUnless(
                shown.charAt(0) == chart.name.charAt(0),
                "this is the chart for tuning; give it to 'inklut tune --photo'");
        refuseUnless(shown.equals(chart.name), "this is the chart of another panel than " + chart.panel.id());
        return locator.locate(chart.marks, "take it again, or give the four corners");
    }

    private List<Measurement> read() {
        double slack = 0.01 * Math.max(photo.width(), photo.height());
        refuseUnless(
                chart.outline().stream()
                        .map(view::map)
                        .allMatch(spot -> spot.x() > -slack
                                && spot.y() > -slack
                                && spot.x() < photo.width() + slack
                                && spot.y() < photo.height() + slack),
                "the photo is cropped: a corner of the chart lies outside it");
        double white =
                references(true).stream().mapToDouble(this::light).average().orElseThrow();
        double black =
                references(false).stream().mapToDouble(this::light).average().orElseThrow();
        refuseUnless(
                white > 1.5 * black && white > 0.02,
                "the chart's black and white cannot be told apart: the photo is too dark or washed out, or the corners are not the chart's");
        refuseUnless(
                black < 0.002 || references(true).stream().allMatch(cell -> light(cell) < 0.99),
                "the whites are burnt out, by glare or too long an exposure");
        refuseUnless(
                chart.cells.stream().mapToDouble(this::bleed).average().orElseThrow() < MOST_BLEED * (white - black),
                "the photo is blurred, or the corners are not the chart's");
        DoubleSummaryStatistics contrast = references(false).stream()
                .mapToDouble(cell -> Math.cbrt(light(cell) / nearby(cell, true)))
                .summaryStatistics();
        boolean even = chart.cells.stream()
                .filter(cell -> cell.number() < 0)
                .allMatch(cell -> Math.abs(level(cell) - (cell.startsWhite() ? 1 : 0)) < MOST_UNEVENNESS);
        refuseUnless(
                even && contrast.getMax() - contrast.getMin() < MOST_UNEVENNESS,
                "glare or a hard shadow lies on the chart; light it softly, from the side");

        return chart.cells.stream()
                .filter(cell -> cell.number() >= 0)
                .map(cell -> chart.measurement(cell, level(cell)))
                .toList();
    }

    private static void refuseUnless(boolean good, String reason) {
        if (!good) {
            throw new InputException(reason);
        }
    }

    private List<SweepChart.Cell> references(boolean white) {
        return chart.cells.stream()
                .filter(cell -> cell.number() < 0 && cell.startsWhite() == white)
                .toList();
    }

    private double light(SweepChart.Cell cell) {
        return requireNonNull(light.get(cell));
    }

    private double level(SweepChart.Cell cell) {
        double white = nearby(cell, true);
        double black = Lightness.lightness(nearby(cell, false) / white);
        return (Lightness.lightness(light(cell) / white) - black) / (100 - black);
    }

    /** What black or white would look like at a cell: a plane through the other references, the nearest counting most. */
    private double nearby(SweepChart.Cell cell, boolean white) {
        List<SweepChart.Cell> others =
                references(white).stream().filter(other -> !other.equals(cell)).toList();
        RealMatrix terms = MatrixUtils.createRealMatrix(others.size(), 3);
        double[] sides = new double[others.size()];
        for (int index = 0; index < others.size(); index++) {
            double across = (others.get(index).area().x() - cell.area().x())
                    / (double) cell.area().width();
            double down = (others.get(index).area().y() - cell.area().y())
                    / (double) cell.area().height();
            double weight = Math.exp(-(across * across + down * down) / 10);
            terms.setRow(index, new double[] {weight, weight * across, weight * down});
            sides[index] = weight * light(others.get(index));
        }
        return new QRDecomposition(terms)
                .getSolver()
                .solve(new ArrayRealVector(sides))
                .getEntry(0);
    }

    /** The mean light in a part of an area, given as shares of its sides. */
    private double average(Window area, double left, double top, double right, double bottom) {
        double sum = 0;
        for (int line = 0; line < SAMPLES; line++) {
            for (int column = 0; column < SAMPLES; column++) {
                sum += sample(new ImagePoint(
                        area.x() + area.width() * (left + (right - left) * column / (SAMPLES - 1)),
                        area.y() + area.height() * (top + (bottom - top) * line / (SAMPLES - 1))));
            }
        }
        return sum / (SAMPLES * SAMPLES);
    }

    /** How much of its neighbours shows just outside the measured middle of a cell, through blur or a wrong position. */
    private double bleed(SweepChart.Cell cell) {
        return DoubleStream.of(MARGIN - 0.1, 1 - MARGIN + 0.06)
                .flatMap(from -> DoubleStream.of(
                        average(cell.area(), from, MARGIN, from + 0.04, 1 - MARGIN),
                        average(cell.area(), MARGIN, from, 1 - MARGIN, from + 0.04)))
                .map(strip -> Math.abs(strip - light(cell)))
                .max()
                .orElseThrow();
    }

    private double sample(ImagePoint onPanel) {
        ImagePoint spot = view.map(onPanel);
        return photo.between(spot.x(), spot.y());
    }
}
