package dev.inklut.model.chip;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Setting;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one place where controllers are registered. Where nothing tells two apart, the earlier is the likelier. */
public final class Chips {
    public static final List<Chip> ALL = List.of(
            new Ssd1677(false),
            new Ssd1680(false),
            new Ssd1683(false),
            new Ssd1675(false, false),
            new Ssd1675(true, false),
            new Ssd1608(),
            new Il3895(),
            new Uc8179(false),
            new Uc8151(false, false),
            new Uc8151(true, false),
            new Il91874(false),
            new Jd79653(false),
            new Uc8175(),
            new Uc8151d(false),
            new Uc8253(),
            new Uc8279());

    /** Chips that share a length or a shape with ours, and whose tables we would misread. */
    public static final List<ForeignChip> FOREIGN = List.of(
            new ForeignChip("ssd1673", "SSD1673", ChipFamily.ONE_TABLE, 0),
            new ForeignChip("ssd1606", "SSD1606", ChipFamily.ONE_TABLE, 90),
            new ForeignChip("il0376", "IL0376F", ChipFamily.FIVE_TABLES, 15),
            // It has a small chip's resolution and the UC8179's polarity bits, so it would be drawn inverted.
            new ForeignChip(
                    "uc8171",
                    "UC8171",
                    ChipFamily.FIVE_TABLES,
                    0,
                    Map.of(UcCommand.RESOLUTION, 3, UcCommand.DATA_INTERVAL, 2)),
            new ForeignChip("uc8154", "UC8154", ChipFamily.FIVE_TABLES, 0),
            new ForeignChip("uc8159", "UC8159", ChipFamily.FIVE_TABLES, 0),
            new ForeignChip("il0371", "IL0371", ChipFamily.FIVE_TABLES, 0));

    private static final Set<Integer> ONE_TABLE_LENGTHS = ALL.stream()
            .filter(chip -> chip.family() == ChipFamily.ONE_TABLE)
            .flatMap(chip -> chip.lengths().stream())
            .collect(Collectors.toSet());

    private static final Set<Integer> LENGTHS =
            ALL.stream().flatMap(chip -> chip.lengths().stream()).collect(Collectors.toSet());

    private static final Map<ChipFamily, Set<Integer>> SETTING_COMMANDS = settingCommands();

    private Chips() {}

    private static Map<ChipFamily, Set<Integer>> settingCommands() {
        Map<ChipFamily, Set<Integer>> commands = new EnumMap<>(ChipFamily.class);
        for (Chip chip : ALL) {
            commands.putIfAbsent(chip.family(), new HashSet<>());
            for (SettingLocation wire : chip.wiring()) {
                if (wire.setting() != Setting.POLARITY) {
                    requireNonNull(commands.get(chip.family())).add(wire.command());
                }
            }
        }
        return commands;
    }

    /** The chip of this name, and after it those whose layouts it may have where no datasheet says; else none. */
    public static List<Chip> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Stream.concat(
                        ALL.stream().filter(chip -> chip.names().contains(lower)),
                        ALL.stream().filter(chip -> chip.borrowers().contains(lower)))
                .toList();
    }

    /** The chip that takes the same commands and tables as this one, and gives their codes other voltages. */
    public static Optional<Chip> laterRevision(Chip chip) {
        return ALL.stream()
                .filter(later -> later.revisionOf().equals(Optional.of(chip.id())))
                .findFirst();
    }

    /** The chip that Inklut lacks whose tables have this length. */
    public static Optional<ForeignChip> foreignWithLength(int length) {
        return FOREIGN.stream()
                .filter(chip -> length > 0 && chip.tableLength() == length)
                .findFirst();
    }

    static boolean isForeign(String name) {
        return FOREIGN.stream().anyMatch(chip -> chip.id().equals(name));
    }

    /** Whether some chip has its tables in just these commands. */
    public static boolean hasTablesIn(Set<Integer> codes) {
        return ALL.stream().anyMatch(chip -> codes.equals(Set.copyOf(chip.tables())));
    }

    /** The lengths of the tables that one command sends. */
    public static boolean isOneTableLength(int length) {
        return ONE_TABLE_LENGTHS.contains(length);
    }

    /** Whether some chip of a family has settings in this command, and so many bytes are just enough for them. */
    public static boolean takes(ChipFamily family, int code, int length) {
        if (code == 0x01) {
            return length == (family == ChipFamily.ONE_TABLE ? 3 : 5);
        }
        return ALL.stream()
                .filter(chip -> chip.family() == family)
                .anyMatch(chip -> chip.wiring().stream()
                                .filter(wire -> wire.command() == code)
                                .count()
                        == length);
    }

    /** The commands that upload a table which is given as nothing but its bytes; none if no chip has that length. */
    public static Sequence uploadOf(List<? extends Datum> table) {
        return withLength(table.size()).map(chip -> chip.upload(table)).orElse(Sequence.EMPTY);
    }

    private static Optional<Chip> withLength(int length) {
        return Stream.concat(ALL.stream(), ALL.stream().map(Chip::inThreeColours))
                .filter(chip -> chip.lengths().contains(length))
                .findFirst();
    }

    /** Whether a chip has black-and-white tables of this length. */
    public static boolean isTableLength(int length) {
        return LENGTHS.contains(length);
    }

    /** Where the register lies that a field is named after. */
    public static Optional<SettingLocation> wiringNamed(ChipFamily family, String field) {
        return ALL.stream()
                .filter(chip -> chip.family() == family)
                .flatMap(chip -> chip.wiring().stream()
                        .filter(wire -> chip.register(wire.setting())
                                .filter(register -> register.name().equalsIgnoreCase(field))
                                .isPresent()))
                .findFirst();
    }

    /** Whether a command holds a setting of some chip of a family. */
    public static boolean setsRegister(ChipFamily family, int code) {
        return SETTING_COMMANDS.getOrDefault(family, Set.of()).contains(code);
    }
}
