package dev.inklut.model.format;

import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An unchanging list of entries that finds them by name, by the stem of their name and by their whole, without a search. */
final class EntryIndex extends AbstractList<Entry> implements RandomAccess {
    private final List<Entry> entries;
    private final Map<Object, List<Integer>> places = new HashMap<>();
    private final Map<String, Integer> byName = new HashMap<>();

    private EntryIndex(List<Entry> entries) {
        this.entries = List.copyOf(entries);
        for (int place = 0; place < entries.size(); place++) {
            Entry entry = entries.get(place);
            byName.putIfAbsent(entry.name(), place);
            for (Object key : keys(entry)) {
                places.computeIfAbsent(key, unused -> new ArrayList<>()).add(place);
            }
        }
    }

    /** The list itself if it is an index already, so that a document's is made only once. */
    static EntryIndex of(List<Entry> entries) {
        return entries instanceof EntryIndex index ? index : new EntryIndex(entries);
    }

    /** The entries that are parts of a whole. */
    record Whole(String name) {}

    /** The entries whose names are the same but for words such as "revert". */
    record Stem(List<String> words) {}

    /** The overlays that name a revert. */
    record UndoneBy(String revert) {}

    /** The entries whose plan plays a LUT. */
    record Plays(String lut) {}

    /** The fast refreshes whose name says that they come before a gray pass. */
    record BeforeGrays(Controller controller) {}

    /** The tables of one kind and controller that are no passes. */
    record Sort(Kind kind, Controller controller) {}

    private static Set<Object> keys(Entry entry) {
        Set<Object> keys = new HashSet<>();
        if (entry.part() != null) {
            keys.add(new Whole(entry.part().of()));
        }
        if (entry.revert() != null) {
            keys.add(new UndoneBy(entry.revert()));
        }
        if (entry.cycle() instanceof CyclePlan plan) {
            plan.luts().forEach(lut -> keys.add(new Plays(lut)));
        }
        if (entry.waveform().kind() == Kind.TRANSITION && Names.hasWord(entry.name(), Set.of("pre"))) {
            keys.add(new BeforeGrays(entry.waveform().controller()));
        }
        if (!entry.isPass()) {
            keys.add(new Sort(entry.waveform().kind(), entry.waveform().controller()));
            keys.addAll(Pairs.stems(entry.name()));
        }
        return keys;
    }

    /** The place of the entry with a name; -1 if there is none. */
    int placeOf(@Nullable String name) {
        return byName.getOrDefault(name, -1);
    }

    /** The places, in order, of the entries under a key: one of the records above. */
    List<Integer> placesOf(Object key) {
        return places.getOrDefault(key, List.of());
    }

    @Override
    public Entry get(int place) {
        return entries.get(place);
    }

    @Override
    public int size() {
        return entries.size();
    }
}
