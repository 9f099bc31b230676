package dev.inklut.model.storage;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Datum;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Storage;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.Plausibility;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One table as raw bytes. */
final class BinaryStorage implements Storage {
    private final byte[] content;
    private final FoundEntry reading;

    private record Stored(int offset, int value) implements Datum {
        @Override
        public boolean isKnown() {
            return true;
        }
    }

    BinaryStorage(String name, byte[] content, Request request) {
        this.content = content;
        List<Stored> bytes = IntStream.range(0, Math.min(content.length, 1000))
                .mapToObj(offset -> new Stored(offset, content[offset] & 0xFF))
                .toList();
        FoundTable table = FoundTable.bare(name, 1, bytes, request, "")
                .filter(found -> Chips.isTableLength(content.length)
                        || found.choice().decoded().waveform().rows().stream().anyMatch(row -> row.frames() > 0))
                .orElseThrow(() ->
                        new InputException("this binary file is no LUT: " + Controllers.explainLength(content.length)));
        this.reading = FoundEntry.of(table, unused -> Optional.empty());
        Waveform waveform = reading.entry().waveform();
        boolean noise = GroupEdits.closeGaps(waveform).durationMs() > 30_000
                && waveform.rows().get(Row.VCOM).uses(Rail.VSH2);
        if (noise && !request.wanted().contains(name) && !Plausibility.isTable(name, table.choice())) {
            throw new InputException(
                    "it has a LUT's length, but its bytes make no sense as one; to open it anyway, add #" + name
                            + " to its name");
        }
    }

    @Override
    public List<Entry> entries() {
        return List.of(reading.entry());
    }

    @Override
    public Provenance provenance(Entry entry) {
        return reading.provenance();
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        byte[] changed = content.clone();
        reading.changesFor(entries.get(0).waveform()).forEach((datum, value) -> {
            if (!(datum instanceof Stored place)) {
                throw new InputException("its " + content.length + " bytes have no room for this change");
            }
            changed[place.offset()] = value.byteValue();
        });
        return changed;
    }
}
