package dev.inklut.model.storage;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Datum;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Storage;
import dev.inklut.model.source.SourceFile;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Register;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Tables in firmware source, or in a file of bare hex. */
final class SourceStorage implements Storage {
    private final SourceFile source;
    private final Map<String, FoundEntry> found = new LinkedHashMap<>();
    private final List<Skipped> skipped;

    SourceStorage(SourceFile source) {
        this.source = source;
        this.skipped = new ArrayList<>(source.skipped());
        for (FoundTable table : source.tables()) {
            try {
                found.put(table.name(), FoundEntry.of(table, source::lineOf));
            } catch (InputException e) {
                skipped.add(new Skipped(
                        table.name(),
                        table.line(),
                        Skipped.Reason.UNREADABLE,
                        "in its inklut: comment, " + e.getMessage()));
            }
        }
    }

    @Override
    public List<Entry> entries() {
        return found.values().stream().map(FoundEntry::entry).toList();
    }

    @Override
    public List<Skipped> skipped() {
        return skipped;
    }

    @Override
    public List<Entry> alsoKnownAs(String name) {
        return found.values().stream()
                .filter(each -> each.table().answersTo(name))
                .map(FoundEntry::entry)
                .toList();
    }

    @Override
    public Provenance provenance(Entry entry) {
        return requireNonNull(found.get(entry.name())).provenance();
    }

    @Override
    public boolean canSave(Entry entry, Register register) {
        return requireNonNull(found.get(entry.name())).canSave(register);
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        Map<FoundTable, Map<Datum, Integer>> changes = new LinkedHashMap<>();
        found.forEach((name, reading) ->
                changes.put(reading.table(), changesFor(reading, requireNonNull(Entry.find(entries, name)))));
        return source.change(changes, notices);
    }

    @Override
    public Optional<InputException> obstacleTo(Entry wanted) {
        FoundEntry reading = found.get(wanted.name());
        if (reading == null || Bytes.length(reading.entry().waveform()) != Bytes.length(wanted.waveform())) {
            return Optional.empty();
        }
        return changesFor(reading, wanted).entrySet().stream()
                .findFirst()
                .map(change -> source.obstacle(reading.table(), change.getKey(), change.getValue()));
    }

    private Map<Datum, Integer> changesFor(FoundEntry reading, Entry wanted) {
        return reading.changesFor(wanted.waveform(), datum -> source.sentTwice(datum, reading.table()));
    }
}
