package dev.inklut.model.format;

import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Pairs overlays with their reverts. */
public final class Pairs {
    private final Entry asked;
    private final EntryIndex entries;
    private final int askedPlace;

    private Pairs(Entry asked, List<Entry> entries) {
        this.asked = asked;
        this.entries = EntryIndex.of(entries);
        this.askedPlace = this.entries.placeOf(asked.name());
    }

    /**
     * An overlay's revert, or a revert's overlay, among the entries; empty for other kinds and for loners. The entry stands in for its
     * namesake among them, so it may be of another kind than that.
     */
    public static Optional<Entry> partner(Entry entry, List<Entry> entries) {
        if (entry.isPass()) {
            return Optional.empty();
        }
        Optional<CyclePlan> plan = Cycles.planOf(entry, entries);
        if (plan.isPresent()) {
            return partnerIn(plan.get(), entry.name()).map(name -> Entry.find(entries, name));
        }
        return switch (entry.waveform().kind()) {
            case OVERLAY -> new Pairs(entry, entries).revertOf(entry);
            case REVERT -> new Pairs(entry, entries).overlay();
            case ABSOLUTE, TRANSITION -> Optional.empty();
        };
    }

    /** In a plan with a revert and a gray pass, the name of the other of the two. */
    public static Optional<String> partnerIn(CyclePlan plan, String lut) {
        if (plan.reverts() == 0 || !plan.isGrayPass()) {
            return Optional.empty();
        }
        if (plan.stepOf(lut) < plan.reverts()) {
            return Optional.of(plan.lead());
        }
        return lut.equals(plan.lead()) ? Optional.of(plan.steps().get(0).lut()) : Optional.empty();
    }

    /** The stem of a name, and if it ends in a number that tells namesakes apart, the stem without that. */
    static List<EntryIndex.Stem> stems(String name) {
        return name.contains("@") ? List.of(stem(name), stem(name.replaceFirst("@\\d+$", ""))) : List.of(stem(name));
    }

    private static EntryIndex.Stem stem(String name) {
        return new EntryIndex.Stem(Names.words(name).stream()
                .filter(word -> !KindGuess.REVERT_WORDS.contains(word) && !word.equals("overlay"))
                .toList());
    }

    /** The one that it names; else the one named after it; else the only revert, if it is the only overlay. */
    private Optional<Entry> revertOf(Entry overlay) {
        return ofKind(Kind.REVERT, Stream.of(entries.placeOf(overlay.revert())))
                .findFirst()
                .or(() -> stems(overlay.name()).stream()
                        .flatMap(stem -> ofKind(Kind.REVERT, entries.placesOf(stem).stream())
                                .filter(revert -> stem(revert.name()).equals(stem)))
                        .findFirst())
                .or(() -> only(Kind.OVERLAY).flatMap(unused -> only(Kind.REVERT)));
    }

    /** The first overlay whose revert is the entry that was asked about. */
    private Optional<Entry> overlay() {
        Stream<Integer> likely = Stream.of(new EntryIndex.UndoneBy(asked.name()), stem(asked.name()))
                .flatMap(key -> entries.placesOf(key).stream())
                .sorted();
        return Stream.concat(ofKind(Kind.OVERLAY, likely), only(Kind.OVERLAY).stream())
                .filter(overlay -> revertOf(overlay)
                        .filter(revert -> revert.name().equals(asked.name()))
                        .isPresent())
                .findFirst();
    }

    private Optional<Entry> only(Kind kind) {
        List<Integer> listed =
                entries.placesOf(new EntryIndex.Sort(kind, asked.waveform().controller()));
        // Three are enough to tell one from several, though the entry that was asked about may be one of them.
        List<Entry> found = ofKind(
                        kind,
                        Stream.concat(listed.stream().limit(3), Stream.of(askedPlace))
                                .distinct())
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private Stream<Entry> ofKind(Kind kind, Stream<Integer> places) {
        return places.filter(place -> place >= 0)
                .map(place -> place == askedPlace ? asked : entries.get(place))
                .filter(each -> !each.isPass()
                        && each.waveform().kind() == kind
                        && each.waveform().controller().equals(asked.waveform().controller()));
    }
}
