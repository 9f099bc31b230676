package dev.inklut.app.editor.preview;

import dev.inklut.model.ink.Lightness;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A panel's pixels at the size of the screen's. Each panel pixel is of one of a few classes, and each screen pixel a
 * blend of a few. There are far fewer blends than pixels, so painting new levels is quick.
 */
final class ScaledPixels {
    /** A blend keeps each class's count in a byte. */
    private static final int LONGEST_SIDE = 15;

    final int width;
    final int height;

    private final int[] blendAt;
    private final byte[][] blends;

    /** Shrinks or enlarges a panel whose pixels, counted line by line, are of the given classes. */
    ScaledPixels(int panelWidth, int panelHeight, int classes, IntUnaryOperator classOf, int width, int height) {
        this.width = width;
        this.height = height;
        this.blendAt = new int[width * height];
        Map<ByteBuffer, Integer> numbers = new HashMap<>();
        for (int at = 0; at < blendAt.length; at++) {
            int left = at % width * panelWidth / width;
            int top = at / width * panelHeight / height;
            int across = side((at % width + 1) * panelWidth / width - left);
            int down = side((at / width + 1) * panelHeight / height - top);
            byte[] blend = new byte[classes];
            for (int y = top; y < top + down; y++) {
                for (int x = left; x < left + across; x++) {
                    blend[classOf.applyAsInt(y * panelWidth + x)]++;
                }
            }
            blendAt[at] = numbers.computeIfAbsent(ByteBuffer.wrap(blend), unused -> numbers.size());
        }
        this.blends = new byte[numbers.size()][classes];
        numbers.forEach((blend, number) -> blend.get(blends[number]));
    }

    /** Fills opaque pixels, given each class's level. Light is what the eye averages, so blends are made of that. */
    void paint(double[] levels, int[] pixels) {
        double[] light = Arrays.stream(levels)
                .map(level -> Lightness.luminance(100 * Math.max(0, Math.min(1, level))))
                .toArray();
        int[] colors = new int[blends.length];
        for (int number = 0; number < blends.length; number++) {
            double sum = 0;
            int total = 0;
            for (int each = 0; each < light.length; each++) {
                int count = blends[number][each] & 0xFF;
                sum += count * light[each];
                total += count;
            }
            colors[number] = 0xFF000000 | (0x010101 * (int) Math.round(255 * Lightness.encode(sum / total)));
        }
        for (int at = 0; at < blendAt.length; at++) {
            pixels[at] = colors[blendAt[at]];
        }
    }

    private static int side(int pixels) {
        return Math.max(1, Math.min(LONGEST_SIDE, pixels));
    }
}
