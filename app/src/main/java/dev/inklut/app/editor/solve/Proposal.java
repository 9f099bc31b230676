package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Part;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A result that has been found and not yet taken.
 *
 * @param inPlace puts it into a document's LUTs in the place of the open one, if it can stand there
 * @param canStandBeside whether it can be added as new LUTs
 * @param climate what it was solved from, if it is for temperatures
 */
record Proposal(
        SolvedWaveforms solved,
        Optional<UnaryOperator<List<Entry>>> inPlace,
        boolean canStandBeside,
        Optional<Climate> climate) {
    static Proposal ofNew(SolvedWaveforms solved, Optional<Climate> climate) {
        return new Proposal(solved, Optional.empty(), true, climate);
    }

    static Proposal ofReplacement(SolvedWaveforms solved, UnaryOperator<List<Entry>> inPlace) {
        return new Proposal(solved, Optional.of(inPlace), true, Optional.empty());
    }

    static Proposal ofEdit(SolvedWaveforms solved, UnaryOperator<List<Entry>> inPlace) {
        return new Proposal(solved, Optional.of(inPlace), false, Optional.empty());
    }

    static Proposal ofFault(String fault) {
        return ofNew(new SolvedWaveforms(List.of(), Optional.of(fault)), Optional.empty());
    }

    /**
     * The document as it would be.
     *
     * @param shown the result among its LUTs: the first, or with passes the one that erases the page
     */
    record Outcome(List<Entry> entries, Analysis shown) {}

    /** What some LUTs become with it. Empty if nothing was found. */
    Optional<Outcome> outcome(Session session, List<Entry> present, Analysis open, boolean replacing) {
        if (solved.entries().isEmpty()) {
            return Optional.empty();
        }
        if (inPlace.isPresent() && (replacing || !canStandBeside)) {
            List<Entry> all = inPlace.get().apply(present);
            Entry shown = Objects.requireNonNullElse(
                    Entry.find(all, open.entry().name()), solved.entries().get(0));
            return Optional.of(new Outcome(all, session.analyse(shown, all)));
        }
        List<Entry> all = EntryLists.added(present, solved.entries());
        Entry shown = all.subList(present.size(), all.size()).stream()
                .filter(entry -> !entry.isPass() || entry.waveform().kind() == Kind.ABSOLUTE)
                .findFirst()
                .orElse(all.get(present.size()));
        Optional<Profile> ink = Optional.ofNullable(shown.part())
                .map(Part::temperatureC)
                .flatMap(celsius -> climate.map(known -> known.at(celsius)));
        return Optional.of(new Outcome(
                all, ink.map(each -> Analysis.among(shown, all, each)).orElseGet(() -> session.analyse(shown, all))));
    }

    /** What there is to say of it, a line each. */
    List<String> remarks() {
        return Stream.concat(solved.shortfall().stream(), solved.notes().stream())
                .toList();
    }
}
