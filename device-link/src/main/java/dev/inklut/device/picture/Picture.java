package dev.inklut.device.picture;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Something to show on a panel of any size, in whatever shades a waveform offers. */
public interface Picture {
    /** A larger file is thinned out as it is read, to no fewer pixels than this along its longer side. */
    int LONGEST_SIDE = 1600;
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
     * A PNG or JPEG file, fitted to the panel on white. It is dithered, unless it is in the waveform's gray levels already.
     *
     * @throws dev.inklut.model.InputException if it cannot be read
     */
    static Picture of(Path file) {
        return of(ImageFiles.luminance(file, LONGEST_SIDE));
    }

    /** The same for an image in linear light. */
    static Picture of(GrayImage luminance) {
        return new FittedPicture(luminance);
    }
}
