package dev.inklut.device.driver;

import java.util.Set;

/** The commands that burn one-time memory, in each family of chips. */
public enum OneTimeMemory {
    SSD,
    UC;

    public Set<Integer> commands() {
        return this == SSD ? Set.of(0x08, 0x09, 0x2A, 0x30, 0x36, 0x39) : Set.of(0xA0, 0xA1);
    }

    /** Whether a command would do lasting harm if the chip were of the other family. */
    boolean isHarmfulElsewhere(int code) {
        return (this == SSD ? UC : SSD).commands().contains(code);
    }
}
