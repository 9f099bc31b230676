package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A result that has been found and not yet taken.
 *
 * @param shown its first table, or with passes the one that erases the image
 * @param climate what it was solved from, if it is for temperatures
 */
record Proposal(SolvedWaveforms solved, Optional<Analysis> shown, Optional<Climate> climate) {
    static Proposal of(SolvedWaveforms solved, Profile profile, Optional<Climate> climate) {
        return new Proposal(
                solved,
                solved.entries().stream()
                        .filter(entry -> !entry.isPass() || entry.waveform().kind() == Kind.ABSOLUTE)
                        .findFirst()
                        .map(entry -> {
                            Double celsius =
                                    entry.part() == null ? null : entry.part().temperatureC();
                            return Analysis.among(
                                    entry,
                                    solved.entries(),
                                    celsius == null
                                            ? profile
                                            : climate.map(known -> known.at(celsius))
                                                    .orElse(profile));
                        }),
                climate);
    }

    /** Whether it is one table, or one pair, and so can stand where another does. */
    boolean standsAlone() {
        return solved.entries().stream().allMatch(entry -> entry.part() == null);
    }

    /** What there is to say of it, a line each. */
    List<String> remarks() {
        String tables = solved.entries().stream()
                .filter(entry -> entry.part() != null
                        && !entry.isPass()
                        && entry.waveform().kind() != Kind.REVERT)
                .map(entry -> Series.describe(entry, List.of()) + " "
                        + Figures.ms(entry.waveform().durationMs()))
                .collect(Collectors.joining(", "));
        return Stream.of(
                        solved.shortfall().stream(),
                        shown.flatMap(Analysis::passes).map(Passes::describe).stream(),
                        Stream.of(tables).filter(text -> !text.isEmpty()),
                        solved.notes().stream())
                .flatMap(lines -> lines)
                .toList();
    }

    /** As one step of undo: in the place of a table and its revert, or beside the others. */
    void take(Session session, Optional<Analysis> replaced) {
        climate.ifPresent(session::useClimate);
        replaced.filter(old -> standsAlone() && !old.entry().isPass())
                .ifPresentOrElse(
                        old -> {
                            List<Entry> places = List.of(
                                    old.entry(),
                                    Objects.requireNonNullElse(
                                            old.partner(), Entry.of(old.entry().name() + "_revert", old.waveform())));
                            session.put(
                                    "Solve",
                                    old.entry().name(),
                                    IntStream.range(0, solved.entries().size())
                                            .mapToObj(index -> places.get(index)
                                                    .withWaveform(solved.entries()
                                                            .get(index)
                                                            .waveform()))
                                            .toList());
                        },
                        () -> session.add("Solve", solved.entries()));
    }
}
