package dev.inklut.app.editor.state;

import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.ink.Ink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
        Stream<Entry> renamed = Cycles.renamed(
                        added.stream()
                                .map(entry ->
                                        Entry.find(added, entry.revert()) == null ? entry.withRevert(null) : entry)
                                .toList(),
                        name -> name + ending)
                .stream()
                .map(entry -> entry.withPart(
                        entry.part() == null
                                ? null
                                : new Part(
                                        entry.part().of() + ending,
                                        entry.part().temperatureC(),
                                        entry.part().levelRows())));
        return Stream.concat(present.stream(), renamed).toList();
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

    /** The edited entries, in each of which a shade has the row that it had in its namesake. */
    public static List<Entry> keepingRows(List<Entry> present, List<Entry> edited, Ink ink) {
        Map<String, Entry> before = new HashMap<>();
        present.forEach(entry -> before.put(entry.name(), entry));
        return edited.stream()
                .map(entry -> Cycles.keepingRows(before.getOrDefault(entry.name(), entry), entry, ink))
                .toList();
    }

    /** Entries that are as they were give way to their namesakes among the stand-ins. */
    static List<Entry> whereUnchanged(List<Entry> now, List<Entry> were, List<Entry> standIns) {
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
    static Provenance provenance(Entry shown, Document open) {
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
