package dev.inklut.device.chart;

import dev.inklut.model.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a photo of a chart showed.
 *
 * @param chart with the levels of its references, where those were measured
 * @param notes what the readings rest on, a sentence each
 * @param simulated whether it was the virtual glass, which says nothing about a real panel
 */
public record ChartReading(Chart chart, List<PatchReading> patches, List<String> notes, boolean simulated) {
    public ChartReading {
        patches = List.copyOf(patches);
        notes = List.copyOf(notes);
    }

    /** The readings that can be used. */
    public List<PatchReading> sound() {
        return patches.stream().filter(PatchReading::isSound).toList();
    }

    /** The readings that cannot, the worst first. */
    public List<PatchReading> refused() {
        return patches.stream()
                .filter(patch -> !patch.isSound())
                .sorted(Comparator.comparingDouble(PatchReading::error).reversed())
                .toList();
    }

    /** Why the photo will not do as a whole, if any patch is refused. */
    public Optional<String> fault() {
        return refused().stream()
                .findFirst()
                .map(worst ->
                        worst.fault() + "; light the panel softly, from the side, switch HDR off, and take it again");
    }

    /**
     * This reading, if every patch can be used.
     *
     * @throws InputException with the place of the worst one
     */
    public ChartReading requireSound() {
        fault().ifPresent(fault -> {
            throw new InputException(fault);
        });
        return this;
    }

    /** The same with one more note. */
    public ChartReading noting(String note) {
        return new ChartReading(
                chart, patches, Stream.concat(notes.stream(), Stream.of(note)).toList(), simulated);
    }

    /** The same, known to be of the virtual glass. */
    public ChartReading asSimulated() {
        return new ChartReading(chart, patches, notes, true);
    }

    /** The answer to the chart's question, in a sentence; empty if its levels are the answer. */
    public Optional<String> verdict() {
        int rows = chart.name().first();
        if (sound().isEmpty()) {
            return Optional.empty();
        }
        return switch (chart.name().kind()) {
            case CHANGES -> Optional.of(ChangesChart.verdict(patches, rows));
            case HOLD -> Optional.of(HoldChart.verdict(patches, rows));
            case CANDIDATES -> Optional.of(CandidatesChart.verdict(patches, rows));
            case SWEEP, TUNE -> Optional.empty();
        };
    }
}
