package dev.inklut.device.replay;

import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.device.virtual.Glass;
import dev.inklut.model.ink.Lightness;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * What the glass shows.
 *
 * @param coloured the pixels in the third colour, by {@code y × width + x}
 */
public record GlassPicture(GrayImage levels, BitSet coloured) {
    /** Stands for red or yellow, whose shade is not predicted. */
    public static final int THIRD_COLOUR = 0xD01010;

    private static final double FAINT = 0.05;

    static GlassPicture of(Glass glass, GlassSize size) {
        BitSet coloured = new BitSet();
        for (int at = 0; at < size.width() * size.height(); at++) {
            coloured.set(at, glass.isColoured(at % size.width() + size.margin(), at / size.width()));
        }
        return new GlassPicture(size.crop(glass.snapshot()), coloured);
    }

    /** Whether it is one shade all over, but for faint ghosts. */
    public boolean isBlank() {
        DoubleSummaryStatistics shades = IntStream.range(0, levels.width() * levels.height())
                .mapToDouble(at -> levels.at(at % levels.width(), at / levels.width()))
                .summaryStatistics();
        return shades.getMax() - shades.getMin() < FAINT;
    }

    /** The picture as an sRGB PNG. */
    public byte[] toPng() {
        BufferedImage image = new BufferedImage(levels.width(), levels.height(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < levels.height(); y++) {
            for (int x = 0; x < levels.width(); x++) {
                int gray = 0x010101 * Lightness.toSrgb(levels.at(x, y));
                image.setRGB(x, y, coloured.get(y * levels.width() + x) ? THIRD_COLOUR : gray);
            }
        }
        return ImageFiles.png(image);
    }
}
