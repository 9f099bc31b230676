package dev.inklut.model.chip;

import java.math.BigInteger;
import java.util.Optional;

/** The size of a chip's RAM, or of the part that is in use, in pixels. */
public record RamSize(int width, int height) {
    boolean holds(RamSize glass) {
        return glass.width <= width && glass.height <= height;
    }

    /** The size that {@link UcCommand#RESOLUTION} gives. The height has two bytes if there are three, and the width if there are four. */
    public static Optional<RamSize> ofResolution(byte[] data) {
        if (data.length < 2) {
            return Optional.empty();
        }
        int widthBytes = data.length >= 4 ? 2 : 1;
        int heightBytes = data.length >= 3 ? 2 : 1;
        return Optional.of(new RamSize(
                new BigInteger(1, data, 0, widthBytes).intValue(),
                new BigInteger(1, data, widthBytes, heightBytes).intValue()));
    }
}
