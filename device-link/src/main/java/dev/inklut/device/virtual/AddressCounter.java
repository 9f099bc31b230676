package dev.inklut.device.virtual;

/** The X or the Y address of an SSD chip, as it moves through its window. */
final class AddressCounter {
    private final int first;
    private final int last;
    private final int size;
    private final int step;
    private final int start;

    /**
     * Whether it started in the RAM but outside a sound window. It then comes round at the RAM's end, and so into the window. No datasheet
     * says so, but a Waveshare driver counts down from line 0 into a window that starts at the last line.
     */
    private final boolean comesRound;

    private int address;
    private boolean moved;
    private boolean leftWindow;
    private boolean leftRam;

    /** {@code size} is the number of addresses that the RAM has. */
    AddressCounter(int first, int last, int size, boolean upward, int address) {
        this.first = first;
        this.last = last;
        this.size = size;
        this.step = upward ? 1 : -1;
        this.start = address;
        this.address = address;
        boolean soundWindow = highest() < size && (last - first) * step >= 0;
        this.comesRound = soundWindow && start < size && !startsInWindow();
    }

    int address() {
        return address;
    }

    /** The address, as a byte is written to it. */
    int use() {
        moved |= address != start;
        leftWindow |= !isInWindow(address);
        leftRam |= address < 0 || address >= size;
        return address;
    }

    int lowest() {
        return Math.min(first, last);
    }

    int highest() {
        return Math.max(first, last);
    }

    int count() {
        return highest() - lowest() + 1;
    }

    int size() {
        return size;
    }

    int start() {
        return start;
    }

    boolean isUpward() {
        return step > 0;
    }

    boolean startsAtFirst() {
        return start == first;
    }

    boolean startsInWindow() {
        return isInWindow(start);
    }

    /** Whether it has counted away from the window's end, and so out of the window. */
    boolean ranAgainstWindow() {
        return leftWindow && (last - first) * step < 0;
    }

    /** Whether every byte went to the address that it started at, and that is in the RAM. */
    boolean stayedInPlace() {
        return !moved && !leftRam;
    }

    boolean hasLeftRam() {
        return leftRam;
    }

    /** Such as "from 479 to 0". */
    String span() {
        return "from " + first + " to " + last;
    }

    private boolean isInWindow(int place) {
        return place >= lowest() && place <= highest();
    }

    /** Moves on, and returns whether that took it back to the window's start. So a second plane can follow the first. */
    boolean advance() {
        boolean wraps = address == last;
        address = wraps ? first : address + step;
        if (comesRound) {
            address = Math.floorMod(address, size);
        }
        return wraps;
    }
}
