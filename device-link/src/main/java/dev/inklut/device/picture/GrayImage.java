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

    public static GrayImage of(int width, int height, Pixels pixels) {
        GrayImage image = new GrayImage(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                image.values[y * width + x] = (float) pixels.at(x, y);
            }
        }
        return image;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public double at(int x, int y) {
        return values[y * width + x];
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
