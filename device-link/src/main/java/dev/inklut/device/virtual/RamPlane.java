package dev.inklut.device.virtual;

import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.chip.RamSize;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One plane of a controller's RAM, and what has been written to it. */
final class RamPlane {
    private final int columns;
    private final int lines;
    private final byte[] bytes;
    private final BitSet known = new BitSet();
    private final BitSet beforeReset = new BitSet();
    private final BitSet sinceRefresh = new BitSet();
    private @Nullable Window lastWindow;

    RamPlane(RamSize size) {
        this.columns = (size.width() + 7) / 8;
        this.lines = size.height();
        this.bytes = new byte[columns * lines];
    }

    /** Returns whether the RAM has that place; any other is dropped. */
    boolean put(int column, int line, byte value) {
        if (!has(column, line)) {
            return false;
        }
        int at = line * columns + column;
        bytes[at] = value;
        known.set(at);
        beforeReset.clear(at);
        sinceRefresh.set(at);
        return true;
    }

    private boolean has(int column, int line) {
        return column >= 0 && column < columns && line >= 0 && line < lines;
    }

    /** Notes the window of a write. */
    void writing(Window window) {
        lastWindow = window;
    }

    /** Leaves it holding anything. */
    void lose(int rubbish) {
        Arrays.fill(bytes, (byte) rubbish);
        known.clear();
        beforeReset.clear();
        sinceRefresh.clear();
        lastWindow = null;
    }

    /** A reset leaves the bytes as they are. */
    void reset() {
        beforeReset.or(known);
    }

    /** Whether any byte of the part that is in use was last written before a reset. */
    boolean predatesReset(int width, int height) {
        return beforeReset.stream().anyMatch(at -> 8 * (at % columns) < width && at / columns < height);
    }

    void copy(RamPlane other) {
        System.arraycopy(other.bytes, 0, bytes, 0, bytes.length);
        known.clear();
        known.or(other.known);
        beforeReset.clear();
        beforeReset.or(other.beforeReset);
    }

    boolean holdsSameAs(RamPlane other) {
        return Arrays.equals(bytes, other.bytes);
    }

    /** The window of the last write since the last refresh; null if there was none. */
    @Nullable
    Window lastWindow() {
        return lastWindow;
    }

    boolean isWritten() {
        return !known.isEmpty();
    }

    boolean isWritten(int x, int y) {
        return has(x / 8, y) && known.get(y * columns + x / 8);
    }

    boolean isWrittenSinceRefresh() {
        return !sinceRefresh.isEmpty();
    }

    /** How many bytes of an area have not been written since the last refresh. */
    int staleBytes(Window area) {
        return unwritten(area, area);
    }

    private int unwritten(Window window, Window area) {
        int from = Math.max(window.x(), area.x()) / 8;
        int to = Math.min(columns, (Math.min(window.x() + window.width(), area.x() + area.width()) + 7) / 8);
        int bottom = Math.min(lines, Math.min(window.y() + window.height(), area.y() + area.height()));
        int count = 0;
        for (int line = Math.max(0, Math.max(window.y(), area.y())); line < bottom && from < to; line++) {
            count += to
                    - from
                    - sinceRefresh
                            .get(line * columns + from, line * columns + to)
                            .cardinality();
        }
        return count;
    }

    /** A source or a gate beyond the RAM shows white. */
    int bit(int x, int y) {
        return has(x / 8, y) ? (bytes[y * columns + x / 8] >> (7 - x % 8)) & 1 : 1;
    }

    /**
     * The plane as a refresh finds it, which starts the count of what is written anew.
     *
     * @param shown the part of the RAM that lies behind the glass
     * @param bitAt takes a pixel of the glass
     */
    Witness.Plane seen(boolean hidden, Window shown, IntUnaryOperator bitAt) {
        int missing = lastWindow == null ? 0 : unwritten(lastWindow, shown);
        sinceRefresh.clear();
        lastWindow = null;
        return new Witness.Plane(
                isWritten(),
                hidden,
                missing,
                () -> GrayImage.of(shown.width(), shown.height(), (x, y) -> bitAt.applyAsInt(y * shown.width() + x)));
    }

    /** Squares that start with bit 7, with sides of 8 pixels doubled so often as bits 6 to 4 and 2 to 0 say. */
    void fillWithSquares(int pattern) {
        int first = pattern >> 7;
        int heightDoublings = (pattern >> 4) & 7;
        int widthDoublings = pattern & 7;
        for (int y = 0; y < lines; y++) {
            for (int x = 0; x < columns; x++) {
                int square = first + ((y / 8) >> heightDoublings) + (x >> widthDoublings);
                put(x, y, (byte) (square % 2 == 0 ? 0x00 : 0xFF));
            }
        }
    }
}
