package dev.inklut.model.storage;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.DecodedTable;
import dev.inklut.model.chip.ReadingEvidence;
import dev.inklut.model.command.Datum;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.marker.InklutComment;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A table that was found in a file, as an entry with its provenance, and with the places that its edits can go to. */
record FoundEntry(FoundTable table, Entry entry, Provenance provenance) {

    /**
     * Infers the kind, and applies the table's {@code inklut:} comment.
     *
     * @throws InputException if the comment is at fault
     */
    static FoundEntry of(FoundTable table, Function<Datum, Optional<String>> lines) {
        ChipChoice choice = table.choice();
        DecodedTable decoded = choice.decoded();
        String named = table.words().get("controller");
        if (named != null
                && Chips.ALL.stream()
                        .filter(Controllers.named(named)::contains)
                        .noneMatch(chip -> chip.takesTablesOf(
                                decoded.chip(), decoded.table().size()))) {
            throw new InputException("the " + named.toUpperCase(Locale.ROOT) + " has no LUT of this shape");
        }
        Waveform waveform = InklutComment.apply(table.words(), decoded.waveform());
        waveform =
                table.words().containsKey("kind") ? waveform : waveform.withKind(KindGuess.of(table.name(), waveform));
        List<String> evidence = ReadingEvidence.of(waveform, choice.reasons(), choice.revision(), register -> {
            Datum datum = decoded.registers().get(register.setting());
            if (InklutComment.sets(table.words(), register)) {
                return Optional.of("from its inklut: comment");
            }
            return datum == null
                    ? Optional.ofNullable(decoded.doubts().get(register.setting()))
                            .filter(doubt -> decoded.waveform().isAssumed(register.setting()))
                    : Optional.of(
                            lines.apply(datum).map(line -> "set on " + line).orElse("set beside the LUT"));
        });
        return new FoundEntry(
                table,
                new Entry(table.name(), waveform, table.line(), null, table.note())
                        .withAllowed(InklutComment.allowed(table.words()))
                        .withCycle(InklutComment.jobs(table.words(), waveform).orElse(null)),
                new Provenance(
                        evidence,
                        List.copyOf(choice.rivals()),
                        InklutComment.allowed(table.words()),
                        table.remarks().stream()
                                .map(remark -> new Provenance.Remark(
                                        remark.isUncertainty() ? Provenance.UNCERTAIN : Provenance.LOST_WRITE,
                                        remark.line(),
                                        remark.what()))
                                .toList()));
    }

    /** Whether a new value for a register that is set outside the table has a place to be written. */
    boolean canSave(Register register) {
        DecodedTable decoded = table.choice().decoded();
        return decoded.registers().containsKey(register.setting())
                && !InklutComment.sets(table.words(), register)
                && decoded.chip().wiring().stream()
                        .anyMatch(wire -> wire.setting() == register.setting() && wire.isSaved());
    }

    Map<Datum, Integer> changesFor(Waveform edited) {
        return changesFor(
                edited,
                unused -> new InputException(
                        "the driver sends one byte to two places, and the change would give it two values"));
    }

    Map<Datum, Integer> changesFor(Waveform edited, Function<Datum, InputException> clash) {
        return table.choice().decoded().changesFor(edited, this::canSave, clash);
    }
}
