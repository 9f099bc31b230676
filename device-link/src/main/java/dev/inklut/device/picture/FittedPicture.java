package dev.inklut.device.picture;

import dev.inklut.model.ink.Lightness;
import dev.inklut.model.ink.Passes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A user's picture, centred on a white panel. A photo is dithered. A page that firmware has already rendered in a few
 * gray levels keeps its pixels, since dithering them again would ruin its text.
 */
final class FittedPicture implements Picture {
    /** A picture's gray is a shade's own if it lies this near. */
    private static final double SAME_LEVEL = 0.015;

    /** A gray that is further than this from the place of every shade needs dithering. */
    private static final double FURTHEST = 0.2;

    private final GrayImage luminance;
    private final boolean hasFewGrays;

    FittedPicture(GrayImage luminance) {
        this.luminance = luminance;
        this.hasFewGrays = grays(luminance).isPresent();
    }

    @Override
    public byte[] shades(int width, int height, List<Double> levels) {
        double scale = Math.min((double) width / luminance.width(), (double) height / luminance.height());
        Optional<byte[]> exact = hasFewGrays
                ? undithered(placed(width, height, scale >= 1 ? Math.floor(scale) : scale), levels)
                : Optional.empty();
        return exact.orElseGet(() -> Dither.diffuse(placed(width, height, scale), levels));
    }

    private GrayImage placed(int width, int height, double scale) {
        GrayImage fitted = luminance.scaled((int) Math.max(1, Math.round(scale * luminance.width())), (int)
                Math.max(1, Math.round(scale * luminance.height())));
        int left = (width - fitted.width()) / 2;
        int top = (height - fitted.height()) / 2;
        return GrayImage.of(width, height, (x, y) -> {
            boolean inside = x >= left && y >= top && x < left + fitted.width() && y < top + fitted.height();
            return inside ? fitted.at(x - left, y - top) : 1;
        });
    }

    /** A shade for each pixel, if each gray of the picture has a shade to itself. */
    private static Optional<byte[]> undithered(GrayImage picture, List<Double> levels) {
        return grays(picture).flatMap(grays -> {
            double[] wanted = Arrays.stream(grays)
                    .map(gray -> Lightness.lightness(gray) / 100)
                    .toArray();
            // Unless it was drawn in these very levels, its grays go by their rank. An edit then leaves each on its
            // row.
            List<Double> even = IntStream.range(0, levels.size())
                    .mapToObj(rank -> rank / Math.max(1.0, levels.size() - 1))
                    .toList();
            Optional<int[]> matched = wanted.length == levels.size() && spansAll(wanted)
                    ? Optional.of(IntStream.range(0, wanted.length).toArray())
                    : nearest(wanted, levels, SAME_LEVEL).or(() -> nearest(wanted, even, FURTHEST));
            return matched.map(shadeOf -> {
                byte[] shades = new byte[picture.width() * picture.height()];
                for (int at = 0; at < shades.length; at++) {
                    double gray = picture.at(at % picture.width(), at / picture.width());
                    shades[at] = (byte) shadeOf[Arrays.binarySearch(grays, gray)];
                }
                return shades;
            });
        });
    }

    private static boolean spansAll(double[] levels) {
        return levels[0] <= FURTHEST && levels[levels.length - 1] >= 1 - FURTHEST;
    }

    /** The nearest place for each gray, if all are near enough and no two share one. */
    private static Optional<int[]> nearest(double[] grays, List<Double> places, double within) {
        int[] shades = Arrays.stream(grays)
                .mapToInt(gray -> IntStream.range(0, places.size())
                        .boxed()
                        .filter(shade -> Math.abs(places.get(shade) - gray) <= within)
                        .min(Comparator.comparingDouble(shade -> Math.abs(places.get(shade) - gray)))
                        .orElse(-1))
                .toArray();
        return Optional.of(shades)
                .filter(all -> Arrays.stream(all)
                                .filter(shade -> shade >= 0)
                                .distinct()
                                .count()
                        == all.length);
    }

    /** The values that a picture has, from the darkest; empty if they are more than any waveform shows. */
    private static Optional<double[]> grays(GrayImage picture) {
        Set<Double> found = new TreeSet<>();
        double last = Double.NaN;
        for (int at = 0; at < picture.width() * picture.height() && found.size() <= Passes.MOST_LEVELS; at++) {
            double gray = picture.at(at % picture.width(), at / picture.width());
            if (gray != last) {
                found.add(gray);
                last = gray;
            }
        }
        return Optional.of(found.stream().mapToDouble(Double::doubleValue).toArray())
                .filter(all -> all.length <= Passes.MOST_LEVELS);
    }
}
