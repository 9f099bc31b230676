package dev.inklut.device.driver;

/** The commands of the SSD chips that the drivers send after init. */
enum SsdCommand implements Command {
    GATE_VOLTAGE(0x03, 1),
    SOURCE_VOLTAGES(0x04, VARIES),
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
    DUMMY_LINES(0x3A, 1),
    LINE_TIME(0x3B, 1),
    BORDER(0x3C, 1),
    END_OPTION(0x3F, 1),
    X_RANGE(0x44, VARIES),
    Y_RANGE(0x45, 4),
    X_COUNTER(0x4E, VARIES),
    Y_COUNTER(0x4F, 2),
    END_OF_FRAME(0xFF, 0);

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
