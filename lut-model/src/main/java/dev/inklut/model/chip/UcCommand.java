package dev.inklut.model.chip;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The commands of UltraChip's chips, and of those that follow them. */
public enum UcCommand implements ChipCommand {
    PANEL_SETTING(0x00, "panel setting", 1, 2),
    POWER_SETTING(0x01, "power setting", 4, 5),
    POWER_OFF(0x02, "power off", 0),
    POWER_OFF_SEQUENCE(0x03, "power-off sequence"),
    POWER_ON(0x04, "power on", 0),
    POWER_ON_TO_MEASURE(0x05, "power on to measure"),
    BOOSTER(0x06, "booster", 3),
    DEEP_SLEEP(0x07, "deep sleep", 1),
    OLD_PLANE(0x10, "old plane"),
    DATA_STOP(0x11, "data stop"),
    REFRESH(0x12, "refresh", 0),
    NEW_PLANE(0x13, "new plane"),
    PARTIAL_OLD_PLANE(0x14, "partial old plane"),
    PARTIAL_NEW_PLANE(0x15, "dual SPI or partial new plane"),
    PARTIAL_REFRESH(0x16, "partial refresh"),
    AUTO_SEQUENCE(0x17, "auto sequence"),
    LUT_VCOM(0x20, "VCOM LUT"),
    LUT_WW(0x21, "WW LUT"),
    LUT_KW(0x22, "KW LUT"),
    LUT_WK(0x23, "WK LUT"),
    LUT_KK(0x24, "KK LUT"),
    LUT_BORDER(0x25, "border LUT", 42),
    LUT_SECOND_VCOM(0x26, "second VCOM LUT"),
    LUT_OPTIONS(0x2A, "LUT options"),
    KW_OPTIONS(0x2B, "KW options"),
    FRAME_RATE(0x30, "frame rate", 1),
    READ_TEMPERATURE(0x40, "read temperature"),
    TEMPERATURE_SENSOR(0x41, "temperature sensor"),
    WRITE_SENSOR(0x42, "write sensor"),
    READ_SENSOR(0x43, "read sensor"),
    CHECK_GLASS(0x44, "check glass"),
    VENDOR_4D(0x4D, "vendor setting"),
    DATA_INTERVAL(0x50, "border and polarity", 1),
    DETECT_LOW_POWER(0x51, "detect low power"),
    END_VOLTAGES(0x52, "end voltages"),
    GATE_SOURCE_TIMING(0x60, "gate and source timing"),
    RESOLUTION(0x61, "resolution", 4),
    OLDER_GATE_SOURCE_START(0x62, "gate and source start"),
    GATE_SOURCE_START(0x65, "gate and source start"),
    READ_REVISION(0x70, "read revision"),
    READ_STATUS(0x71, "read status"),
    MEASURE_VCOM(0x80, "measure VCOM"),
    READ_VCOM(0x81, "read VCOM"),
    VCOM(0x82, "VCOM", 1),
    PARTIAL_WINDOW(0x90, "partial window", 9),
    PARTIAL_IN(0x91, "partial in", 0),
    PARTIAL_OUT(0x92, "partial out", 0),
    PROGRAMMING_MODE(0xA0, "programming mode"),
    PROGRAM(0xA1, "program"),
    READ_OTP(0xA2, "read one-time memory"),
    PROGRAM_ADDRESSES(0xA3, "addresses to program"),
    VENDOR_AA(0xAA, "vendor setting"),
    VENDOR_B6(0xB6, "vendor setting"),
    VENDOR_D2(0xD2, "vendor setting"),
    CASCADE(0xE0, "cascade", 1),
    GATE_ORDER(0xE1, "gate order"),
    POWER_SAVING(0xE3, "power saving"),
    LOW_VOLTAGE_LEVEL(0xE4, "low-voltage level"),
    FORCE_TEMPERATURE(0xE5, "force temperature", 1),
    TEMPERATURE_PHASE(0xE7, "temperature phase"),
    VENDOR_E9(0xE9, "vendor setting"),
    VENDOR_F3(0xF3, "vendor setting"),
    POWER_OPTIMISATION(0xF8, "power optimisation");

    /** The commands that program the OTP of some chip of the family, which cannot be undone. */
    public static final Set<UcCommand> PROGRAMS_OTP = Set.of(PROGRAMMING_MODE, PROGRAM, PROGRAM_ADDRESSES);

    private final int code;
    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<Integer> usualLengths;

    UcCommand(int code, String label, Integer... usualLengths) {
        this.code = code;
        this.label = label;
        this.usualLengths = List.of(usualLengths);
    }

    /** Empty for a code that no chip of the family is known to have. */
    public static Optional<UcCommand> of(int code) {
        return Stream.of(values()).filter(command -> command.code == code).findFirst();
    }

    @Override
    public int code() {
        return code;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public List<Integer> usualLengths() {
        return usualLengths;
    }
}
