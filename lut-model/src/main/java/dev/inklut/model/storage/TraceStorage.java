package dev.inklut.model.storage;

import dev.inklut.model.InputException;
import dev.inklut.model.capture.Capture;
import dev.inklut.model.chip.ReadingEvidence;
import dev.inklut.model.command.Event;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Storage;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.trace.Traces;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The tables in a trace or a capture. */
final class TraceStorage implements Storage {
    final Recording recording;

    TraceStorage(Recording recording) {
        this.recording = recording;
    }

    static TraceStorage read(byte[] content, Request request) {
        try {
            List<Event> events = Traces.read(new ByteArrayInputStream(content), null, Capture.Options.QUIET);
            return new TraceStorage(new Recording(events, request.controllers().get("")));
        } catch (IOException e) {
            throw new InputException("it cannot be unpacked: " + e.getMessage(), e);
        }
    }

    @Override
    public List<Entry> entries() {
        return recording.tables().stream()
                .map(table -> new Entry(
                        table.name(),
                        table.waveform(),
                        table.line(),
                        null,
                        recording.uses().stream()
                                        .anyMatch(use ->
                                                use.ran() && use.table().name().equals(table.name()))
                                ? ""
                                : "it never runs"))
                .toList();
    }

    @Override
    public Provenance provenance(Entry entry) {
        Map<Setting, Integer> lines = recording.tables().stream()
                .filter(table -> table.name().equals(entry.name()))
                .findFirst()
                .orElseThrow()
                .registerLines();
        return new Provenance(
                ReadingEvidence.of(
                        entry.waveform(),
                        recording.reasons(),
                        recording.revision().orElse(null),
                        register -> Optional.ofNullable(lines.get(register.setting()))
                                .map(line -> "sent on line " + line)),
                recording.rivals(),
                Set.of());
    }

    @Override
    public Waveform fit(Waveform waveform, Entry old) {
        return waveform;
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        throw new InputException(
                "a trace is a record of what was sent, and cannot be saved into; export the LUT, as with 'inklut export REF --to c', or save a copy");
    }

    @Override
    public Optional<Recording> recording() {
        return Optional.of(recording);
    }
}
