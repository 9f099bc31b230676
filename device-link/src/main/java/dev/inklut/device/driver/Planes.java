package dev.inklut.device.driver;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The two RAM planes of a panel. Together they give each pixel its row: {@code 2 × old + new}. */
public final class Planes {
    private final Panel panel;
    private final byte[] oldBits;
    private final byte[] newBits;

    /** Packs the row of each pixel, given by its index in RAM order. Padding is white. */
    public Planes(Panel panel, IntUnaryOperator rowAt) {
        this.panel = panel;
        this.oldBits = new byte[panel.lineBytes() * panel.height()];
        this.newBits = new byte[oldBits.length];
        for (int y = 0; y < panel.height(); y++) {
            for (int x = 0; x < 8 * panel.lineBytes(); x++) {
                int row = x < panel.width() ? rowAt.applyAsInt(y * panel.width() + x) : 3;
                int at = y * panel.lineBytes() + x / 8;
                oldBits[at] = (byte) ((oldBits[at] << 1) | (row >> 1));
                newBits[at] = (byte) ((newBits[at] << 1) | (row & 1));
            }
        }
    }

    private Planes(Panel panel, byte[] oldBits, byte[] newBits) {
        this.panel = panel;
        this.oldBits = oldBits;
        this.newBits = newBits;
    }

    /** The row of a pixel, by its index in RAM order. */
    public int row(int index) {
        int x = index % panel.width();
        int at = index / panel.width() * panel.lineBytes() + x / 8;
        return 2 * ((oldBits[at] >> (7 - x % 8)) & 1) + ((newBits[at] >> (7 - x % 8)) & 1);
    }

    /** The planes with each row replaced by another. */
    public Planes map(IntUnaryOperator change) {
        return new Planes(panel, index -> change.applyAsInt(row(index)));
    }

    /** The black-and-white image that the new plane holds. */
    public Planes newImage() {
        return new Planes(panel, /* oldBits= */ newBits, newBits);
    }

    /** The planes that take this image to another: its bits as the old plane, and the other's as the new. */
    Planes toward(Planes image) {
        return new Planes(panel, newBits, image.newBits);
    }

    /** The planes, each in the other's place. */
    Planes exchanged() {
        return new Planes(panel, /* oldBits= */ newBits, /* newBits= */ oldBits);
    }

    /** These planes, with a window of RAM taken from others. */
    public Planes with(Planes other, Window window) {
        return new Planes(
                panel,
                index -> window.contains(index % panel.width(), index / panel.width()) ? other.row(index) : row(index));
    }

    /** Whether both hold the same bits. */
    public boolean sameAs(@Nullable Planes other) {
        return other != null && Arrays.equals(oldBits, other.oldBits) && Arrays.equals(newBits, other.newBits);
    }

    byte[] bits(boolean old) {
        return old ? oldBits : newBits;
    }

    byte[] oldBytes(Window window) {
        return crop(oldBits, window);
    }

    byte[] newBytes(Window window) {
        return crop(newBits, window);
    }

    private byte[] crop(byte[] plane, Window window) {
        int bytes = window.width() / 8;
        byte[] cropped = new byte[bytes * window.height()];
        for (int line = 0; line < window.height(); line++) {
            System.arraycopy(
                    plane, (window.y() + line) * panel.lineBytes() + window.x() / 8, cropped, line * bytes, bytes);
        }
        return cropped;
    }
}
