package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Span;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a routine, an init list or a struct has set when a refresh starts, or when it ends.
 *
 * @param name that of the routine, the list or the struct
 * @param holder the list or the struct; null for a routine
 * @param region the part of the file whose tables it may serve
 * @param tables the tables that it has uploaded, by their commands
 * @param afterReset whether the chip was reset first, so that nothing set earlier holds
 */
record Script(
        ChipFamily family,
        String name,
        @Nullable Declaration holder,
        Span region,
        Sequence registers,
        Map<Integer, Sent> tables,
        boolean afterReset) {

    /** The places of the tables, by which they are matched with arrays. */
    Set<Long> places() {
        return tables.values().stream().map(Sent::place).collect(Collectors.toSet());
    }

    /** Whether it uploads tables that are written out in this file. */
    boolean hasOwnTables() {
        return tables.values().stream().anyMatch(table -> table.place() >= 0);
    }
}
