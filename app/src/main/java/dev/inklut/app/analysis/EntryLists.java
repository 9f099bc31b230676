package dev.inklut.app.analysis;

import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which waveforms are put into a list of them. Each gives a new list. */
public final class EntryLists {
    private EntryLists() {}

    /** Adds waveforms that belong together at the end, under names that are free. */
    public static List<Entry> added(List<Entry> present, List<Entry> added) {
        Set<String> taken = present.stream().flatMap(EntryLists::names).collect(Collectors.toSet());
        String ending = Stream.iterate(1, count -> count + 1)
                .map(count -> count == 1 ? "" : "_" + count)
                .filter(each ->
                        added.stream().flatMap(EntryLists::names).noneMatch(name -> taken.contains(name + each)))
                .findFirst()
                .orElseThrow();
        List<Entry> paired = added.stream()
                .map(entry -> Entry.find(added, entry.revert()) == null ? entry.withRevert(null) : entry)
                .toList();
        return Stream.concat(present.stream(), renamed(paired, name -> name + ending).stream())
                .toList();
    }

    /** LUTs that belong together under other names, and so the whole that they are parts of. */
    public static List<Entry> renamed(List<Entry> entries, UnaryOperator<String> name) {
        return Cycles.renamed(entries, name).stream()
                .map(entry -> entry.withPart(
                        entry.part() == null
                                ? null
                                : new Part(
                                        name.apply(entry.part().of()),
                                        entry.part().temperatureC(),
                                        entry.part().levelRows())))
                .toList();
    }

    /** Gives each waveform to its namesake, or adds it if it has none. */
    public static List<Entry> put(List<Entry> present, List<Entry> given) {
        List<Entry> all = new ArrayList<>(present);
        for (Entry entry : given) {
            Entry old = Entry.find(all, entry.name());
            if (old == null) {
                all.add(entry);
            } else {
                all.set(all.indexOf(old), old.withWaveform(entry.waveform()).withPart(entry.part()));
            }
        }
        return all;
    }

    /** Puts waveforms in the place of others, which may be more or fewer. */
    public static List<Entry> swapped(List<Entry> present, List<Entry> old, List<Entry> given) {
        List<Entry> all = new ArrayList<>(present);
        int place = 0;
        for (Entry gone : old) {
            place = all.indexOf(Entry.find(all, gone.name()));
            Entry namesake = Entry.find(given, gone.name());
            if (namesake == null) {
                all.remove(place--);
            } else {
                all.set(place, namesake);
            }
        }
        all.addAll(
                place + 1,
                given.stream()
                        .filter(entry -> Entry.find(old, entry.name()) == null)
                        .toList());
        return all;
    }

    /**
     * The edited entries, in each of which a shade has the row that it had in its namesake. No firmware plays a LUT that was
     * opened blank, so its rows, and its kind unless that was chosen, follow what is drawn.
     */
    public static List<Entry> afterEdit(List<Entry> present, List<Entry> edited, List<Entry> opened, Ink ink) {
        Map<String, Entry> before = new HashMap<>();
        present.forEach(entry -> before.put(entry.name(), entry));
        Set<String> drawn = opened.size() == 1 && opened.get(0).waveform().frames() == 0
                ? Set.of(opened.get(0).name())
                : Set.of();
        return edited.stream()
                .map(entry -> {
                    Entry was = before.getOrDefault(entry.name(), entry);
                    return drawn.contains(entry.name()) && entry.knownCycle().isEmpty()
                            ? following(was.waveform(), entry)
                            : Cycles.keepingRows(was, entry, ink);
                })
                .toList();
    }

    private static Entry following(Waveform was, Entry drawn) {
        Waveform now = drawn.waveform();
        boolean kindIsGuessed = now.kind() == was.kind() && was.kind() == KindGuess.ofDrawn(was);
        return drawn.withCycle(null).withWaveform(kindIsGuessed ? now.withKind(KindGuess.ofDrawn(now)) : now);
    }

    /** Entries that are as they were give way to their namesakes among the stand-ins. */
    public static List<Entry> whereUnchanged(List<Entry> now, List<Entry> were, List<Entry> standIns) {
        return now.stream()
                .map(entry -> entry.sameAs(Entry.find(were, entry.name()))
                        ? Objects.requireNonNullElse(Entry.find(standIns, entry.name()), entry)
                        : entry)
                .toList();
    }

    private static Stream<String> names(Entry entry) {
        return entry.part() == null
                ? Stream.of(entry.name())
                : Stream.of(entry.name(), entry.part().of());
    }

    /** A copy of a table, or one that is renamed, is as certain as the table that it was read from. */
    public static Provenance provenance(Entry shown, Document open) {
        return open.entries().stream()
                .filter(entry ->
                        entry.waveform().controller().equals(shown.waveform().controller()))
                .filter(entry -> entry.name().equals(shown.name())
                        || (entry.line() == shown.line() && Entry.find(open.entries(), shown.name()) == null))
                .findFirst()
                .map(entry -> open.provenance(entry.name()))
                .orElse(Provenance.NONE);
    }
}
