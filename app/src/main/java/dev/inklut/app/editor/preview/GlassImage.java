package dev.inklut.app.editor.preview;

import dev.inklut.app.analysis.PixelClasses;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.replay.GlassPicture;
import dev.inklut.model.ink.Lightness;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Something to paint: the class of each pixel, and the level of each class. */
public final class GlassImage {
    /** A picture that is ready has its levels rounded to this many steps, which is finer than a screen shows. */
    private static final int STEPS = 1000;

    private static final int NO_CLASS = -1;

    public final PixelClasses pixels;
    private final double[] levels;

    /** The class that is in the glass's third colour, if any. */
    final int coloured;

    public GlassImage(PixelClasses pixels, double[] levels) {
        this(pixels, levels, NO_CLASS);
    }

    private GlassImage(PixelClasses pixels, double[] levels, int coloured) {
        this.pixels = pixels;
        this.levels = levels;
        this.coloured = coloured;
    }

    public static GlassImage of(GrayImage levels) {
        return of(new GlassPicture(levels, new BitSet()));
    }

    public static GlassImage of(GlassPicture glass) {
        GrayImage image = glass.levels();
        PixelClasses pixels = new PixelClasses(image.width(), image.height(), pixel -> {
            double level = image.at(pixel % image.width(), pixel / image.width());
            return glass.coloured().get(pixel) ? STEPS + 1 : (int) Math.round(STEPS * Math.max(0, Math.min(1, level)));
        });
        double[] levels = IntStream.rangeClosed(0, STEPS + 1)
                .mapToDouble(step -> (double) step / STEPS)
                .toArray();
        return new GlassImage(pixels, levels, glass.coloured().isEmpty() ? NO_CLASS : STEPS + 1);
    }

    public double levelAt(int x, int y) {
        return levels[pixels.at(x, y)];
    }

    /** The same, turned clockwise by some quarters of a turn. */
    public GlassImage turned(int quarters) {
        return new GlassImage(pixels.turned(quarters), levels, coloured);
    }

    /** The light that each class gives in one of the screen's colours, whose place in an RGB number is {@code shift}. */
    float[] light(int shift) {
        float[] light = new float[levels.length];
        for (int each = 0; each < light.length; each++) {
            light[each] = (float)
                    (each == coloured
                            ? Lightness.decode(((GlassPicture.THIRD_COLOUR >> shift) & 0xFF) / 255.0)
                            : Lightness.luminance(100 * Math.max(0, Math.min(1, levels[each]))));
        }
        return light;
    }

    boolean looksLike(@Nullable GlassImage other) {
        return other != null && pixels.equals(other.pixels) && Arrays.equals(levels, other.levels);
    }
}
