package dev.inklut.device.testing;

import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.ink.Lightness;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** A phone over a panel on a desk: tilt, shading, blur, noise and JPEG, and on request glare or a tight crop. */
public final class Camera {
    private static final int WIDTH = 1600;
    private static final int HEIGHT = 1200;

    public int blur = 1;
    public double glare;
    public double zoom = 1;
    public boolean sideways;

    /** Whether it treats the picture as phones do: an S-curve, local contrast and sharpening. */
    public boolean enhances;

    public List<ImagePoint> corners(GrayImage glass) {
        double scale = zoom * Math.min(1150.0 / glass.width(), 900.0 / glass.height());
        return Stream.of(
                        new ImagePoint(-0.47, -0.52),
                        new ImagePoint(0.52, -0.44),
                        new ImagePoint(0.5, 0.53),
                        new ImagePoint(-0.53, 0.45))
                .map(spot -> new ImagePoint(
                        0.5 + spot.x() * scale * glass.width() / WIDTH,
                        0.5 + spot.y() * scale * glass.height() / HEIGHT))
                .toList();
    }

    public Path shoot(GrayImage glass, Path file) throws IOException {
        Homography back = new Homography(
                corners(glass).stream()
                        .map(spot -> new ImagePoint(spot.x() * WIDTH, spot.y() * HEIGHT))
                        .toList(),
                List.of(
                        new ImagePoint(0, 0),
                        new ImagePoint(glass.width(), 0),
                        new ImagePoint(glass.width(), glass.height()),
                        new ImagePoint(0, glass.height())));
        GrayImage light = GrayImage.of(WIDTH, HEIGHT, (x, y) -> {
            ImagePoint spot = back.map(new ImagePoint(x + 0.5, y + 0.5));
            double outside = Math.max(
                    Math.max(-spot.x(), spot.x() - glass.width()), Math.max(-spot.y(), spot.y() - glass.height()));
            double reflectance = outside < 0
                    ? Lightness.luminance(22 + 50 * glass.at((int) spot.x(), (int) spot.y()))
                    : outside < 5 ? 0.4 : 0.1;
            double shading = (1.1 + 0.6 * x / WIDTH) * (1 - 0.5 * Math.pow(Math.hypot(x - 700, y - 500) / 1000, 2));
            return reflectance * shading + glare * Math.exp(-Math.pow(Math.hypot(x - 830, y - 600) / 130, 2));
        });
        GrayImage soft = blurred(light, blur);
        GrayImage encoded = GrayImage.of(WIDTH, HEIGHT, (x, y) -> Lightness.encode(Math.min(1, soft.at(x, y))));
        GrayImage shown = enhances ? enhanced(encoded) : encoded;
        Random noise = new Random(7);
        BufferedImage photo =
                new BufferedImage(sideways ? HEIGHT : WIDTH, sideways ? WIDTH : HEIGHT, BufferedImage.TYPE_INT_RGB);
        for (int at = 0; at < WIDTH * HEIGHT; at++) {
            int value =
                    (int) Math.max(0, Math.min(255, 255 * shown.at(at % WIDTH, at / WIDTH) + 3 * noise.nextGaussian()));
            photo.setRGB(
                    sideways ? at / WIDTH : at % WIDTH,
                    sideways ? WIDTH - 1 - at % WIDTH : at / WIDTH,
                    0x010101 * value);
        }
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageIO.write(photo, "jpg", jpeg);
        byte[] bytes = jpeg.toByteArray();
        byte[] exif = HexFormat.of()
                .parseHex(
                        "ffe10022457869660000" + "4d4d002a00000008" + "0001" + "011200030000000100060000" + "00000000");
        int afterJfif = 20;
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(bytes, 0, afterJfif);
            out.write(exif, 0, sideways ? exif.length : 0);
            out.write(bytes, afterJfif, bytes.length - afterJfif);
        }
        return file;
    }

    private static GrayImage enhanced(GrayImage encoded) {
        GrayImage curved = GrayImage.of(WIDTH, HEIGHT, (x, y) -> {
            double value = encoded.at(x, y);
            return value + 0.7 * (value * value * (3 - 2 * value) - value);
        });
        GrayImage around = blurred(curved.scaled(WIDTH / 8, HEIGHT / 8), 5);
        GrayImage near = blurred(curved, 1);
        return GrayImage.of(
                WIDTH,
                HEIGHT,
                (x, y) -> curved.at(x, y)
                        + 0.25 * (curved.at(x, y) - around.between(x / 8.0, y / 8.0))
                        + 0.6 * (curved.at(x, y) - near.at(x, y)));
    }

    private static GrayImage blurred(GrayImage image, int blur) {
        return smear(smear(image, blur, 1, 0), blur, 0, 1);
    }

    private static GrayImage smear(GrayImage image, int blur, int across, int down) {
        return GrayImage.of(image.width(), image.height(), (x, y) -> {
            double sum = 0;
            for (int step = -blur; step <= blur; step++) {
                sum += image.at(
                        Math.max(0, Math.min(image.width() - 1, x + step * across)),
                        Math.max(0, Math.min(image.height() - 1, y + step * down)));
            }
            return sum / (2 * blur + 1);
        });
    }
}
