package dev.inklut.app.editor.state;

import dev.inklut.app.analysis.EntryLists;
import dev.inklut.model.format.Entry;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that has changed on disk, as the editor is to hold it.
 *
 * @param base its LUTs as the editor last saved or opened them
 * @param theirs its LUTs now
 */
record DiskChange(List<Entry> base, List<Entry> theirs) {
    /**
     * Only what differs on disk is news. The rest keeps its kind, though its bytes may now suggest another.
     *
     * @param before the LUTs that the file itself held
     */
    static DiskChange of(List<Entry> base, List<Entry> before, List<Entry> onDisk) {
        return new DiskChange(
                base,
                EntryLists.whereUnchanged(onDisk, before, base).stream()
                        .map(entry ->
                                withReadings(entry, Entry.find(base, entry.name()), Entry.find(before, entry.name())))
                        .toList());
    }

    /** The file's LUTs, with some of them as they were. */
    List<Entry> withoutChangesTo(Predicate<Entry> kept) {
        return Stream.concat(theirs.stream(), base.stream())
                .map(Entry::name)
                .distinct()
                .flatMap(name -> {
                    Entry own = Entry.find(base, name);
                    return Stream.ofNullable(own != null && kept.test(own) ? own : Entry.find(theirs, name));
                })
                .toList();
    }

    /** Source code has no room for readings of the glass, so no change to it can take them away. */
    private static Entry withReadings(Entry onDisk, @Nullable Entry own, @Nullable Entry inFile) {
        if (own == null || inFile == null || inFile.tuning() != null || onDisk.tuning() != null) {
            return onDisk;
        }
        boolean sameChip = own.waveform().controller().equals(onDisk.waveform().controller());
        return sameChip ? onDisk.withTuning(own.tuning()) : onDisk;
    }
}
