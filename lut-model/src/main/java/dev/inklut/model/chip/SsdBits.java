package dev.inklut.model.chip;

/** The bits and codes within the {@link SsdCommand}s. */
public final class SsdBits {
    // The stages of the update sequence, in the order that they run.
    public static final int CLOCK_ON = 0x80;
    public static final int RAILS_ON = 0x40;
    public static final int READ_TEMPERATURE = 0x20;
    /** Replaces the uploaded table, and the voltages, with those in the OTP. */
    public static final int LOAD_OTP = 0x10;

    public static final int MODE_2 = 0x08;
    public static final int DISPLAY = 0x04;
    public static final int RAILS_OFF = 0x02;
    public static final int CLOCK_OFF = 0x01;
    public static final int SEQUENCE_AT_POWER_ON = 0xFF;

    // The data entry mode.
    public static final int X_UP = 0x01;
    public static final int Y_UP = 0x02;
    public static final int ALONG_COLUMNS = 0x04;

    // The RAM options have a nibble for each plane, with the old plane's above the new one's.
    public static final int READ_AS_ZERO = 0x4;
    public static final int INVERTED = 0x8;
    public static final int OLD_PLANE_SHIFT = 4;

    /** In the second byte of the SSD1680's RAM options. */
    public static final int FEWER_SOURCES = 0x80;

    /** In the last byte of the driver output. */
    public static final int GATES_REVERSED = 0x01;

    /** In byte {@link #PING_PONG_BYTE} of the display options: a refresh in mode 2 exchanges the planes. */
    public static final int PING_PONG = 0x40;

    public static final int PING_PONG_BYTE = 5;

    // With neither of its top two bits, the border follows a row of the table.
    public static final int BORDER_FIXED = 0x40;
    public static final int BORDER_AT_VCOM = 0x80;
    public static final int BORDER_FLOATING = 0xC0;

    // The modes of deep sleep.
    public static final int SLEEP_KEEPING_RAM = 0x01;
    public static final int SLEEP_LOSING_RAM = 0x03;

    private SsdBits() {}

    /** Whether a byte has a bit set. */
    public static boolean has(int value, int bit) {
        return (value & bit) != 0;
    }
}
