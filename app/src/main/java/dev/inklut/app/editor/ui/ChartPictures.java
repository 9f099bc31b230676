package dev.inklut.app.editor.ui;

import dev.inklut.device.chart.PatchReading;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.ink.Lightness;
import java.util.List;
import javafx.scene.image.Image;

/** Charts and their photos on the screen. They are shrunk in linear light, since any other way changes how light a dither looks. */
public final class ChartPictures {
    private static final double WIDTH = 560;
    private static final double HEIGHT = 300;
    private static final double RING_RADIUS = 13;
    private static final double RING_WIDTH = 2;

    private ChartPictures() {}

    /** The light of the virtual glass, as a perfect scanner sees it. */
    public static GrayImage light(GrayImage levels) {
        return GrayImage.of(levels.width(), levels.height(), (x, y) -> Lightness.luminance(100 * levels.at(x, y)));
    }

    /** A picture in linear light, with a black-and-white ring around each patch that was refused. */
    public static Image of(GrayImage light, List<PatchReading> refused) {
        int factor = (int) Math.ceil(Math.max(light.width() / WIDTH, light.height() / HEIGHT));
        GrayImage small = light.scaled(light.width() / factor, light.height() / factor);
        return Pictures.of(GrayImage.of(small.width(), small.height(), (x, y) -> {
            for (PatchReading patch : refused) {
                double beyond = Math.hypot(
                                x - patch.spot().x() * small.width(),
                                y - patch.spot().y() * small.height())
                        - RING_RADIUS;
                if (Math.abs(beyond) < RING_WIDTH) {
                    return beyond > 0 ? 1 : 0;
                }
            }
            return Lightness.lightness(small.at(x, y)) / 100;
        }));
    }
}
