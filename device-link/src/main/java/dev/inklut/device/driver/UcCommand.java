package dev.inklut.device.driver;

/** The commands of the UC8179 and its relatives that the drivers send after init. */
enum UcCommand implements Command {
    PANEL_SETTING(0x00, 1),
    POWER_SETTING(0x01, 5),
    POWER_OFF(0x02, 0),
    POWER_ON(0x04, 0),
    BOOSTER(0x06, 4),
    DEEP_SLEEP(0x07, 1),
    OLD_PLANE(0x10, VARIES),
    REFRESH(0x12, 0),
    NEW_PLANE(0x13, VARIES),
    LUT_VCOM(0x20, VARIES),
    LUT_WW(0x21, 42),
    LUT_KW(0x22, 42),
    LUT_WK(0x23, 42),
    LUT_KK(0x24, 42),
    LUT_BORDER(0x25, 42),
    FRAME_RATE(0x30, 1),
    DATA_INTERVAL(0x50, VARIES),
    VCOM(0x82, 1),
    PARTIAL_WINDOW(0x90, 9),
    PARTIAL_IN(0x91, 0),
    PARTIAL_OUT(0x92, 0),
    CASCADE(0xE0, 1),
    FORCE_TEMPERATURE(0xE5, 1);

    private final int code;
    private final int dataLength;

    UcCommand(int code, int dataLength) {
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
