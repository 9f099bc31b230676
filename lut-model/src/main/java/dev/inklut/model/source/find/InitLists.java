package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.source.outline.ByteArray;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads arrays that list commands with their lengths and data. */
final class InitLists {
    private static final Pattern NAMED = Pattern.compile("(?i)init|seq|cmd|command|code|boot|setup");
    private static final int PAUSE = 0xFF;
    private static final int END = 0xFE;
    private static final int DELAY_FOLLOWS = 0x80;

    private static final int LONGEST_ENTRY = 0xF0;
    private static final int LONGEST_UNNAMED = 500;

    private InitLists() {}

    /** How a list writes a command and its length. */
    private enum Dialect {
        /** {@code 0x30, 1, 0x3A}; FF and a time is a pause, and FE the end. */
        COMMAND_FIRST(0, 1, 0, false),
        /** {@code 2, 0x30, 0x3A}, where the length counts the command. In place of a length, a high byte is a wait. */
        LENGTH_FIRST(1, 0, 1, false),
        LENGTH_OF_DATA_FIRST(1, 0, 0, false),
        /** {@code 0x30, 0x81, 0x3A, 10}: the top bit of the length says that a time follows the data. */
        WITH_DELAYS(0, 1, 0, true),
        /** {@code 0x30, 0, 1, 0x3A}. */
        WIDE_LENGTH(0, 2, 0, true);

        private final int commandAt;
        private final int lengthAt;
        private final int counted;
        private final boolean delays;

        Dialect(int commandAt, int lengthAt, int counted, boolean delays) {
            this.commandAt = commandAt;
            this.lengthAt = lengthAt;
            this.counted = counted;
            this.delays = delays;
        }

        /** The bytes of a pause, a wait or another entry that sends nothing; 0 if the entry at an offset is none. */
        int mark(List<Site.Cell> cells, int at) {
            Site.Cell first = cells.get(at);
            return this == COMMAND_FIRST && first.is(PAUSE)
                    ? 2
                    : this == LENGTH_FIRST && (!first.isKnown() || first.value > LONGEST_ENTRY) ? 1 : 0;
        }

        int header() {
            return Math.max(commandAt, lengthAt) + 1;
        }

        /** The bytes of data of the entry at an offset; -1 if none fits there. */
        int length(List<Site.Cell> cells, int at) {
            if (at + header() > cells.size()
                    || !cells.get(at + lengthAt).isKnown()
                    || (this == WIDE_LENGTH && (cells.get(at + 1).value & ~DELAY_FOLLOWS) != 0)) {
                return -1;
            }
            int length = (cells.get(at + lengthAt).value & (this == WITH_DELAYS ? ~DELAY_FOLLOWS : 0xFF)) - counted;
            return at + header() + length <= cells.size() ? length : -1;
        }

        int next(List<Site.Cell> cells, int at) {
            return at + header() + length(cells, at) + (delays && cells.get(at + 1).value >= DELAY_FOLLOWS ? 1 : 0);
        }
    }

    static boolean isNamedAsOne(String name) {
        return NAMED.matcher(name).find();
    }

    /** Whether three numbers in a row end in the start of a table. */
    static boolean mayLoad(int first, int second, int third) {
        return isLoad(third, second - 1)
                || isLoad(third, second)
                || isLoad(second, third)
                || (second == 0 && isLoad(first, third));
    }

    private static boolean isLoad(int code, int length) {
        return code == ChipFamily.ONE_TABLE.tables().get(0)
                ? Chips.isOneTableLength(length)
                : code == ChipFamily.FIVE_TABLES.telling()
                        && length >= 28
                        && length <= 60
                        && (length % 6 == 0 || length % 7 == 0);
    }

    /** The commands of an array that is a list from end to end; else none. */
    static List<Sent> whole(Unit unit, ByteArray array, ChipFamily family) {
        List<Site.Cell> cells = array.cells;
        int end = cells.size();
        while (end > 0 && cells.size() - end < 3 && (cells.get(end - 1).is(0) || cells.get(end - 1).value >= END)) {
            end--;
        }
        for (Dialect dialect : Dialect.values()) {
            List<Sent> commands = new ArrayList<>();
            int at = 0;
            while (at < end && (dialect.mark(cells, at) > 0 || dialect.length(cells, at) >= 0)) {
                int mark = dialect.mark(cells, at);
                if (mark == 0) {
                    commands.add(entry(unit, array, dialect, at, family));
                }
                at = mark > 0 ? at + mark : dialect.next(cells, at);
            }
            long usual = commands.stream()
                    .filter(command -> command.code() < 0
                            || (ChipFamily.isUsual(command.code())
                                    && (command.code() > 0 || !command.data().isEmpty())))
                    .count();
            if (at >= end
                    && usual > 0
                    && 2 * usual > commands.size()
                    && commands.stream()
                            .allMatch(command -> command.data().size() <= 12
                                    || command.code() < 0
                                    || ChipFamily.mayBeLong(command.code()))) {
                return commands;
            }
        }
        return List.of();
    }

    /** The commands of a list; where some of it cannot be followed, those that lead up to a table and follow it. */
    static List<Sent> read(Unit unit, ByteArray array, ChipFamily family) {
        List<Sent> whole = whole(unit, array, family);
        if (whole.stream()
                .anyMatch(command -> isLoad(command.code(), command.data().size()))) {
            return whole;
        }
        // Enough numbers hold any pattern by chance.
        String name = array.declaration.name;
        if (array.cells.size() > LONGEST_UNNAMED && !isNamedAsOne(name) && !Plausibility.isNamedAsTable(name)) {
            return whole;
        }
        return Arrays.stream(Dialect.values())
                .map(dialect -> scan(unit, array, dialect, family))
                .filter(found -> found.stream()
                        .map(Sent::code)
                        .collect(Collectors.toSet())
                        .containsAll(family.tables()))
                .findFirst()
                .orElse(whole);
    }

    /** Picks out tables, and each register that is set just once at the length that it takes. */
    private static List<Sent> scan(Unit unit, ByteArray array, Dialect dialect, ChipFamily family) {
        List<Sent> tables = new ArrayList<>();
        Map<Integer, List<Sent>> registers = new TreeMap<>();
        for (int at = 0; at < array.cells.size(); at++) {
            int length = dialect.length(array.cells, at);
            int code = length < 0 ? -1 : code(unit, array.cells.get(at + dialect.commandAt), length, family);
            if (family.tables().contains(code)
                    && (family == ChipFamily.ONE_TABLE
                            ? Chips.isOneTableLength(length)
                            : length >= 28 && length <= Sent.LONGEST_OF_SET)) {
                tables.add(entry(unit, array, dialect, at, family));
                at += dialect.header() + length - 1;
            } else if (code > 0 && length > 0 && Chips.takes(family, code, length)) {
                registers
                        .computeIfAbsent(code, unused -> new ArrayList<>())
                        .add(entry(unit, array, dialect, at, family));
            }
        }
        return tables.size() > family.tables().size()
                ? tables
                : Stream.concat(
                                registers.values().stream()
                                        .filter(each -> each.size() == 1)
                                        .flatMap(List::stream),
                                tables.stream())
                        .toList();
    }

    private static Sent entry(Unit unit, ByteArray array, Dialect dialect, int at, ChipFamily family) {
        Site.Cell command = array.cells.get(at + dialect.commandAt);
        int from = at + dialect.header();
        int length = dialect.length(array.cells, at);
        return new Sent(
                code(unit, command, length, family),
                command.site.span.start(),
                List.copyOf(array.cells.subList(from, from + length)),
                List.of(array),
                Sent.Origin.WRITTEN);
    }

    /** Commands are often named in a file that is not at hand. Then the name tells, or else a table's length. */
    private static int code(Unit unit, Site.Cell command, int length, ChipFamily family) {
        if (command.isKnown()) {
            return command.value;
        }
        return family == ChipFamily.ONE_TABLE && length > Sent.LONGEST_OF_SET && Chips.isOneTableLength(length)
                ? family.tables().get(0)
                : command.site.span.start() < 0
                        ? -1
                        : family.commandNamed(unit.slice(command.site.span)).orElse(-1);
    }
}
