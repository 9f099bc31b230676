package dev.inklut.device.virtual;

/** The X or the Y address of an SSD chip, as it moves through its window. */
final class AddressCounter {
    private final int first;
    private final int last;
    private final int step;
    private int address;

    AddressCounter(int first, int last, boolean upward, int address) {
        this.first = first;
        this.last = last;
        this.step = upward ? 1 : -1;
        this.address = address;
    }

    int address() {
        return address;
    }

    int lowest() {
        return Math.min(first, last);
    }

    int count() {
        return Math.abs(last - first) + 1;
    }

    /** Moves on, and returns whether that took it back to the window's start. So a second plane can follow the first. */
    boolean advance() {
        boolean wraps = address == last;
        address = wraps ? first : address + step;
        return wraps;
    }
}
