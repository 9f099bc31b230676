package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Session;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.GlassReading;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The readings of the glass that were taken while tuning, and that no file holds. Only an Inklut document has room for them. */
final class UnkeptReadings {
    private final Session session;
    private final Set<GlassReading> settled = new HashSet<>();

    UnkeptReadings(Session session) {
        this.session = session;
    }

    /** The names of the open LUTs that have such readings. */
    List<String> owners() {
        return session.entries.get().stream()
                .filter(this::isUnkept)
                .map(Entry::name)
                .toList();
    }

    /** These LUTs as the open file really holds them, which is without readings that are kept nowhere. */
    List<Entry> without(List<Entry> entries) {
        return entries.stream()
                .map(entry -> isUnkept(entry) ? entry.withTuning(null) : entry)
                .toList();
    }

    /** Notes that the readings of these LUTs are in a copy, or were discarded on purpose. */
    void settle(List<Entry> entries) {
        entries.forEach(entry -> settled.addAll(readingsOf(entry)));
    }

    private boolean isUnkept(Entry entry) {
        return !settled.containsAll(readingsOf(entry))
                && session.document.get().filter(Document::holdsEverything).isEmpty();
    }

    private static List<GlassReading> readingsOf(Entry entry) {
        return Stream.ofNullable(entry.tuning())
                .flatMap(tuning -> tuning.rounds().stream())
                .toList();
    }
}
