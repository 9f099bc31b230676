package dev.inklut.model.trace;

import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.DecodedTable;
import dev.inklut.model.chip.LayoutPlausibility;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;

/** Tells a table that was written for another chip than the one that it is sent to. */
final class ForeignTable {
    /** By how much the bytes must make more sense to the other chip: little if this one takes no table of that length. */
    private static final double MARGIN = 5;

    private static final double MARGIN_AT_OTHER_LENGTH = 2;

    /** Tables that ship score up to about this under their own chip. */
    private static final double SENSIBLE = 4;

    private ForeignTable() {}

    /** The chip that an upload is for, if that is not the one which reads it as the given waveform. */
    static Optional<Chip> owner(Sequence upload, Waveform read) {
        Chip chip = (Chip) read.controller();
        boolean ownLength = chip.family() == ChipFamily.FIVE_TABLES
                || chip.lengths().contains(upload.length(chip.family().telling()));
        double limit = Math.min(SENSIBLE, LayoutPlausibility.of(read) - (ownLength ? MARGIN : MARGIN_AT_OTHER_LENGTH));
        // The registers around the table are for the chip that gets it, and say nothing of the table.
        Sequence tables = new Sequence(chip.tables().stream()
                .flatMap(code -> upload.last(code).stream())
                .toList());
        return ChipChoice.of(tables, List.of(), null, other -> true)
                .map(ChipChoice::decoded)
                .filter(other ->
                        !other.chip().id().equals(chip.id()) && LayoutPlausibility.of(other.waveform()) <= limit)
                .map(DecodedTable::chip);
    }
}
