package dev.inklut.device.camera;

import dev.inklut.device.chart.ChartName;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.DitherScale;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shots of the all-black and the all-white panel. Against the same spot in those, glare and uneven light cancel. */
record FlatField(GrayImage black, GrayImage white) {
    // Distances from the panel's edge, as shares of its shorter side.
    private static final double EDGE = 0.025;
    private static final double SURROUNDINGS = 0.07;

    private static final int POINTS_A_SIDE = 60;
    private static final double MOST_MISPLACED = 0.1;
    private static final double LEAST_CONTRAST = 1.3;
    private static final double MOST_LIGHT_CHANGE = 0.03;

    /** In very dark surroundings, this much of a change is noise. */
    private static final double NOISE = 0.001;

    /** How a photo of a chart was taken otherwise than these shots; empty if it was not. */
    Optional<String> change(GrayImage photo, ChartName chart, Homography view) {
        if (!Stream.of(black, white).allMatch(shot -> shot.width() == photo.width() && shot.height() == photo.height())
                || hasMoved(chart, view)) {
            return Optional.of("the camera or the panel has moved");
        }
        for (List<ImagePoint> side : sides(chart, view, SURROUNDINGS)) {
            DoubleSummaryStatistics light = Stream.of(photo, black, white)
                    .mapToDouble(shot -> side.stream()
                            .mapToDouble(spot -> around(shot, spot))
                            .average()
                            .orElse(0))
                    .summaryStatistics();
            if (light.getMax() - light.getMin() > MOST_LIGHT_CHANGE * light.getMax() + NOISE) {
                return Optional.of("the light or the camera's exposure has changed");
            }
        }
        return Optional.empty();
    }

    /** The photo as it would be in even light without glare, of glass with the usual contrast. */
    GrayImage evened(GrayImage photo) {
        double lowest = DitherScale.GLASS.black();
        return GrayImage.of(photo.width(), photo.height(), (x, y) -> {
            ImagePoint spot = new ImagePoint(x + 0.5, y + 0.5);
            double dark = around(black, spot);
            double share = (photo.at(x, y) - dark) / Math.max(NOISE, around(white, spot) - dark);
            return Math.max(0, Math.min(1, ChartPhoto.EVENED_WHITE * (lowest + (1 - lowest) * share)));
        });
    }

    /** The two shots must differ all along the inside of the chart's outline. Outside, a panel's border may differ too. */
    private boolean hasMoved(ChartName chart, Homography view) {
        List<ImagePoint> inside =
                sides(chart, view, -EDGE).stream().flatMap(List::stream).toList();
        return inside.stream()
                        .filter(spot -> around(white, spot) <= LEAST_CONTRAST * around(black, spot) + NOISE)
                        .count()
                > MOST_MISPLACED * inside.size();
    }

    /** For each side of the panel, the points in the photo that lie some way outside it. */
    private List<List<ImagePoint>> sides(ChartName chart, Homography view, double distance) {
        double by = distance * Math.min(chart.width(), chart.height());
        List<ImagePoint> corners = List.of(
                new ImagePoint(-by, -by),
                new ImagePoint(chart.width() + by, -by),
                new ImagePoint(chart.width() + by, chart.height() + by),
                new ImagePoint(-by, chart.height() + by));
        return IntStream.range(0, corners.size())
                .mapToObj(side -> {
                    ImagePoint from = corners.get(side);
                    ImagePoint to = corners.get((side + 1) % corners.size());
                    return IntStream.range(0, POINTS_A_SIDE)
                            .mapToObj(at -> view.map(new ImagePoint(
                                    from.x() + (to.x() - from.x()) * at / POINTS_A_SIDE,
                                    from.y() + (to.y() - from.y()) * at / POINTS_A_SIDE)))
                            .filter(spot -> spot.x() >= 0
                                    && spot.y() >= 0
                                    && spot.x() < white.width()
                                    && spot.y() < white.height())
                            .toList();
                })
                .toList();
    }

    /** The mean of the pixels around a spot, which has less noise than one. */
    private static double around(GrayImage shot, ImagePoint spot) {
        return (shot.between(spot.x() - 0.5, spot.y() - 0.5)
                        + shot.between(spot.x() + 0.5, spot.y() - 0.5)
                        + shot.between(spot.x() - 0.5, spot.y() + 0.5)
                        + shot.between(spot.x() + 0.5, spot.y() + 0.5))
                / 4;
    }
}
