package dev.inklut.device.virtual;

import dev.inklut.model.waveform.Row;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Tells whether an SSD chip's second plane is a mask for the third colour. No command says so: only the glass and its OTP know.
 * On black-and-white glass that plane is blank or a picture, whose background is set, while a mask leaves the background clear.
 */
final class ColourMask {
    private ColourMask() {}

    /** {@code rowAt} gives twice the second plane's bit, plus the first's. */
    static boolean isIn(int pixels, IntUnaryOperator rowAt) {
        int[] counts = new int[Row.PIXEL_ROWS];
        for (int pixel = 0; pixel < pixels; pixel++) {
            counts[Math.max(0, rowAt.applyAsInt(pixel))]++;
        }
        int masked = counts[2] + counts[3];
        boolean negative = counts[0] == 0 && counts[3] == 0;
        // Four grays use both planes too, and have many pixels in each row. A colour seldom lies over both black and
        // white.
        boolean fourGrays = IntStream.of(counts).allMatch(count -> count > masked / 10);
        return masked > 0 && counts[1] > counts[3] && !negative && !fourGrays;
    }
}
