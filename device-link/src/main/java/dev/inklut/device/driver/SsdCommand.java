package dev.inklut.device.driver;

/** The commands of the SSD1677 and SSD1680 that the drivers send after init. */
enum SsdCommand implements Command {
    GATE_VOLTAGE(0x03, 1),
    SOURCE_VOLTAGES(0x04, 3),
    DEEP_SLEEP(0x10, 1),
    DATA_ENTRY_MODE(0x11, 1),
    TEMPERATURE(0x1A, 1),
    ACTIVATE(0x20, 0),
    RAM_OPTIONS(0x21, 2),
    UPDATE_SEQUENCE(0x22, 1),
    NEW_PLANE(0x24, VARIES),
    OLD_PLANE(0x26, VARIES),
    VCOM(0x2C, 1),
    LUT(0x32, VARIES),
    END_OPTION(0x3F, 1),
    X_RANGE(0x44, VARIES),
    Y_RANGE(0x45, 4),
    X_COUNTER(0x4E, VARIES),
    Y_COUNTER(0x4F, 2);

    private final int code;
    private final int dataLength;

    SsdCommand(int code, int dataLength) {
        this.code = code;
        this.dataLength = dataLength;
    }

    @Override
    public int code() {
        return code;
    }

    @Override
    public int dataLength() {
        return dataLength;
    }
}
