package dev.inklut.device.picture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.ink.Lightness;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FittedPictureTest {
    private static final List<Double> OVERLAY = List.of(0.0, 0.21, 0.62, 0.81, 1.0);

    /** Columns of the given sRGB grays, ten lines high. */
    private static Picture columns(int... grays) {
        return Picture.of(GrayImage.of(grays.length, 10, (x, y) -> Lightness.decode(grays[x] / 255.0)));
    }

    private static void assertEveryLineIs(byte[] shades, int... line) {
        for (int at = 0; at < shades.length; at++) {
            assertThat(shades[at]).as("pixel %d", at).isEqualTo((byte) line[at % line.length]);
        }
    }

    @Test
    void aPageInFourGraysKeepsItsPixelsWhateverTheLevelsAre() {
        Picture page = columns(0, 85, 170, 255);
        assertEveryLineIs(page.shades(4, 10, List.of(0.0, 0.1, 0.9, 1.0)), 0, 1, 2, 3);
        assertEveryLineIs(page.shades(4, 10, OVERLAY), 0, 1, 3, 4);
    }

    @Test
    void aPictureInTheVeryLevelsOfTheTableGetsThose() {
        assertEveryLineIs(
                columns(Lightness.toSrgb(0.62), Lightness.toSrgb(0.81)).shades(2, 10, OVERLAY), 2, 3);
    }

    @Test
    void aSmallPageIsEnlargedByWholePixels() {
        byte[] shades = columns(0, 255, 0).shades(8, 25, List.of(0.0, 1.0));
        assertThat(Arrays.copyOfRange(shades, 80, 88)).containsExactly(1, 0, 0, 1, 1, 0, 0, 1);
    }

    @Test
    void aGrayThatTheTableLacksIsDithered() {
        assertThat(columns(188, 188, 188, 188).shades(4, 10, List.of(0.0, 1.0))).contains(0, 1);
        assertThat(columns(128, 128, 128, 128).shades(4, 10, List.of(0.0, 1.0))).contains(0, 1);
    }
}
