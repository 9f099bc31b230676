package dev.inklut.device.camera;

import dev.inklut.device.chart.DitherScale;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.ink.Lightness;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A simulated webcam that is fixed over the virtual glass. It looks at a slant, in uneven light, with glare, blur and noise. */
public final class VirtualWebcam implements PhotoSource {
    private static final int WIDTH = 1280;
    private static final int HEIGHT = 960;

    /** The share of the photo that the panel fills. */
    private static final double FILLED = 0.8;

    /** The panel's corners, as shares of its sides from its middle. */
    private static final List<ImagePoint> SLANT = List.of(
            new ImagePoint(-0.48, -0.51),
            new ImagePoint(0.51, -0.47),
            new ImagePoint(0.5, 0.52),
            new ImagePoint(-0.52, 0.47));

    // These are shares of the light that saturates the sensor.
    private static final double WHITE = 0.55;
    private static final double DESK = 0.2;
    private static final double GLARE = 0.12;

    /** The standard deviation of the noise, in steps of 255. */
    private static final double NOISE = 2.5;

    private final Supplier<GrayImage> glass;
    private final Random random;
    private final GrayImage glare;

    /** The seed chooses the noise, and where the glare lies. */
    public VirtualWebcam(Supplier<GrayImage> glass, long seed) {
        this.glass = glass;
        this.random = new Random(seed);
        ImagePoint spot = new ImagePoint(WIDTH * random.nextDouble(0.4, 0.6), HEIGHT * random.nextDouble(0.4, 0.6));
        this.glare = GrayImage.of(
                WIDTH,
                HEIGHT,
                (x, y) -> GLARE * Math.exp(-squared(x - spot.x(), y - spot.y()) / squared(WIDTH / 10.0, 0)));
    }

    @Override
    public GrayImage shoot() {
        GrayImage levels = glass.get();
        GrayImage reflected = GrayImage.of(
                levels.width(), levels.height(), (x, y) -> WHITE * DitherScale.GLASS.light(levels.at(x, y)));
        double scale = FILLED * Math.min((double) WIDTH / levels.width(), (double) HEIGHT / levels.height());
        Homography toPanel = new Homography(
                SLANT.stream()
                        .map(corner -> new ImagePoint(
                                WIDTH / 2.0 + corner.x() * scale * levels.width(),
                                HEIGHT / 2.0 + corner.y() * scale * levels.height()))
                        .toList(),
                List.of(
                        new ImagePoint(0, 0),
                        new ImagePoint(levels.width(), 0),
                        new ImagePoint(levels.width(), levels.height()),
                        new ImagePoint(0, levels.height())));
        GrayImage sharp = GrayImage.of(WIDTH, HEIGHT, (x, y) -> {
            ImagePoint spot = toPanel.map(new ImagePoint(x + 0.5, y + 0.5));
            boolean onPanel = spot.x() >= 0 && spot.y() >= 0 && spot.x() < levels.width() && spot.y() < levels.height();
            return (onPanel ? reflected.between(spot.x(), spot.y()) : DESK) * lamp(x, y) + glare.at(x, y);
        });
        // The lens is set so that the dots of a dither merge, as the manual asks of a real one.
        int blur = (int) Math.round(scale * (Math.min(levels.width(), levels.height()) < 300 ? 1 : 1.5));
        GrayImage soft = smeared(smeared(sharp, blur, 1, 0), blur, 0, 1);
        double[] decoded = IntStream.range(0, 256)
                .mapToDouble(value -> Lightness.decode(value / 255.0))
                .toArray();
        return GrayImage.of(
                WIDTH,
                HEIGHT,
                (x, y) -> decoded[
                        (int) Math.max(
                                0,
                                Math.min(
                                        255,
                                        Math.round(255 * Lightness.encode(Math.min(1, soft.at(x, y)))
                                                + NOISE * random.nextGaussian())))]);
    }

    /** The light comes from the right, and the lens darkens the corners. */
    private static double lamp(int x, int y) {
        return (0.75 + 0.5 * x / WIDTH)
                * (1 - 0.3 * squared(x - WIDTH / 2.0, y - HEIGHT / 2.0) / squared(WIDTH / 2.0, HEIGHT / 2.0));
    }

    private static double squared(double across, double down) {
        return across * across + down * down;
    }

    private static GrayImage smeared(GrayImage image, int reach, int across, int down) {
        return GrayImage.of(WIDTH, HEIGHT, (x, y) -> {
            double sum = 0;
            for (int step = -reach; step <= reach; step++) {
                sum += image.at(
                        Math.max(0, Math.min(WIDTH - 1, x + step * across)),
                        Math.max(0, Math.min(HEIGHT - 1, y + step * down)));
            }
            return sum / (2 * reach + 1);
        });
    }
}
