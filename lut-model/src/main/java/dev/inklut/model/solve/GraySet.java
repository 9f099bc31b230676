package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The tables that give one set of grays: a single table, an overlay and its revert, or passes.
 *
 * @param entries in the order that they play
 * @param grays the rows, or among passes the levels, from the darkest
 */
public record GraySet(List<Entry> entries, List<Integer> grays) {
    public GraySet {
        entries = List.copyOf(entries);
        grays = List.copyOf(grays);
    }

    /**
     * The grays of some tables, in the order that an earlier tuning kept, or else in that of their predicted levels.
     *
     * @throws InputException if the tables have no grays of their own
     */
    public static GraySet of(List<Entry> entries, InkModel model) {
        Waveform first = entries.get(0).waveform();
        if (first.controller().isThreeColour()) {
            throw new InputException("this LUT is for three-colour glass, which has no gray levels to tune");
        }
        List<Integer> all = Series.passes(entries)
                .map(passes -> IntStream.range(0, passes.count()).boxed().toList())
                .orElseGet(() -> rows(first));
        GraySet unordered = new GraySet(entries, all);
        Tuning kept = entries.get(0).tuning();
        if (kept != null && kept.grays().stream().sorted().toList().equals(all)) {
            return new GraySet(entries, kept.grays());
        }
        return new GraySet(
                entries,
                all.stream()
                        .sorted(Comparator.comparingDouble(
                                gray -> unordered.path(gray, model).level(model)))
                        .toList());
    }

    private static List<Integer> rows(Waveform table) {
        return switch (table.kind()) {
            case ABSOLUTE -> List.of(0, 1, 2, 3);
            case TRANSITION -> List.of(1, 2);
            case OVERLAY -> List.of(1, 2, 3);
            case REVERT -> throw new InputException("a revert has no gray levels of its own; tune its overlay");
        };
    }

    /** The first table. */
    public Waveform table() {
        return entries.get(0).waveform();
    }

    /** The passes, if that is what the tables are. */
    public Optional<Passes> passes() {
        return Series.passes(entries);
    }

    /** The revert, if the first table is an overlay that has one. */
    public Optional<Waveform> revert() {
        return entries.stream()
                .skip(1)
                .filter(entry -> !entry.isPass())
                .map(Entry::waveform)
                .findFirst();
    }

    /** The targets and readings so far, unless they were for other grays. */
    public Optional<Tuning> tuning() {
        return Optional.ofNullable(entries.get(0).tuning())
                .filter(kept -> kept.grays().equals(grays));
    }

    /** Whether a gray is a row of an overlay that nothing drives, and so is plain black or white. */
    public boolean isUnused(int gray) {
        return passes().isEmpty()
                && table().kind() == Kind.OVERLAY
                && table().played(gray).isIdle();
    }

    /** The targets so far; at first, even steps from black to white. An overlay's lie between the two. */
    public List<Double> targets() {
        return tuning().map(Tuning::targets).orElseGet(() -> {
            List<Integer> used = grays.stream().filter(gray -> !isUnused(gray)).toList();
            int ends = passes().isEmpty() && table().kind() == Kind.OVERLAY ? 1 : 0;
            return grays.stream()
                    .map(gray -> isUnused(gray)
                            ? Prediction.overlayBase(gray)
                            : (used.indexOf(gray) + ends) / (used.size() - 1.0 + 2 * ends))
                    .toList();
        });
    }

    /** What the pixels of a gray go through. */
    public PixelPath path(int gray, InkModel model) {
        return passes().map(passes -> new PixelPath(
                        PixelPath.BLACK_AND_WHITE,
                        IntStream.range(0, passes.tables().size())
                                .mapToObj(pass -> passes.drive(pass, gray))
                                .toList()))
                .orElseGet(() -> Prediction.of(table(), model).path(gray, null));
    }

    /** How long all the tables last. */
    public double durationMs() {
        return entries.stream()
                .mapToDouble(entry -> entry.waveform().durationMs())
                .sum();
    }

    /** How many bytes differ from those of another set's tables. */
    public int bytesChangedFrom(GraySet other) {
        return IntStream.range(0, entries.size())
                .map(index -> index < other.entries.size()
                        ? RowSearch.bytesChanged(
                                Bytes.encode(other.entries.get(index).waveform()),
                                entries.get(index).waveform())
                        : Bytes.length(entries.get(index).waveform()))
                .sum();
    }

    GraySet withTable(int index, Waveform table) {
        List<Entry> changed = new ArrayList<>(entries);
        changed.set(index, entries.get(index).withWaveform(table));
        return new GraySet(changed, grays);
    }

    GraySet withTuning(Tuning tuning) {
        List<Entry> changed = new ArrayList<>(entries);
        changed.set(0, entries.get(0).withTuning(tuning));
        return new GraySet(changed, grays);
    }
}
