package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import java.util.Arrays;
import java.util.List;

/** The memory of a firmware image. */
final class ImageBytes {
    /** VGH, VSH1, VSH2, VSL and VCOM. */
    static final int VOLTAGE_BYTES = 5;

    private final byte[] bytes;

    ImageBytes(byte[] bytes) {
        this.bytes = bytes;
    }

    int size() {
        return bytes.length;
    }

    boolean fits(int at, int length) {
        return at + length <= bytes.length;
    }

    int get(int at) {
        return bytes[at] & 0xFF;
    }

    boolean isZero(int from, int count) {
        for (int at = from; at < from + count; at++) {
            if (bytes[at] != 0) {
                return false;
            }
        }
        return true;
    }

    boolean areSame(int one, int other, int length) {
        return Arrays.equals(bytes, one, one + length, bytes, other, other + length);
    }

    List<Datum> data(int from, int length) {
        return Datum.of(Arrays.copyOfRange(bytes, from, from + length));
    }

    /** Whether the voltages of an SSD chip are here, with the strong rails at 9 V or more. */
    boolean hasVoltagesAt(int at) {
        if (!fits(at, VOLTAGE_BYTES)) {
            return false;
        }
        boolean gates = get(at) == 0 || isWithin(at, 0x0B, 0x19);
        boolean weakRail = get(at + 2) == 0 || isWithin(at + 2, 0x8E, 0xCE);
        boolean strongRails = isWithin(at + 1, 0x23, 0x4B) && isWithin(at + 3, 0x1A, 0x3A) && get(at + 3) % 2 == 0;
        return gates && weakRail && strongRails;
    }

    /** A table that is sent with one command, with the voltages at an offset within it if they are there. */
    ImageScanner.Hit oneTable(int at, Chip chip, int length, int voltagesAt) {
        int whole = hasVoltagesAt(at + voltagesAt) ? voltagesAt + VOLTAGE_BYTES : length;
        return oneTable(at, chip, whole);
    }

    ImageScanner.Hit oneTable(int at, Chip chip, int length) {
        return new ImageScanner.Hit(at, length, chip.id(), chip.upload(data(at, length)));
    }

    private boolean isWithin(int at, int lowest, int highest) {
        return get(at) >= lowest && get(at) <= highest;
    }
}
