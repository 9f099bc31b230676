package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.SourceByte;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a routine, an init list or a struct has set when a refresh starts, or when it ends.
 *
 * @param settings the commands behind those of the registers that bear on a waveform
 * @param tables the tables that the chip then holds, by their commands
 * @param afterReset whether the chip was reset first, so that nothing set earlier holds
 * @param isPlayed whether a refresh starts
 * @param overwritten the registers that were set after the tables were sent, and set again before they were played
 */
record Script(
        Source source,
        Map<Integer, List<Datum>> registers,
        List<SentCommand> settings,
        Map<Integer, SentCommand> tables,
        boolean afterReset,
        boolean isPlayed,
        List<Overwrite> overwritten) {
    /**
     * Where scripts come from.
     *
     * @param owner the class that it belongs to; empty outside all
     * @param holder the list or the struct; null for a routine
     * @param isEntry false for a routine that others call, whose arguments are not known when it is taken by itself
     * @param offset where it is written
     */
    record Source(
            ChipFamily family,
            String name,
            String owner,
            @Nullable Definition holder,
            boolean isEntry,
            int offset) {
        static Source of(ChipFamily family, String name, Definition holder) {
            return new Source(family, name, holder.owner, holder, true, holder.tree.start());
        }
    }

    /** A command whose bytes never take effect, and the one that replaces them. */
    record Overwrite(int code, int offset, int laterOffset) {}

    ChipFamily family() {
        return source.family();
    }

    String name() {
        return source.name();
    }

    @Nullable
    Definition holder() {
        return source.holder();
    }

    boolean isUpload() {
        SentCommand telling = tables.get(family().telling());
        return telling != null && !telling.data().isEmpty() && (family() == ChipFamily.ONE_TABLE || tables.size() > 1);
    }

    /** Whether it uploads tables that it is given from outside, as they are. */
    boolean handsTableOn() {
        return isUpload()
                && tables.values().stream()
                        .flatMap(table -> SourceByte.of(table.data()).stream())
                        .allMatch(each -> each.unknown != null && each.unknown.isHandedOn());
    }

    /** Whether it uploads as much as makes a waveform. */
    boolean isWhole() {

        if (family() == ChipFamily.ONE_TABLE) {
            return tables.values().stream()
                    .anyMatch(table -> Chips.isOneTableLength(table.data().size()));
        }
        boolean isComplete = Chips.hasTablesIn(tables.keySet())
                || family().tables().stream().allMatch(code -> tables.containsKey(code) || family().isOptional(code));
        return isComplete
                && tables.values().stream().allMatch(table -> table.data().size() >= NamedArray.SHORTEST_OF_SET);
    }
}
