package dev.inklut.app.storage;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Merge;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.waveform.Controller;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * One trial, as it is remembered.
 *
 * @param id names its files; a later trial's sorts after an earlier one's
 * @param file where the table was read from; empty if from nowhere
 * @param entries the table that was shown, with its revert or its other passes
 * @param rivals controllers that it could have been for, as well
 * @param chart null if it showed a picture
 */
public record StoredTrial(
        String id,
        Instant time,
        String file,
        String name,
        List<Entry> entries,
        List<Controller> rivals,
        Outcome outcome,
        Remarks remarks,
        @Nullable StoredChart chart) {
    /** Where it ran and what it showed, how long BUSY lasted, and how long it should have. */
    public record Outcome(String panel, String link, String picture, double busyMs, double predictedMs) {}

    /** What the user added. */
    public record Remarks(String note, boolean starred, boolean photographed) {
        public static final Remarks NONE = new Remarks("", false, false);
    }

    public static StoredTrial of(Analysis analysis, String file, Outcome outcome, Instant time) {
        List<Entry> entries = analysis.members().stream()
                .map(entry -> entry.withWaveform(entry.waveform().withMeasured(Map.of())))
                .toList();
        return new StoredTrial(
                String.format(
                        Locale.ROOT,
                        "%015d-%04x",
                        time.toEpochMilli(),
                        ThreadLocalRandom.current().nextInt(0x10000)),
                time,
                file,
                analysis.entry().name(),
                entries,
                analysis.provenance().rivals(),
                outcome,
                Remarks.NONE,
                null);
    }

    public Analysis analyse(Profile profile) {
        return Analysis.among(
                requireNonNull(Entry.find(entries, name)),
                entries,
                profile,
                new Provenance(List.of(), rivals, Set.of()));
    }

    public StoredTrial with(Remarks changed) {
        return new StoredTrial(id, time, file, name, entries, rivals, outcome, changed, chart);
    }

    public StoredTrial with(StoredChart drawn) {
        return new StoredTrial(id, time, file, name, entries, rivals, outcome, remarks, drawn);
    }

    /** What was read from its chart, if anything was. */
    public Optional<ChartReading> reading() {
        return Optional.ofNullable(chart).map(StoredChart::reading);
    }

    /** Whether it has something that trying it again would not bring back. */
    boolean isWorthKeeping() {
        return !remarks.equals(Remarks.NONE) || reading().isPresent();
    }

    /** Whether the other is the same table, showing the same picture on the same panel. */
    public boolean repeats(StoredTrial other) {
        return Merge.same(entries, other.entries)
                && List.of(file, outcome.panel, outcome.link, outcome.picture)
                        .equals(List.of(other.file, other.outcome.panel, other.outcome.link, other.outcome.picture));
    }
}
