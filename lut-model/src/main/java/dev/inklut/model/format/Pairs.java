package dev.inklut.model.format;

import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Optional;

/** Pairs overlays with their reverts. */
public final class Pairs {
    private Pairs() {}

    /** An overlay's revert, or a revert's overlay, among the entries; empty for other kinds and for loners. */
    public static Optional<Entry> partner(Entry entry, List<Entry> entries) {
        if (entry.isPass()) {
            return Optional.empty();
        }
        return switch (entry.waveform().kind()) {
            case OVERLAY -> revertOf(entry, entries);
            case REVERT ->
                ofKind(Kind.OVERLAY, entry, entries).stream()
                        .filter(overlay -> revertOf(overlay, entries)
                                .filter(revert -> revert.name().equals(entry.name()))
                                .isPresent())
                        .findFirst();
            case ABSOLUTE, TRANSITION -> Optional.empty();
        };
    }

    /** The one that it names; else the one named after it; else the only revert, if it is the only overlay. */
    private static Optional<Entry> revertOf(Entry overlay, List<Entry> entries) {
        List<Entry> reverts = ofKind(Kind.REVERT, overlay, entries);
        boolean onlyPair =
                reverts.size() == 1 && ofKind(Kind.OVERLAY, overlay, entries).size() == 1;
        return Optional.ofNullable(Entry.find(reverts, overlay.revert()))
                .or(() -> withStem(reverts, overlay.name()))
                .or(() -> withStem(reverts, overlay.name().replaceFirst("@\\d+$", "")))
                .or(() -> reverts.stream().filter(unused -> onlyPair).findFirst());
    }

    private static Optional<Entry> withStem(List<Entry> reverts, String name) {
        return reverts.stream()
                .filter(revert -> stem(revert.name()).equals(stem(name)))
                .findFirst();
    }

    private static List<String> stem(String name) {
        return Names.words(name).stream()
                .filter(word -> !KindGuess.REVERT_WORDS.contains(word) && !word.equals("overlay"))
                .toList();
    }

    private static List<Entry> ofKind(Kind kind, Entry like, List<Entry> entries) {
        return entries.stream()
                .filter(each -> !each.isPass()
                        && each.waveform().kind() == kind
                        && each.waveform().controller().equals(like.waveform().controller()))
                .toList();
    }
}
