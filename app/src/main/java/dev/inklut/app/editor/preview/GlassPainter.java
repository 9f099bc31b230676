package dev.inklut.app.editor.preview;

import dev.inklut.app.analysis.PixelClasses;
import dev.inklut.model.ink.Lightness;
import java.util.Arrays;

/**
 * Paints a panel's pixels at any scale. A pixel of the screen gets the mean light of the area that it covers, which is
 * what the eye does with a panel that is further away. So text keeps its weight, and enlarged pixels stay sharp.
 */
final class GlassPainter {
    private static final int LIGHT_STEPS = 1 << 14;
    private static final int[] GRAY_OF_LIGHT = grays();
    private static final int RED = 16;

    final int width;
    final int height;
    private final Coverage across;
    private final Coverage down;

    /** The part of the panel that is seen along one axis, in pixels of the screen. */
    record Span(int panelPixels, double scale, int offset, int length) {}

    /** For each pixel of the screen along one axis, the panel's pixels that it covers, and the share of each. */
    private static final class Coverage {
        final int[] first;
        final int[] count;
        final int stride;
        final float[] shares;

        Coverage(Span span) {
            first = new int[span.length()];
            count = new int[span.length()];
            stride = (int) Math.ceil(1 / span.scale()) + 1;
            shares = new float[stride * span.length()];
            for (int at = 0; at < span.length(); at++) {
                double to = Math.min(span.panelPixels(), (span.offset() + at + 1) / span.scale());
                double from = Math.min(to - 1e-6, (span.offset() + at) / span.scale());
                first[at] = (int) (from + 1e-9);
                count[at] = Math.max(1, (int) Math.ceil(to - 1e-9) - first[at]);
                for (int each = 0; each < count[at]; each++) {
                    double covered = Math.min(to, first[at] + each + 1) - Math.max(from, first[at] + each);
                    shares[at * stride + each] = (float) (covered / (to - from));
                }
            }
        }
    }

    GlassPainter(Span across, Span down) {
        this.width = across.length();
        this.height = down.length();
        this.across = new Coverage(across);
        this.down = new Coverage(down);
    }

    /** Fills some columns of an array of opaque pixels. */
    void paint(GlassImage image, int[] pixels, int fromX, int toX) {
        if (fromX >= toX) {
            return;
        }
        paint(image.pixels, image.light(0), pixels, fromX, toX);
        if (image.coloured >= 0) {
            // The third colour has as much green as blue, so only its red needs painting apart.
            int[] red = pixels.clone();
            paint(image.pixels, image.light(RED), red, fromX, toX);
            Arrays.setAll(pixels, at -> (red[at] & 0xFFFF0000) | (pixels[at] & 0xFFFF));
        }
    }

    private void paint(PixelClasses classes, float[] light, int[] pixels, int fromX, int toX) {
        int left = across.first[fromX];
        int right = across.first[toX - 1] + across.count[toX - 1];
        float[] line = new float[classes.width];
        for (int y = 0; y < height; y++) {
            if (repeatsLineAbove(y)) {
                System.arraycopy(pixels, (y - 1) * width + fromX, pixels, y * width + fromX, toX - fromX);
                continue;
            }
            Arrays.fill(line, left, right, 0);
            for (int each = 0; each < down.count[y]; each++) {
                float share = down.shares[y * down.stride + each];
                int start = (down.first[y] + each) * classes.width;
                for (int x = left; x < right; x++) {
                    line[x] += share * light[classes.numbers[start + x]];
                }
            }
            paintLine(line, pixels, y * width, fromX, toX);
        }
    }

    private boolean repeatsLineAbove(int y) {
        return y > 0 && down.count[y] == 1 && down.count[y - 1] == 1 && down.first[y] == down.first[y - 1];
    }

    private void paintLine(float[] line, int[] pixels, int start, int fromX, int toX) {
        for (int x = fromX; x < toX; x++) {
            int first = across.first[x];
            int shares = x * across.stride;
            float sum = across.shares[shares] * line[first];
            for (int each = 1; each < across.count[x]; each++) {
                sum += across.shares[shares + each] * line[first + each];
            }
            pixels[start + x] = GRAY_OF_LIGHT[Math.min(LIGHT_STEPS, (int) (sum * LIGHT_STEPS + 0.5f))];
        }
    }

    private static int[] grays() {
        int[] grays = new int[LIGHT_STEPS + 1];
        int from = 0;
        for (int gray = 0; gray <= 0xFF; gray++) {
            int to = Math.min(grays.length, (int) Math.ceil(LIGHT_STEPS * Lightness.decode((gray + 0.5) / 0xFF)));
            Arrays.fill(grays, from, to, 0xFF000000 | (0x010101 * gray));
            from = to;
        }
        return grays;
    }
}
