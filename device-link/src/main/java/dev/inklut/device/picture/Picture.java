package dev.inklut.device.picture;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Something to show on a panel of any size, in whatever shades a waveform offers. */
public interface Picture {
    /**
     * For each pixel, line by line, the index of its shade.
     *
     * @param levels the levels of the shades, from the darkest
     */
    byte[] shades(int width, int height, List<Double> levels);

    /** A picture to show first, so that its ghost can be looked for. */
    default Optional<Picture> before() {
        return Optional.empty();
    }

    /**
     * A PNG or JPEG file, fitted to the panel on white and dithered.
     *
     * @throws dev.inklut.model.InputException if it cannot be read
     */
    static Picture of(Path file) {
        GrayImage photo = ImageFiles.luminance(file, 1600);
        return (width, height, levels) -> {
            double scale = Math.min((double) width / photo.width(), (double) height / photo.height());
            GrayImage fitted = photo.scaled((int) Math.max(1, Math.round(scale * photo.width())), (int)
                    Math.max(1, Math.round(scale * photo.height())));
            int left = (width - fitted.width()) / 2;
            int top = (height - fitted.height()) / 2;
            return Dither.diffuse(
                    GrayImage.of(
                            width,
                            height,
                            (x, y) -> x < left || y < top || x >= left + fitted.width() || y >= top + fitted.height()
                                    ? 1
                                    : fitted.at(x - left, y - top)),
                    levels);
        };
    }
}
