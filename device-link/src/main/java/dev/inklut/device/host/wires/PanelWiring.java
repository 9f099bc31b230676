package dev.inklut.device.host.wires;

/** The pins that lead to the panel, each {@link #NONE} if there is none. Hardware SPI has no clock and no data pin. */
public record PanelWiring(int dc, int reset, int select, int clock, int data) {
    public static final int NONE = -1;

    static final PanelWiring UNKNOWN = new PanelWiring(NONE, NONE, NONE, NONE, NONE);

    boolean uses(int pin) {
        return pin == dc || pin == reset || pin == select || pin == clock || pin == data;
    }
}
