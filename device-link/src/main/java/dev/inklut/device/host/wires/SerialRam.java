package dev.inklut.device.host.wires;

/**
 * A 23K256 or its like, which Adafruit's breakouts have on the panel's bus as a frame buffer. It is taken to be there once a pin has
 * been low for just the two bytes that set its mode.
 */
final class SerialRam {
    private static final int WRITE_MODE = 0x01;
    private static final int WRITE = 0x02;
    private static final int READ = 0x03;
    private static final int SEQUENTIAL = 0x40;
    private static final int HEADER_BYTES = 3;

    private final byte[] memory = new byte[1 << 16];
    private int select = PanelWiring.NONE;
    private int lowPin = PanelWiring.NONE;
    private int count;
    private int opcode;
    private int address;

    void pinWritten(int pin, boolean high) {
        if (select == PanelWiring.NONE) {
            boolean setsMode = count == 2 && opcode == WRITE_MODE && (address & 0xF0) == SEQUENTIAL;
            select = high && pin == lowPin && setsMode ? pin : select;
        } else if (pin != select) {
            return;
        }
        lowPin = high ? PanelWiring.NONE : pin;
        count = 0;
        address = 0;
    }

    /** Takes a byte from the bus, and gives the one that it sends meanwhile; 0 if none. */
    int exchange(int value) {
        if (lowPin == PanelWiring.NONE) {
            return 0;
        }
        count = Math.min(count + 1, HEADER_BYTES + 1);
        if (count == 1) {
            opcode = value;
        } else if (count <= HEADER_BYTES) {
            address = (address << 8) | value;
        } else if (select != PanelWiring.NONE) {
            int at = address++ & (memory.length - 1);
            memory[at] = opcode == WRITE ? (byte) value : memory[at];
            return opcode == READ ? memory[at] & 0xFF : 0;
        }
        return 0;
    }

    /** Whether it is selected, or is about to be found, so that the next byte may be a read. */
    boolean isAnswering() {
        return select == PanelWiring.NONE ? opcode == WRITE_MODE && count > 0 && count <= 2 : lowPin == select;
    }
}
