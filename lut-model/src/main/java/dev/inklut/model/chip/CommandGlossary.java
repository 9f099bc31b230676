package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of each family's commands, and what their bytes mean. */
public final class CommandGlossary {

    private static final List<String> STAGES = List.of(
            "clock on",
            "rails on",
            "read temperature",
            "load the OTP's LUT",
            "mode 2",
            "display",
            "rails off",
            "clock off");
    private static final int LONGEST_REGISTER = 12;

    private CommandGlossary() {}

    /** Empty for a command that no chip of the family is known to have. */
    public static Optional<String> name(ChipFamily family, int code) {
        return family.command(code).map(ChipCommand::label);
    }

    /** What a command's data means to a chip; empty if there is no more to say than its bytes do. */
    public static String meaning(Chip chip, Event sent) {
        if (sent.data().length == 0 || sent.data().length > LONGEST_REGISTER) {
            return sent.data().length == 0 ? "" : Figures.count(sent.data().length, "byte");
        }
        Sequence alone = new Sequence(List.of(new Command(sent.code, Datum.of(sent.data()))));
        Stream<String> registers = chip.wiring().stream()
                .flatMap(wire -> chip.register(wire.setting()).stream()
                        .flatMap(register -> wire.codeIn(alone).stream()
                                .mapToObj(code -> register.name() + " " + register.describe(code))));
        return Stream.concat(
                        Stream.of(chip.family() == ChipFamily.ONE_TABLE ? ssd(sent) : uc(sent))
                                .filter(text -> !text.isEmpty()),
                        registers)
                .collect(Collectors.joining(", "));
    }

    private static String ssd(Event sent) {
        int first = sent.at(0, 0);
        boolean wide = sent.data().length > 2;
        return SsdCommand.of(sent.code)
                .map(command -> switch (command) {
                    case DRIVER_OUTPUT ->
                        either(
                                sent.at(2, 0),
                                SsdBits.GATES_REVERSED,
                                "scanned from the last gate",
                                "scanned from the first gate");
                    case DATA_ENTRY_MODE ->
                        either(first, SsdBits.X_UP, "X up", "X down")
                                + either(first, SsdBits.Y_UP, ", Y up", ", Y down")
                                + either(first, SsdBits.ALONG_COLUMNS, ", along columns", ", along lines");
                    case RAM_OPTIONS ->
                        "old plane " + option(first >> SsdBits.OLD_PLANE_SHIFT) + ", new plane " + option(first);
                    case UPDATE_SEQUENCE ->
                        IntStream.range(0, STAGES.size())
                                .filter(stage -> SsdBits.has(first, SsdBits.CLOCK_ON >> stage))
                                .mapToObj(STAGES::get)
                                .collect(Collectors.joining(", "));
                    case DISPLAY_OPTIONS ->
                        either(
                                sent.at(SsdBits.PING_PONG_BYTE, 0),
                                SsdBits.PING_PONG,
                                "mode 2 exchanges the planes",
                                "planes stay");
                    case BORDER ->
                        List.of("follows row " + (first & 3), "at a fixed level", "at VCOM", "floats")
                                .get(first >> 6);
                    case X_WINDOW, Y_WINDOW ->
                        wide ? sent.word(0) + " to " + sent.word(2) : "bytes " + first + " to " + sent.at(1, 0);
                    case X_ADDRESS, Y_ADDRESS -> Integer.toString(sent.word(0));
                    default -> "";
                })
                .orElse("");
    }

    private static String either(int value, int bit, String whenSet, String whenClear) {
        return (value & bit) != 0 ? whenSet : whenClear;
    }

    private static String option(int nibble) {
        return either(
                nibble, SsdBits.READ_AS_ZERO, "read as 0", either(nibble, SsdBits.INVERTED, "inverted", "as it is"));
    }

    private static String uc(Event sent) {
        int first = sent.at(0, 0);
        return UcCommand.of(sent.code)
                .map(command -> switch (command) {
                    case PANEL_SETTING ->
                        either(first, UcBits.UPLOADED_TABLES, "uploaded LUTs", "the OTP's LUTs")
                                + either(first, UcBits.BLACK_AND_WHITE, ", black and white", ", three colours");
                    case RESOLUTION ->
                        RamSize.ofResolution(sent.data())
                                .map(size -> size.width() + " x " + size.height())
                                .orElse("");
                    case FORCE_TEMPERATURE -> first + " °C";
                    default -> "";
                })
                .orElse("");
    }
}
