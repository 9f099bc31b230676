package dev.inklut.app.editor.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.plot.Colors;
import org.junit.jupiter.api.Test;

class MosaicTest {
    private static final double[] LEVELS = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 1};

    @Test
    void blackAndWhitePixelsBlendToHalfTheLight() {
        int[] pixels = new int[2];

        new ScaledPixels(4, 2, 8, pixel -> pixel % 2 * 7, 2, 1).paint(LEVELS, pixels);

        assertThat(pixels).containsOnly(0xFFBCBCBC);
    }

    @Test
    void aSmallPanelIsEnlargedWithoutBlur() {
        int[] pixels = new int[4];

        new ScaledPixels(2, 1, 8, pixel -> 3 + 2 * pixel, 4, 1).paint(LEVELS, pixels);

        assertThat(pixels).containsExactly(Colors.gray(0.3), Colors.gray(0.3), Colors.gray(0.5), Colors.gray(0.5));
    }
}
