package dev.inklut.app.analysis;

import dev.inklut.model.format.Entry;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an action does to one LUT.
 *
 * @param before null for a LUT that is new
 * @param after null for one that is removed
 */
public record TableChange(
        String name, @Nullable Entry before, @Nullable Entry after) {
    private static final int MOST_NAMES = 4;

    /** The LUTs that differ between two lists, in the order of the later one. */
    public static List<TableChange> between(List<Entry> were, List<Entry> are) {
        Map<String, Entry> earlier = new LinkedHashMap<>();
        were.forEach(entry -> earlier.put(entry.name(), entry));
        List<TableChange> changes = new ArrayList<>();
        for (Entry entry : are) {
            Entry old = earlier.remove(entry.name());
            if (!entry.sameAs(old)) {
                changes.add(new TableChange(entry.name(), old, entry));
            }
        }
        earlier.values().forEach(gone -> changes.add(new TableChange(gone.name(), gone, null)));
        return changes;
    }

    /** The names of the first few. */
    public static String names(List<TableChange> changes) {
        List<String> names = changes.stream().map(TableChange::name).toList();
        return names.isEmpty() ? "the order of the LUTs" : Figures.firstFew(names, MOST_NAMES);
    }

    /** How many bytes differ between two LUTs. Those that only one of them has count too. */
    public static int bytesChanged(Waveform one, Waveform other) {
        byte[] first = Bytes.encode(one);
        byte[] second = Bytes.encode(other);
        return (int) IntStream.range(0, Math.max(first.length, second.length))
                .filter(at -> at >= first.length || at >= second.length || first[at] != second[at])
                .count();
    }

    /** Whether the LUT stays, and the panel will be sent something else for it. */
    public boolean altersWaveform() {
        return before != null && after != null && !before.waveform().equals(after.waveform());
    }

    /** Such as "lut_revert: 12 bytes change, and it lasts 460 ms in place of 124 ms". */
    public String describe() {
        if (after == null) {
            return name + ": removed";
        }
        Waveform now = after.waveform();
        if (before == null) {
            return name + ": new, " + Bytes.length(now) + " bytes, " + Figures.ms(now.durationMs());
        }
        int bytes = bytesChanged(before.waveform(), now);
        String was = Figures.ms(before.waveform().durationMs());
        String is = Figures.ms(now.durationMs());
        return name + ": " + Figures.count(bytes, "byte") + (bytes == 1 ? " differs" : " differ")
                + (was.equals(is) ? "" : ", " + was + " → " + is);
    }

    /** A sentence on what a step did to other LUTs than the one that is shown; empty if it did nothing to them. */
    public static String besides(String shown, List<Entry> before, List<Entry> after) {
        // LUTs that are added together with the one that is shown are no surprise.
        boolean shownIsNew = Entry.find(before, shown) == null;
        List<TableChange> others = between(before, after).stream()
                .filter(change -> !change.name().equals(shown))
                .filter(change -> change.altersWaveform() || (change.before() == null && !shownIsNew))
                .toList();
        return switch (others.size()) {
            case 0 -> "";
            case 1 ->
                (others.get(0).altersWaveform() ? "Also changed " : "Also added ")
                        + others.get(0).describe() + ".";
            default -> "Also changed " + names(others) + ".";
        };
    }
}
