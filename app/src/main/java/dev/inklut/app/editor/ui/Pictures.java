package dev.inklut.app.editor.ui;

import dev.inklut.app.plot.Colors;
import dev.inklut.device.picture.GrayImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;

/** Levels as JavaFX images. */
public final class Pictures {
    private static final int[] GRAYS = IntStream.rangeClosed(0, 1000)
            .map(level -> Colors.gray(level / 1000.0))
            .toArray();

    private Pictures() {}

    /** May be called on any thread. */
    public static Image of(GrayImage levels) {

        int[] pixels = new int[levels.width() * levels.height()];
        Arrays.setAll(
                pixels,
                at -> GRAYS[
                        (int) Math.round(1000
                                * Math.max(0, Math.min(1, levels.at(at % levels.width(), at / levels.width()))))]);

        WritableImage image = new WritableImage(levels.width(), levels.height());
        image.getPixelWriter()
                .setPixels(
                        0,
                        0,
                        levels.width(),
                        levels.height(),
                        PixelFormat.getIntArgbPreInstance(),
                        pixels,
                        0,
                        levels.width());
        return image;
    }
}
