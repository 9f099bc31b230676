package dev.inklut.device.picture;

import dev.inklut.model.ink.Lightness;
import java.awt.image.BufferedImage;

/** One number for each pixel: a level, unless said otherwise. */
public final class GrayImage {
    private final int width;
    private final int height;
    private final float[] values;

    /** A value for each place. */
    @FunctionalInterface
    public interface Pixels {
        double at(int x, int y);
    }

    private GrayImage(int width, int height) {
        this.width = width;
        this.height = height;
        this.values = new float[width * height];
    }

    /** An image with the value that a function gives each pixel. */
    public static GrayImage of(int width, int height, Pixels pixels) {
        GrayImage image = new GrayImage(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                image.values[y * width + x] = (float) pixels.at(x, y);
            }
        }
        return image;
    }

    /** In pixels. */
    public int width() {
        return width;
    }

    /** In pixels. */
    public int height() {
        return height;
    }

    /** A pixel's value. */
    public double at(int x, int y) {
        return values[y * width + x];
    }

    /** The value at any point, interpolated; a pixel's middle is at one half. Beyond the edge, the edge's. */
    public double between(double x, double y) {
        double column = Math.max(0, Math.min(width - 1, x - 0.5));
        double line = Math.max(0, Math.min(height - 1, y - 0.5));
        int left = (int) column;
        int top = (int) line;
        int right = Math.min(width - 1, left + 1);
        int bottom = Math.min(height - 1, top + 1);
        double upper = at(left, top) + (column - left) * (at(right, top) - at(left, top));
        double lower = at(left, bottom) + (column - left) * (at(right, bottom) - at(left, bottom));
        return upper + (line - top) * (lower - upper);
    }

    /** The image at another size; each pixel is the mean of those that it covers. */
    public GrayImage scaled(int toWidth, int toHeight) {
        return of(toWidth, toHeight, (x, y) -> {
            int left = x * width / toWidth;
            int top = y * height / toHeight;
            int right = Math.max(left + 1, (x + 1) * width / toWidth);
            int bottom = Math.max(top + 1, (y + 1) * height / toHeight);
            double sum = 0;
            for (int line = top; line < bottom; line++) {
                for (int column = left; column < right; column++) {
                    sum += at(column, line);
                }
            }
            return sum / ((right - left) * (bottom - top));
        });
    }

    /** The levels as an sRGB PNG. */
    public byte[] toPng() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int index = 0; index < values.length; index++) {
            image.setRGB(index % width, index / width, 0x010101 * Lightness.toSrgb(values[index]));
        }
        return ImageFiles.png(image);
    }
}
