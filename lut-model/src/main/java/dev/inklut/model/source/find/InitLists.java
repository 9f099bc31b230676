package dev.inklut.model.source.find;

import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.Wiring;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.syntax.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds tables inside lists of commands: {@code 154, 0x32, ...}, where the length counts the command, or {@code 0x32, 153, ...}. */
final class InitLists {
    private static final int LOAD = 0x32;
    private static final List<Integer> LENGTHS = List.of(105, 153);

    private InitLists() {}

    /** How a list writes a command and its length. */
    private enum Header {
        LENGTH_FIRST(2),
        COMMAND_FIRST(2),
        COMMAND_AND_WIDE_LENGTH(3);

        private final int size;

        Header(int size) {
            this.size = size;
        }

        boolean isAt(List<Site.Cell> cells, int at, int command, int length) {
            return at + size + length <= cells.size()
                    && switch (this) {
                        case LENGTH_FIRST -> cells.get(at).is(length + 1) && isCommand(cells.get(at + 1), command);
                        case COMMAND_FIRST ->
                            isCommand(cells.get(at), command)
                                    && cells.get(at + 1).is(length);
                        case COMMAND_AND_WIDE_LENGTH ->
                            isCommand(cells.get(at), command)
                                    && cells.get(at + 1).is(0)
                                    && cells.get(at + 2).is(length);
                    };
        }

        /** Commands are often named in another file; before a table's length, an unknown name will do. */
        private static boolean isCommand(Site.Cell cell, int command) {
            return cell.is(command) || (command == LOAD && cell.fault != null);
        }
    }

    static boolean isNamedAsOne(String name) {
        return name.toLowerCase(Locale.ROOT).matches(".*(init|seq|cmd|command).*");
    }

    /** Whether three numbers in a row end in the start of a table. */
    static boolean mayLoad(int first, int second, int third) {
        return third == LOAD
                ? LENGTHS.contains(second - 1)
                : (second == LOAD || (first == LOAD && second == 0)) && LENGTHS.contains(third);
    }

    /** The tables of a list. One has the list's voltages too, when it is the only one and the list sets them all. */
    static List<List<Site.Cell>> find(List<Site.Cell> cells) {
        List<List<Site.Cell>> tables = new ArrayList<>();
        List<Site.Cell> rest = new ArrayList<>();
        Header used = Header.LENGTH_FIRST;
        int at = 0;
        while (at < cells.size()) {
            int from = at;
            for (Header header : Header.values()) {
                for (int length : LENGTHS) {
                    if (at == from && header.isAt(cells, at, LOAD, length)) {
                        at += header.size + length;
                        tables.add(cells.subList(at - length, at));
                        used = header;
                    }
                }
            }
            if (at == from) {
                rest.add(cells.get(at++));
            }
        }
        return tables.size() == 1 ? List.of(withSettings(tables.get(0), rest, used)) : tables;
    }

    private static List<Site.Cell> withSettings(List<Site.Cell> table, List<Site.Cell> rest, Header header) {
        Chip chip = (Chip) Controllers.byLength(table.size()).orElseThrow();
        List<Command> commands = new ArrayList<>();
        chip.wiring().stream()
                .collect(Collectors.groupingBy(Wiring::command, Collectors.counting()))
                .forEach((code, count) -> {
                    int[] places = IntStream.range(0, rest.size())
                            .filter(at -> header.isAt(rest, at, code, count.intValue()))
                            .toArray();
                    if (places.length == 1) {
                        commands.add(new Command(
                                code,
                                rest.subList(places[0] + header.size, places[0] + header.size + count.intValue())));
                    }
                });
        List<Datum> longer = new ArrayList<>(table);
        chip.fields()
                .subList(table.size(), chip.lengths().get(1))
                .forEach(field -> chip.wiring().stream()
                        .filter(wire -> wire.setting() == field.place().setting())
                        .forEach(wire -> longer.add(wire.byteIn(new Sequence(commands)))));
        return longer.stream().skip(table.size()).allMatch(Datum::isKnown)
                ? longer.stream().map(Site.Cell.class::cast).toList()
                : table;
    }
}
