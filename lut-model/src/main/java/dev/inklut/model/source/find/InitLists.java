package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.NumberType;
import dev.inklut.model.source.eval.SourceByte;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads arrays that list commands with their lengths and data, where the function that plays them is not at hand. */
final class InitLists {
    private static final Pattern NAMED = Pattern.compile("(?i)init|seq|cmd|command|code|boot|setup");
    private static final int PAUSE = 0xFF;
    private static final int END = 0xFE;
    private static final int DELAY_FOLLOWS = 0x80;
    private static final int LONGEST_ENTRY = 0xF0;
    private static final int LONGEST_UNNAMED = 500;
    private static final int LONGEST_SETTING = 12;
    private static final int SHORTEST_TABLE = 28;

    private InitLists() {}

    /** How a list writes a command and its length. */
    private enum Form {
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

        Form(int commandAt, int lengthAt, int counted, boolean delays) {
            this.commandAt = commandAt;
            this.lengthAt = lengthAt;
            this.counted = counted;
            this.delays = delays;
        }

        /** The bytes of a pause, a wait or another entry that sends nothing; 0 if the entry at an offset is none. */
        int mark(List<SourceByte> bytes, int at) {
            SourceByte first = bytes.get(at);
            if (this == COMMAND_FIRST && first.is(PAUSE)) {
                return 2;
            }
            return this == LENGTH_FIRST && (!first.isKnown() || first.value() > LONGEST_ENTRY) ? 1 : 0;
        }

        int header() {
            return Math.max(commandAt, lengthAt) + 1;
        }

        /** The bytes of data of the entry at an offset; -1 if none fits there. */
        int length(List<SourceByte> bytes, int at) {
            if (at + header() > bytes.size()
                    || !bytes.get(at + lengthAt).isKnown()
                    || (this == WIDE_LENGTH && (bytes.get(at + 1).value() & ~DELAY_FOLLOWS) != 0)) {
                return -1;
            }
            int length = (bytes.get(at + lengthAt).value() & (this == WITH_DELAYS ? ~DELAY_FOLLOWS : 0xFF)) - counted;
            return at + header() + length <= bytes.size() ? length : -1;
        }

        int next(List<SourceByte> bytes, int at) {
            return at
                    + header()
                    + length(bytes, at)
                    + (delays && bytes.get(at + 1).value() >= DELAY_FOLLOWS ? 1 : 0);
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
        if (code == ChipFamily.ONE_TABLE.telling()) {
            return Chips.isOneTableLength(length);
        }
        return code == ChipFamily.FIVE_TABLES.telling()
                && length >= SHORTEST_TABLE
                && length <= 60
                && (length % 6 == 0 || length % 7 == 0);
    }

    /** The commands of an array that is a list from end to end; else none. */
    static List<SentCommand> whole(ListValue.Content list, ChipFamily family) {
        List<SourceByte> bytes = SourceByte.of(list.elements());
        int end = bytes.size();
        while (end > 0
                && bytes.size() - end < 3
                && (bytes.get(end - 1).is(0) || bytes.get(end - 1).value() >= END)) {
            end--;
        }
        for (Form form : Form.values()) {
            List<SentCommand> commands = new ArrayList<>();
            int at = 0;
            while (at < end && (form.mark(bytes, at) > 0 || form.length(bytes, at) >= 0)) {
                int mark = form.mark(bytes, at);
                commands.addAll(mark == 0 ? List.of(entry(list, bytes, form, at, family)) : List.of());
                at = mark > 0 ? at + mark : form.next(bytes, at);
            }
            if (at >= end && makeSense(commands)) {
                return commands;
            }
        }
        return List.of();
    }

    private static boolean makeSense(List<SentCommand> commands) {
        long usual = commands.stream()
                .filter(each -> each.code() < 0
                        || (ChipFamily.isUsual(each.code())
                                && (each.code() > 0 || !each.data().isEmpty())))
                .count();
        return 2 * usual > commands.size()
                && commands.stream()
                        .allMatch(each -> each.data().size() <= LONGEST_SETTING
                                || each.code() < 0
                                || ChipFamily.mayBeLong(each.code()));
    }

    /** The commands of a list; where some of it cannot be followed, those that lead up to a table and follow it. */
    static List<SentCommand> read(NamedArray array, ChipFamily family) {
        List<SentCommand> whole = whole(array.content, family);
        boolean isNamed = isNamedAsOne(array.name) || Plausibility.isNamedAsTable(array.name);
        NumberType element = array.content.memory().element;
        // Enough numbers hold any pattern by chance.
        boolean mayBeChance =
                !isNamed && (array.bytes.size() > LONGEST_UNNAMED || (element != null && element.bits() > Byte.SIZE));
        if (mayBeChance
                || whole.stream()
                        .anyMatch(
                                command -> isLoad(command.code(), command.data().size()))) {
            return whole;
        }
        return Arrays.stream(Form.values())
                .map(form -> scan(array, form, family))
                .filter(found -> found.stream().map(SentCommand::code).toList().containsAll(family.tables()))
                .findFirst()
                .orElse(whole);
    }

    /** Picks out tables, and each register that is set just once at the length that it takes. */
    private static List<SentCommand> scan(NamedArray array, Form form, ChipFamily family) {
        List<SentCommand> tables = new ArrayList<>();
        Map<Integer, List<SentCommand>> registers = new TreeMap<>();
        for (int at = 0; at < array.bytes.size(); at++) {
            int length = form.length(array.bytes, at);
            int code = length <= 0 ? -1 : code(array.bytes.get(at + form.commandAt), length, family);
            if (family.tables().contains(code)
                    && (family == ChipFamily.ONE_TABLE
                            ? Chips.isOneTableLength(length)
                            : length >= SHORTEST_TABLE && length <= NamedArray.LONGEST_OF_SET)) {
                tables.add(entry(array.content, array.bytes, form, at, family));
                at += form.header() + length - 1;
            } else if (code > 0 && length < LONGEST_SETTING && Chips.takes(family, code, length)) {
                registers
                        .computeIfAbsent(code, unused -> new ArrayList<>())
                        .add(entry(array.content, array.bytes, form, at, family));
            }
        }
        registers
                .values()
                .removeIf(each ->
                        each.size() > 1 || tables.size() > family.tables().size());
        return Stream.concat(registers.values().stream().flatMap(List::stream), tables.stream())
                .toList();
    }

    private static SentCommand entry(
            ListValue.Content list, List<SourceByte> bytes, Form form, int at, ChipFamily family) {
        SourceByte command = bytes.get(at + form.commandAt);
        int length = form.length(bytes, at);
        return new SentCommand(
                code(command, length, family),
                command.offset(),
                list.part(at + form.header(), (long) at + form.header() + length)
                        .elements());
    }

    /** Commands are often named in a file that is not at hand. Then the name tells, or else a table's length. */
    private static int code(SourceByte command, int length, ChipFamily family) {
        if (command.unknown == null || command.isKnown()) {
            return command.value();
        }
        boolean isTable =
                family == ChipFamily.ONE_TABLE && length > NamedArray.LONGEST_OF_SET && Chips.isOneTableLength(length);
        return isTable
                ? family.telling()
                : family.commandNamed(command.unknown.name).orElse(-1);
    }

    /** The tags before each command and each byte of data, in a list that gives every byte of a table one; else none. */
    static List<Integer> tags(List<SourceByte> bytes) {
        for (int at = 0; at + 2 * SHORTEST_TABLE + 2 < bytes.size(); at++) {
            int from = at + 2;
            int tag = bytes.get(from).value();
            boolean startsTable = bytes.get(at + 1).is(ChipFamily.ONE_TABLE.telling())
                    && tag != 0
                    && !bytes.get(at).is(tag);
            if (startsTable
                    && IntStream.range(0, SHORTEST_TABLE)
                            .allMatch(index -> bytes.get(from + 2 * index).is(tag))) {
                return List.of(bytes.get(at).value(), tag);
            }
        }
        return List.of();
    }

    /** The commands of a list with such tags. */
    static List<SentCommand> tagged(NamedArray array, List<Integer> tags) {
        List<SentCommand> commands = new ArrayList<>();
        for (int at = 0; at + 1 < array.bytes.size(); at++) {
            SourceByte tag = array.bytes.get(at);
            if (tag.is(tags.get(0))) {
                commands.add(new SentCommand(array.bytes.get(++at).value(), tag.offset(), List.of()));
            } else if (tag.is(tags.get(1)) && !commands.isEmpty()) {
                commands.add(commands.remove(commands.size() - 1).with(List.of(array.content.get(++at))));
            } else if (tag.is(END)) {
                at++;
            }
        }
        return commands;
    }
}
