package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bytes that may be a table, before a chip is chosen for them. */
final class Draft {
    final int offset;

    /** The definitions that it is written in. */
    final List<Definition> parts;

    final ChipFamily family;

    /** The scripts that upload it. */
    final List<Script> scripts = new ArrayList<>();

    final List<String> aliases = new ArrayList<>();
    String name;
    Sequence upload;

    /** The arrays that its tables are read from, in the order of their commands. */
    List<NamedArray> arrays = List.of();

    /** For a table that is one array: its length, which the chip must then have. Else 0. */
    int length;

    /** For a table that is one array, how many of its bytes the driver sends as the table; else 0. */
    int sent;

    /** Whether a driver, a list or field names say that it is a table. */
    boolean commanded;

    /** Whether its file sends whatever table it is given, which may be this one. */
    boolean mayBeHandedOn;

    /** Whether the driver sends its arrays with other commands than their names say. */
    boolean isRearranged;

    /** Whether it lies inside an init list. */
    boolean inList;

    /** The name of its struct, class or node, where its own says nothing. */
    String holderName = "";

    String note = "";

    /** The arm of a conditional that it lies in. */
    String condition = "";

    /** Why it may not be what the driver sends, other than for a byte that is not known. */
    @Nullable
    Unknown doubt;

    RegistersInForce registers = RegistersInForce.NONE;

    Draft(String name, int offset, List<Definition> parts, Sequence upload) {
        this.name = name;
        this.offset = offset;
        this.parts = List.copyOf(parts);
        this.upload = upload;
        this.family = upload.sends(ChipFamily.ONE_TABLE.telling()) ? ChipFamily.ONE_TABLE : ChipFamily.FIVE_TABLES;
    }

    /** A table that is given as its bytes in a row. */
    static Draft flat(String name, int offset, List<Definition> parts, List<? extends Datum> bytes) {
        Draft draft = new Draft(name, offset, parts, Chips.uploadOf(bytes));
        draft.length = bytes.size();
        return draft;
    }

    Draft from(List<NamedArray> sources) {
        arrays = sources;
        return this;
    }

    List<SourceByte> bytes() {
        List<SourceByte> bytes = new ArrayList<>();
        for (Command command : upload.commands()) {
            for (Datum each : command.data()) {
                bytes.addAll(each instanceof SourceByte written ? List.of(written) : List.of());
            }
        }
        return bytes;
    }

    /** A name, with that of the dictionary or struct that holds the table, and that of its type. */
    String calledWithOwner(String base) {
        Definition owner = parts.isEmpty() ? null : Definition.of(parts.get(0).holder);
        String type = arrays.isEmpty() ? "" : arrays.get(0).content.memory().typeName();
        return ((owner == null ? "" : owner.name) + " " + base + " " + type).strip();
    }

    /** Whether it was followed to a function that sends it. */
    boolean isSent() {
        return scripts.stream().anyMatch(script -> script.holder() == null);
    }

    boolean answersTo(String wanted) {
        return name.equals(wanted)
                || name.startsWith(wanted + "@")
                || aliases.contains(wanted)
                || parts.stream().anyMatch(part -> part.name.equals(wanted));
    }

    void addNote(String more) {
        if (!note.contains(more)) {
            note = note.isEmpty() ? more : note + "; " + more;
        }
    }

    /** Whether some commands upload its bytes, from the same places. */
    boolean hasBytesOf(Sequence other) {
        boolean same = upload.commands().size() == other.commands().size();
        for (int table = 0; same && table < upload.commands().size(); table++) {
            Command first = upload.commands().get(table);
            Command second = other.commands().get(table);
            same = first.code() == second.code()
                    && first.data().size() == second.data().size()
                    && IntStream.range(0, first.data().size())
                            .allMatch(index ->
                                    first.at(index).value() == second.at(index).value()
                                            && (first.at(index).isSame(second.at(index))
                                                    || !first.at(index).isWritten()));
        }
        return same;
    }
}
