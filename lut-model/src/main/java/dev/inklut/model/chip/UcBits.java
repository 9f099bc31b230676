package dev.inklut.model.chip;

/** The bits and codes within the {@link UcCommand}s. Those of the data interval differ between chips, and are in {@link DataInterval}. */
public final class UcBits {
    // The panel setting. With a scan bit clear, that scan is turned round.
    public static final int UPLOADED_TABLES = 0x20;
    public static final int BLACK_AND_WHITE = 0x10;
    public static final int GATES_UP = 0x08;
    public static final int SOURCES_RIGHT = 0x04;
    public static final int PANEL_SETTING_AT_POWER_ON = 0x0F;

    /** In the first byte of the power setting, on the chips that make the weak rail apart from the others. */
    public static final int OWN_WEAK_RAIL = 0x04;

    /** Deep sleep is entered only with this code. */
    public static final int SLEEP_CHECK_CODE = 0xA5;

    /** The code of the auto sequence that ends in deep sleep. */
    public static final int AUTO_THEN_SLEEP = 0xA7;

    /** In the cascade setting: the forced temperature takes the place of the sensor's. */
    public static final int USE_FORCED_TEMPERATURE = 0x02;

    // Vendors put further waveforms into the OTP at temperatures that no room has.
    public static final int FAST_TEMPERATURE = 0x5A;
    public static final int GRAY4_TEMPERATURE = 0x5F;
    public static final int PARTIAL_TEMPERATURE = 0x6E;

    private UcBits() {}
}
