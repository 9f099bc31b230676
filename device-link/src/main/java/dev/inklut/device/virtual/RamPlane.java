package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.GrayImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One plane of a controller's RAM, as far as it lies behind the glass, and what has been written to it. */
final class RamPlane {
    private final Panel panel;
    private final byte[] bytes;
    private final BitSet sinceRefresh = new BitSet();
    private @Nullable Window lastWindow;
    private boolean written;

    RamPlane(Panel panel) {
        this.panel = panel;
        this.bytes = new byte[panel.lineBytes() * panel.height()];
    }

    /** Returns whether the place is behind the glass; any other is dropped. */
    boolean put(int column, int line, byte value) {
        written = true;
        boolean within = column >= 0 && column < panel.lineBytes() && line >= 0 && line < panel.height();
        if (within) {
            bytes[line * panel.lineBytes() + column] = value;
            sinceRefresh.set(line * panel.lineBytes() + column);
        }
        return within;
    }

    /** Notes the window of a write. */
    void writing(Window window) {
        lastWindow = window;
    }

    /** Leaves it holding anything. */
    void lose(int rubbish) {
        Arrays.fill(bytes, (byte) rubbish);
        written = false;
        lastWindow = null;
    }

    void copy(RamPlane other) {
        System.arraycopy(other.bytes, 0, bytes, 0, bytes.length);
        written = other.written;
    }

    boolean isWritten() {
        return written;
    }

    int bit(int x, int y) {
        return (bytes[y * panel.lineBytes() + x / 8] >> (7 - x % 8)) & 1;
    }

    /** The plane as a refresh finds it, which starts the count of what is written anew. {@code bitAt} takes a pixel of the glass. */
    Witness.Plane seen(boolean hidden, IntUnaryOperator bitAt) {
        Window window = lastWindow;
        int missing = 0;
        for (int at = sinceRefresh.nextClearBit(0);
                window != null && at < bytes.length;
                at = sinceRefresh.nextClearBit(at + 1)) {
            missing += window.contains(8 * (at % panel.lineBytes()), at / panel.lineBytes()) ? 1 : 0;
        }
        sinceRefresh.clear();
        lastWindow = null;
        return new Witness.Plane(
                written,
                hidden,
                missing,
                () -> GrayImage.of(panel.width(), panel.height(), (x, y) -> bitAt.applyAsInt(y * panel.width() + x)));
    }
}
