package dev.inklut.model.format;

import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.function.Consumer;

/** A file format: how it holds waveforms, and how it takes changed ones back. */
interface Storage {
    List<Entry> entries();

    /** Arrays that were looked at and not listed. */
    default List<Skipped> skipped() {
        return List.of();
    }

    /** The entries that answer to a name which none of them has exactly. */
    default List<Entry> alsoKnownAs(String name) {
        return List.of();
    }

    /** Whether waveforms can be added, removed and renamed, and keep their kind, pairing and settings. */
    default boolean holdsEverything() {
        return false;
    }

    /**
     * The file's content with these entries. Unless it holds everything, they are its own, and at their own lengths.
     *
     * @param notices receives what will happen beyond one number taking the place of another
     */
    byte[] write(List<Entry> entries, Consumer<String> notices);

    /** The nearest to a waveform that can stand in the place of {@code old}. */
    default Waveform fit(Waveform waveform, Entry old) {
        Waveform was = old.waveform();
        int length = Bytes.length(was);
        boolean keepsSettings = !Bytes.holdsSettings(was.controller(), length)
                || waveform.settings().isEmpty();
        return new Waveform(
                was.controller(),
                was.kind(),
                waveform.rows(),
                keepsSettings ? was.settings() : waveform.settings(),
                waveform.reserved().size() == was.reserved().size() ? waveform.reserved() : was.reserved());
    }
}
