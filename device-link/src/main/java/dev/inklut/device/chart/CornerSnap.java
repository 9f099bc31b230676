package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import java.util.ArrayList;
import java.util.List;

/** Corners placed by hand are a little off. Each is nudged, by under a cell in all, for as long as the cells get plainer. */
record CornerSnap(ChartName chart, GrayImage photo) {
    private static final int SAMPLES = 10;
    private static final List<Double> STEPS = List.of(0.15, 0.15, 0.15, 0.1, 0.1, 0.05);

    /** The view of the chart, from its rough corners as shares of the photo. */
    Homography from(List<ImagePoint> shares) {
        List<ImagePoint> corners = shares.stream()
                .map(share -> new ImagePoint(share.x() * photo.width(), share.y() * photo.height()))
                .toList();
        List<Window> cells = PatchGrid.of(chart).plainCells();
        Window cell = cells.get(0);
        double side = Math.min(cell.width(), cell.height())
                * Math.hypot(
                        corners.get(1).x() - corners.get(0).x(),
                        corners.get(1).y() - corners.get(0).y())
                / chart.width();
        double least = variance(cells, corners);
        for (double share : STEPS) {
            double step = share * side;
            for (int corner = 0; corner < corners.size(); corner++) {
                for (ImagePoint by : List.of(
                        new ImagePoint(step, 0),
                        new ImagePoint(-step, 0),
                        new ImagePoint(0, step),
                        new ImagePoint(0, -step))) {
                    List<ImagePoint> nudged = new ArrayList<>(corners);
                    nudged.set(
                            corner,
                            new ImagePoint(
                                    corners.get(corner).x() + by.x(),
                                    corners.get(corner).y() + by.y()));
                    double variance = variance(cells, nudged);
                    if (variance < least) {
                        least = variance;
                        corners = nudged;
                    }
                }
            }
        }
        return new Homography(chart.outline(), corners);
    }

    /** The variance of the light within each cell, summed. */
    private double variance(List<Window> cells, List<ImagePoint> corners) {
        Homography view = new Homography(chart.outline(), corners);
        double total = 0;
        for (Window area : cells) {
            double sum = 0;
            double squares = 0;
            for (int index = 0; index < SAMPLES * SAMPLES; index++) {
                int line = index / SAMPLES;
                ImagePoint spot = view.map(new ImagePoint(
                        area.x() + area.width() * (index % SAMPLES + 0.5) / SAMPLES,
                        area.y() + area.height() * (line + 0.5) / SAMPLES));
                double light = photo.between(spot.x(), spot.y());
                sum += light;
                squares += light * light;
            }
            total += squares - sum * sum / (SAMPLES * SAMPLES);
        }
        return total;
    }
}
