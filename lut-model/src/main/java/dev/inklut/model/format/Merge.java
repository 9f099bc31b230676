package dev.inklut.model.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Edits brought together with what happened to their file meanwhile.
 *
 * @param entries the file's present waveforms with the edited ones in their places, also where both changed
 * @param conflicts the names of waveforms that changed on both sides, in different ways
 */
public record Merge(List<Entry> entries, List<String> conflicts) {
    public Merge {
        entries = List.copyOf(entries);
        conflicts = List.copyOf(conflicts);
    }

    /** Merges two lists that both started as {@code base}. */
    public static Merge of(List<Entry> base, List<Entry> edited, List<Entry> onDisk) {
        return ofIndexed(EntryIndex.of(base), EntryIndex.of(edited), EntryIndex.of(onDisk));
    }

    private static Merge ofIndexed(EntryIndex base, EntryIndex edited, EntryIndex onDisk) {
        List<Entry> merged = new ArrayList<>();
        List<String> conflicts = new ArrayList<>();
        for (String name : Stream.concat(edited.stream(), onDisk.stream())
                .map(Entry::name)
                .distinct()
                .toList()) {
            Entry was = Entry.find(base, name);
            Entry ours = Entry.find(edited, name);
            Entry theirs = Entry.find(onDisk, name);
            boolean touched = !same(was, ours);
            if (touched && !same(was, theirs) && !same(ours, theirs)) {
                conflicts.add(name);
            }
            Optional.ofNullable(touched ? ours : theirs).ifPresent(merged::add);
        }
        return new Merge(merged, conflicts);
    }

    /** Whether two lists hold the same waveforms in the same order. */
    public static boolean same(List<Entry> one, List<Entry> other) {
        return one.size() == other.size()
                && IntStream.range(0, one.size())
                        .allMatch(index -> one.get(index).sameAs(other.get(index)));
    }

    private static boolean same(@Nullable Entry one, @Nullable Entry other) {
        return one == null ? other == null : one.sameAs(other);
    }
}
