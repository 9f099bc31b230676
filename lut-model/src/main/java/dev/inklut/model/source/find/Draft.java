package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.outline.Block;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Bytes that may be a table, before a chip is chosen for them. */
final class Draft {
    final int offset;
    final List<Declaration> parts;
    final ChipFamily family;

    /** The scripts that upload it. */
    final List<Script> scripts = new ArrayList<>();

    final List<String> aliases = new ArrayList<>();
    String name;
    Sequence upload;

    /** For a table that is one array: its length, which the chip must then have. Else 0. */
    int length;

    /** Whether a driver, a list or field names say that it is a table. */
    boolean commanded;

    /** Whether it lies inside an init list. */
    boolean inList;

    /** The name of its struct, class or node, where its own says nothing. */
    String holderName = "";

    String note = "";

    Draft(String name, int offset, List<Declaration> parts, Sequence upload) {
        this.name = name;
        this.offset = offset;
        this.parts = List.copyOf(parts);
        this.upload = upload;
        this.family =
                upload.sends(ChipFamily.ONE_TABLE.tables().get(0)) ? ChipFamily.ONE_TABLE : ChipFamily.FIVE_TABLES;
    }

    /** A table that is given as its bytes in a row. */
    static Draft flat(String name, int offset, List<Declaration> parts, List<? extends Datum> bytes) {
        Draft draft = new Draft(name, offset, parts, Chips.uploadOf(bytes));
        draft.length = bytes.size();
        return draft;
    }

    Stream<Site.Cell> cells() {
        return upload.commands().stream()
                .flatMap(command -> command.data().stream())
                .filter(Site.Cell.class::isInstance)
                .map(Site.Cell.class::cast);
    }

    Set<Long> places() {
        return upload.commands().stream()
                .map(command -> command.at(0) instanceof Site.Cell cell ? cell.place() : -1L)
                .collect(Collectors.toSet());
    }

    /** A name, after that of the dictionary or struct that holds the table. */
    String calledWithOwner(String base) {
        Block block = parts.isEmpty() ? null : parts.get(0).block;
        return block == null || block.owner == null ? base : block.owner.name + " " + base;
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
}
