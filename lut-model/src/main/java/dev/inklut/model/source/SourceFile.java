package dev.inklut.model.source;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.DecodedTable;
import dev.inklut.model.chip.LayoutPlausibility;
import dev.inklut.model.command.Datum;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.HexText;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.source.find.TableFinder;
import dev.inklut.model.source.rewrite.Respelling;
import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Dialects;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The tables of a text file, and the way to change them where they stand. */
public record SourceFile(SourceSet sources, List<FoundTable> tables, List<Skipped> skipped) {
    /** Finds the tables in source code. */
    public static SourceFile scan(SourceText text, Dialect dialect, Request request) {
        TableFinder finder = TableFinder.find(text, dialect, request);
        return new SourceFile(finder.sources, finder.tables, finder.skipped);
    }

    /** Reads a file that holds one table as bare numbers. Where they could be hex or decimal, the more sensible table is taken. */
    public static SourceFile ofHex(SourceText text, String name, Request request) {
        List<List<SourceByte>> readings = HexText.readings(text);
        int length = readings.get(0).size();
        int line = length == 0 ? 1 : text.line(readings.get(0).get(0).offset());
        List<FoundTable> tables = new ArrayList<>();
        for (List<SourceByte> bytes : readings) {
            String note =
                    "its numbers could be hex or decimal, and are read as " + (tables.isEmpty() ? "hex" : "decimal");
            tables.add(FoundTable.bare(name, line, bytes, request, readings.size() == 1 ? "" : note)
                    .orElseThrow(() -> new InputException(Controllers.explainLength(length))));
        }
        // Of two that are as sensible, a list with commas is decimal, and a printed one is hex.
        if (text.decoded().contains(",")) {
            Collections.reverse(tables);
        }
        FoundTable best = Collections.min(
                tables,
                Comparator.comparingDouble(table -> Math.floor(
                        LayoutPlausibility.of(table.choice().decoded().waveform()))));
        return new SourceFile(new SourceSet(text, Dialects.C, null, List.of()), List.of(best), List.of());
    }

    /** Where a byte is written, such as "line 12" or "line 3 of timing.h". */
    public Optional<String> lineOf(Datum datum) {
        return datum.places().get(0) instanceof SourceByte written && written.isWritten()
                ? Optional.of(sources.place(written.offset()))
                : Optional.empty();
    }

    /**
     * The file's bytes with new values for some bytes of its tables and their registers.
     *
     * @param notices receives what happens beyond one number taking the place of another
     */
    public byte[] change(Map<FoundTable, Map<Datum, Integer>> changes, Consumer<String> notices) {
        Respelling respelling = new Respelling(sources);
        changes.forEach((table, bytes) -> {
            DecodedTable decoded = table.choice().decoded();
            Map<SourceByte, Integer> placed = new LinkedHashMap<>();
            bytes.forEach((datum, value) -> placed.put(placeOf(datum, table, bytes), value));
            respelling.change(placed, decoded.table(), decoded.chip().groupBytes());
            tables.stream()
                    .filter(other -> other != table)
                    .forEach(other -> other.disputed().stream()
                            .filter(each -> placed.keySet().stream().anyMatch(changed -> changed.isSame(each)))
                            .findFirst()
                            .ifPresent(shared -> notices.accept(lineOf(shared).orElse("line " + other.line())
                                    + " also sets a register for some refreshes of " + other.name()
                                    + ", which will change too")));
        });
        respelling.notices.forEach(notices);
        return sources.main.text().apply(respelling.edits());
    }

    /** The refusal for a number that gives several bytes of a table, which would no longer be alike. */
    public InputException sentTwice(Datum datum, FoundTable table) {
        return lineOf(datum)
                .map(line -> Respelling.refusal(
                        line,
                        "the driver sends this number as several bytes of " + table.name()
                                + ", and only some of them would change"))
                .orElseGet(() -> unwritten(datum, table));
    }

    /** Names the line of the last byte before it that is written, since that is where more would have to be. */
    private InputException unwritten(Datum datum, FoundTable table) {
        List<Datum> bytes = table.choice().decoded().table();
        int index = bytes.indexOf(datum);
        Optional<Datum> lastWritten = bytes.stream()
                .limit(Math.max(0, index))
                .filter(Datum::isWritten)
                .reduce((earlier, later) -> later);
        String line = lastWritten.flatMap(this::lineOf).orElse("line " + table.line());
        String what = (index < 0 ? "a setting" : "byte " + index) + " of " + table.name() + " would change, but ";
        if (datum instanceof SourceByte zero && zero.origin.isLeftOut()) {
            return Respelling.refusal(
                    line,
                    what
                            + "it is a zero that the source does not spell: an initializer leaves its member out, or it is in a variable that has no initializer (write the zeros out)");
        }
        return lastWritten
                .flatMap(table::sendingOf)
                .map(sending -> Respelling.refusal(
                        sources.place(sending.offset()),
                        what + "command 0x" + Figures.hex(sending.code()) + " takes only "
                                + Figures.count(sending.index() + 1L, "byte") + " from the array of " + line
                                + " (give its length with sizeof or the like, and not as a number)"))
                .orElseGet(() -> Respelling.refusal(line, what + "the driver does not send it from any array"));
    }

    /** What keeps the driver from sending a byte of a table with a new value, once the text has been changed. */
    public InputException obstacle(FoundTable table, Datum datum, int wanted) {
        String got = "0x" + Figures.hex(datum.value()) + " in place of 0x" + Figures.hex(wanted);
        return table.sendingOf(datum)
                .map(sending -> Respelling.refusal(
                        sources.place(sending.offset()),
                        "command 0x" + Figures.hex(sending.code()) + " would send " + got + " as its byte "
                                + sending.index()
                                + (sending.leftUnsent().isEmpty()
                                        ? lineOf(datum)
                                                .map(line -> ", from " + line)
                                                .orElse("")
                                        : ", since it sends too little of " + sending.leftUnsent()
                                                + " (give the length with sizeof or the like)")))
                .orElseGet(() -> Respelling.refusal(
                        lineOf(datum).orElse("line " + table.line()), "this would give " + table.name() + " " + got));
    }

    /** A byte can change if it is written somewhere, and if all of the table that is written there changes with it. */
    private SourceByte placeOf(Datum datum, FoundTable table, Map<Datum, Integer> changes) {
        if (!(datum instanceof SourceByte written) || !written.isWritten()) {
            throw unwritten(datum, table);
        }
        if (table.choice().decoded().table().stream()
                .anyMatch(other -> other.isSame(written) && !changes.containsKey(other))) {
            throw sentTwice(datum, table);
        }
        return written;
    }
}
