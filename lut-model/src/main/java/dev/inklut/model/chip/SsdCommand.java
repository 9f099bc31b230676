package dev.inklut.model.chip;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The commands of Solomon Systech's chips, and of those that follow them. */
public enum SsdCommand implements ChipCommand {
    DRIVER_OUTPUT(0x01, "driver output", 3),
    GATE_VOLTAGE(0x03, "gate voltage", 1),
    SOURCE_VOLTAGES(0x04, "source voltages", 3),
    PROGRAM_INITIAL_CODE(0x08, "program initial code"),
    WRITE_INITIAL_CODE(0x09, "write initial code"),
    READ_INITIAL_CODE(0x0A, "read initial code"),
    GATE_SOURCE_TIMING(0x0B, "gate and source timing"),
    BOOSTER(0x0C, "booster", 4),
    GATE_START(0x0F, "gate start"),
    DEEP_SLEEP(0x10, "deep sleep", 1),
    DATA_ENTRY_MODE(0x11, "data entry mode", 1),
    SOFTWARE_RESET(0x12, "software reset", 0),
    DETECT_RAILS(0x14, "detect rails"),
    DETECT_SUPPLY(0x15, "detect supply"),
    PROGRAM_PASSWORD(0x16, "program password"),
    PROGRAM_ALL(0x17, "program automatically"),
    TEMPERATURE_SENSOR(0x18, "temperature sensor", 1),
    WRITE_TEMPERATURE(0x1A, "write temperature", 1, 2),
    READ_TEMPERATURE(0x1B, "read temperature"),
    OUTER_SENSOR(0x1C, "outer sensor"),
    ACTIVATE(0x20, "activate", 0),
    RAM_OPTIONS(0x21, "RAM options", 1, 2),
    UPDATE_SEQUENCE(0x22, "update sequence", 1),
    NEW_PLANE(0x24, "new plane"),
    DITHER(0x25, "dither or read RAM"),
    OLD_PLANE(0x26, "old plane"),
    READ_RAM(0x27, "read RAM"),
    SENSE_VCOM(0x28, "sense VCOM"),
    VCOM_SENSE_TIME(0x29, "VCOM sense time"),
    PROGRAM_VCOM(0x2A, "program VCOM"),
    VCOM_CONTROL(0x2B, "VCOM control"),
    VCOM(0x2C, "VCOM", 1),
    READ_OPTIONS(0x2D, "read options"),
    READ_USER_ID(0x2E, "read user id"),
    READ_STATUS(0x2F, "read status"),
    PROGRAM_WAVEFORM(0x30, "program waveform"),
    LOAD_WAVEFORM(0x31, "load waveform"),
    LUT(0x32, "LUT"),
    READ_LUT(0x33, "read LUT"),
    COMPUTE_CRC(0x34, "compute CRC"),
    READ_CRC(0x35, "read CRC"),
    PROGRAM_OPTIONS(0x36, "program options"),
    DISPLAY_OPTIONS(0x37, "display options"),
    USER_ID(0x38, "user id"),
    PROGRAMMING_MODE(0x39, "programming mode"),
    DUMMY_LINES(0x3A, "dummy lines", 1),
    LINE_TIME(0x3B, "line time", 1),
    BORDER(0x3C, "border", 1),
    END_OPTION(0x3F, "end option", 1),
    RAM_TO_READ(0x41, "RAM to read"),
    X_WINDOW(0x44, "X window", 2),
    Y_WINDOW(0x45, "Y window", 4),
    FILL_OLD_PLANE(0x46, "fill old plane", 1),
    FILL_NEW_PLANE(0x47, "fill new plane", 1),
    DITHER_ENGINE(0x4D, "dither engine"),
    X_ADDRESS(0x4E, "X address", 1),
    Y_ADDRESS(0x4F, "Y address", 2),
    ANALOG_BLOCK(0x74, "analog block"),
    DIGITAL_BLOCK(0x7E, "digital block"),
    NO_OPERATION(0x7F, "no operation"),
    BOOSTER_FEEDBACK(0xF0, "booster feedback"),
    END_OF_FRAME(0xFF, "end of frame");

    /** The commands that program the OTP of some chip of the family, which cannot be undone. */
    public static final Set<SsdCommand> PROGRAMS_OTP = Set.of(
            PROGRAM_INITIAL_CODE,
            WRITE_INITIAL_CODE,
            PROGRAM_PASSWORD,
            PROGRAM_ALL,
            PROGRAM_VCOM,
            PROGRAM_WAVEFORM,
            PROGRAM_OPTIONS,
            PROGRAMMING_MODE);

    /** The registers that are overwritten when the waveform in the OTP is loaded. */
    public static final Set<SsdCommand> LOADED_FROM_OTP = Set.of(LUT, GATE_VOLTAGE, SOURCE_VOLTAGES, VCOM, END_OPTION);

    private final int code;
    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<Integer> usualLengths;

    SsdCommand(int code, String label, Integer... usualLengths) {
        this.code = code;
        this.label = label;
        this.usualLengths = List.of(usualLengths);
    }

    /** Empty for a code that no chip of the family is known to have. */
    public static Optional<SsdCommand> of(int code) {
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
