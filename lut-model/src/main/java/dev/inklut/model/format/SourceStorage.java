package dev.inklut.model.format;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.source.SourceFile;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.waveform.Bytes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Tables in firmware source, or in a file of bare hex. */
final class SourceStorage implements Storage {
    private final SourceFile source;
    private final Map<FoundTable, Entry> found = new LinkedHashMap<>();
    private final List<Skipped> skipped;

    SourceStorage(SourceFile source) {
        this.source = source;
        this.skipped = new ArrayList<>(source.skipped());
        for (FoundTable table : source.tables()) {
            Entry entry =
                    Entry.inferred(table.name(), table.bytes(), table.line()).withNote(table.note());
            try {
                found.put(table, entry.withWaveform(Marker.apply(table.marker(), entry.waveform())));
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
        return List.copyOf(found.values());
    }

    @Override
    public List<Skipped> skipped() {
        return skipped;
    }

    @Override
    public List<Entry> alsoKnownAs(String name) {
        return found.entrySet().stream()
                .filter(each -> each.getKey().answersTo(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        Map<FoundTable, byte[]> changes = new LinkedHashMap<>();
        for (FoundTable table : found.keySet()) {
            changes.put(
                    table,
                    Bytes.encode(
                            requireNonNull(Entry.find(entries, table.name())).waveform()));
        }
        SourceFile.Changed changed = source.change(changes);
        changed.notices().forEach(notices);
        return changed.content().array();
    }
}
