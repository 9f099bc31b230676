package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of each family's commands, and what their bytes mean. */
public final class Vocabulary {
    private static final Map<Integer, String> SSD = names("""
    01 driver output, 03 gate voltage, 04 source voltages, 08 program initial code, 09 write initial code,
    0A read initial code, 0B gate and source timing, 0C booster, 0F gate start, 10 deep sleep, 11 data entry mode,
    12 software reset, 14 detect rails, 15 detect supply, 18 temperature sensor, 1A write temperature,
    1B read temperature, 1C outer sensor, 20 activate, 21 RAM options, 22 update sequence, 24 new plane,
    25 dither or read RAM, 26 old plane, 27 read RAM, 28 sense VCOM, 29 VCOM sense time, 2A program VCOM,
    2B VCOM control, 2C VCOM, 2D read options, 2E read user id, 2F read status, 30 program waveform,
    31 load waveform, 32 table, 33 read table, 34 compute CRC, 35 read CRC, 36 program options, 37 display options,
    38 user id, 39 programming mode, 3A dummy lines, 3B line time, 3C border, 3F end option, 41 RAM to read,
    44 X window, 45 Y window, 46 fill old plane, 47 fill new plane, 4D dither engine, 4E X address, 4F Y address,
    74 analog block, 7E digital block, 7F no operation, F0 booster feedback, FF end of frame""");
    private static final Map<Integer, String> UC = names("""
    00 panel setting, 01 power setting, 02 power off, 03 power-off sequence, 04 power on, 05 power on to measure,
    06 booster, 07 deep sleep, 10 old plane, 11 data stop, 12 refresh, 13 new plane, 14 partial old plane,
    15 dual SPI or partial new plane, 16 partial refresh, 17 auto sequence, 20 VCOM table, 21 WW table, 22 KW table,
    23 WK table, 24 KK table, 25 border table, 26 second VCOM table, 2A table options, 2B KW options, 30 frame rate,
    40 read temperature, 41 temperature sensor, 42 write sensor, 43 read sensor, 44 check glass, 4D vendor setting,
    50 border and polarity, 51 detect low power, 52 end voltages, 60 gate and source timing, 61 resolution,
    62 gate and source start, 65 gate and source start, 70 read revision, 71 read status, 80 measure VCOM,
    81 read VCOM, 82 VCOM, 90 partial window, 91 partial in, 92 partial out, A0 programming mode, A1 program,
    A2 read one-time memory, AA vendor setting, B6 vendor setting, E0 cascade, E1 gate order, E3 power saving,
    E4 low-voltage level, E5 force temperature, E7 temperature phase, E9 vendor setting, F3 vendor setting,
    F8 power optimisation""");
    private static final List<String> STAGES = List.of(
            "clock on",
            "rails on",
            "read temperature",
            "load the factory's table",
            "mode 2",
            "display",
            "rails off",
            "clock off");
    private static final int LONGEST_REGISTER = 12;

    private Vocabulary() {}

    private static Map<Integer, String> names(String list) {
        return Stream.of(list.split(",\\s+", -1))
                .collect(Collectors.toMap(
                        each -> Integer.parseInt(each.substring(0, 2), 16), each -> each.substring(3)));
    }

    /** Empty for a command that no chip of the family is known to have. */
    public static Optional<String> name(Family family, int code) {
        return Optional.ofNullable((family == Family.ONE_TABLE ? SSD : UC).get(code));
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
                        Stream.of(chip.family() == Family.ONE_TABLE ? ssd(sent) : uc(sent))
                                .filter(text -> !text.isEmpty()),
                        registers)
                .collect(Collectors.joining(", "));
    }

    private static String ssd(Event sent) {
        int first = sent.at(0, 0);
        boolean wide = sent.data().length > 2;
        return switch (sent.code) {
            case 0x01 -> (sent.at(2, 0) & 1) == 0 ? "scanned from the first gate" : "scanned from the last gate";
            case 0x11 ->
                "X " + ((first & 1) == 0 ? "down" : "up") + ", Y " + ((first & 2) == 0 ? "down" : "up")
                        + ((first & 4) == 0 ? ", along lines" : ", along columns");
            case 0x21 -> "old plane " + option(first >> 4) + ", new plane " + option(first);
            case 0x22 ->
                IntStream.range(0, 8)
                        .filter(stage -> (first & (0x80 >> stage)) != 0)
                        .mapToObj(STAGES::get)
                        .collect(Collectors.joining(", "));
            case 0x37 -> (sent.at(5, 0) & 0x40) == 0 ? "planes stay" : "mode 2 exchanges the planes";
            case 0x3C ->
                List.of("follows row " + (first & 3), "at a fixed level", "at VCOM", "floats")
                        .get(first >> 6);
            case 0x44, 0x45 -> wide ? sent.word(0) + " to " + sent.word(2) : "bytes " + first + " to " + sent.at(1, 0);
            case 0x4E, 0x4F -> Integer.toString(sent.word(0));
            default -> "";
        };
    }

    private static String option(int nibble) {
        return (nibble & 4) != 0 ? "read as 0" : (nibble & 8) != 0 ? "inverted" : "as it is";
    }

    private static String uc(Event sent) {
        int first = sent.at(0, 0);
        int last = sent.data().length - 1;
        return switch (sent.code) {
            case 0x00 ->
                ((first & 0x20) == 0 ? "the factory's tables" : "uploaded tables")
                        + ((first & 0x10) == 0 ? ", three colours" : ", black and white");
            case 0x61 ->
                last < 2
                        ? ""
                        : (last == 2 ? first : (first << 8) | sent.at(1, 0)) + " x "
                                + ((sent.at(last - 1, 0) << 8) | sent.at(last, 0));
            case 0xE5 -> first + " °C";
            default -> "";
        };
    }
}
