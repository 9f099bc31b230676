package dev.inklut.device.host.wires;

import java.util.BitSet;

/** The chip's end of the bus. It takes hardware SPI's bytes, and bit-banged ones at the clock's rising edge, while CS is low. */
final class SpiReceiver {
    static final int NO_BYTE = -1;

    private final PanelWiring wiring;
    private final BitSet low = new BitSet();
    private int bits;
    private int value;

    SpiReceiver(PanelWiring wiring) {
        this.wiring = wiring;
    }

    /** Returns the byte that an event completes, if it does. */
    int take(WireEvent event) {
        if (event.kind() == WireEvent.Kind.BYTE) {
            return isSelected() ? event.value() : NO_BYTE;
        }
        if (event.kind() != WireEvent.Kind.WRITE) {
            return NO_BYTE;
        }
        boolean rises = event.value() != 0 && isLow(event.pin());
        low.set(event.pin(), event.value() == 0);
        if (rises && event.pin() == wiring.select()) {
            bits = 0;
        }
        if (!rises || event.pin() != wiring.clock() || !isSelected()) {
            return NO_BYTE;
        }
        value = (value << 1) | (isLow(wiring.data()) ? 0 : 1);
        bits = (bits + 1) % 8;
        return bits == 0 ? value & 0xFF : NO_BYTE;
    }

    /** Whether a pin was last written low. */
    boolean isLow(int pin) {
        return pin >= 0 && low.get(pin);
    }

    boolean isSelected() {
        return wiring.select() == PanelWiring.NONE || isLow(wiring.select());
    }

    /** The bits of the byte at hand that have been clocked in. */
    int bits() {
        return bits;
    }
}
