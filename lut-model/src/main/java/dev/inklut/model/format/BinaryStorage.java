package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.source.find.Plausibility;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.function.Consumer;

/** One table as raw bytes. */
record BinaryStorage(Entry entry) implements Storage {
    static BinaryStorage read(String name, byte[] content) {
        Entry entry = Entry.inferred(name, content, 1);
        Waveform waveform = entry.waveform();
        boolean noise =
                waveform.durationMs() > 30_000 && waveform.rows().get(Row.VCOM).uses(Rail.VSH2);
        if (noise && !Plausibility.isTable(name, content)) {
            throw new InputException(
                    "it has a table's length, but its bytes make no sense as one; to open it anyway, add #" + name
                            + " to its name");
        }
        return new BinaryStorage(entry);
    }

    @Override
    public List<Entry> entries() {
        return List.of(entry);
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        return Bytes.encode(entries.get(0).waveform());
    }
}
