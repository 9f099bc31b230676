package dev.inklut.model.chip;

import dev.inklut.model.waveform.Rail;
import java.util.Optional;

/**
 * How one chip's tables look in raw memory. Among millions of offsets a mere plausible reading turns up by chance, so the bytes must be
 * just as people write tables: groups that play from the first on, zeros after them, and rails only where there are frames.
 *
 * @param zeroAt with {@code nonZeroAt}, two bytes of the table that rule out nearly every offset before the matcher is asked
 */
record ImagePattern(int zeroAt, int nonZeroAt, OffsetMatcher matcher) {
    /** Half a minute at the usual rate. Tables of numbers that look like waveforms play far longer. */
    static final int MOST_FRAMES = 2000;

    static final int LEAST_FRAMES = 4;

    /** The rails that people use, as bits by their codes. */
    static final int STRONG_RAILS = (1 << Rail.VSH1.code()) | (1 << Rail.VSL.code());

    /** Looks at one offset. */
    interface OffsetMatcher {
        Optional<ImageScanner.Hit> match(ImageBytes memory, int at, Chip chip);
    }
}
