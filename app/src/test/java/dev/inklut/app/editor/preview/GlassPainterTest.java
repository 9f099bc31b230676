package dev.inklut.app.editor.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.app.analysis.PixelClasses;
import dev.inklut.app.plot.Colors;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.replay.GlassPicture;
import dev.inklut.model.ink.Lightness;
import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlassPainterTest {
    private static int[] painted(GlassImage image, double scale, int offset, int length) {
        int[] pixels = new int[length];
        new GlassPainter(
                        new GlassPainter.Span(image.pixels.width, scale, offset, length),
                        new GlassPainter.Span(image.pixels.height, scale, 0, 1))
                .paint(image, pixels, 0, length);
        return pixels;
    }

    private static GlassImage stripes(int width, double... levels) {
        return new GlassImage(new PixelClasses(width, 4, pixel -> pixel % width % levels.length), levels);
    }

    @Test
    void blackAndWhitePixelsBlendToHalfTheLight() {
        assertThat(painted(stripes(4, 0, 1), 0.5, 0, 2)).containsOnly(0xFFBCBCBC);
    }

    @Test
    void enlargedPixelsStaySharpWhereverTheViewIsMoved() {
        assertThat(painted(stripes(4, 0.3, 0.5), 2, 1, 4))
                .containsExactly(Colors.gray(0.3), Colors.gray(0.5), Colors.gray(0.5), Colors.gray(0.3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.35, 0.7, 1.3})
    void aThinLineKeepsItsWeightAtAnyScaleAndPlace(double scale) {
        for (int line = 0; line < 20; line++) {
            int column = line;
            GlassImage image =
                    new GlassImage(new PixelClasses(20, 4, pixel -> pixel % 20 == column ? 0 : 1), new double[] {0, 1});
            double missing = Arrays.stream(painted(image, scale, 0, (int) Math.round(20 * scale)))
                    .mapToDouble(pixel -> 1 - Lightness.decode((pixel & 0xFF) / 255.0))
                    .sum();
            assertThat(missing).isCloseTo(scale, within(0.01));
        }
    }

    @Test
    void theThirdColourIsPainted() {
        BitSet coloured = new BitSet();
        coloured.set(1);
        assertThat(painted(GlassImage.of(new GlassPicture(GrayImage.of(2, 1, (x, y) -> 1), coloured)), 1, 0, 2))
                .containsExactly(0xFFFFFFFF, 0xFF000000 | GlassPicture.THIRD_COLOUR);
    }
}
