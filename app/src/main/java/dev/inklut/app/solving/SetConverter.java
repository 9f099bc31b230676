package dev.inklut.app.solving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.solve.Conversion;
import dev.inklut.model.solve.Converter;
import dev.inklut.model.solve.PassSolution;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Moves all that belongs together to another controller: an overlay with its revert, passes, or the tables for several temperatures. */
public final class SetConverter {
    private static final double TOLERANCE = 0.03;

    private final Controller to;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<String>> changes = new LinkedHashMap<>();
    private final List<String> refusals = new ArrayList<>();

    private SetConverter(Controller to) {
        this.to = to;
    }

    /** The tables under their own names. If one cannot be moved there are none, and the shortfall says why. */
    public static SolvedWaveforms of(Solver solver, List<Analysis> given, Controller to) {
        List<Analysis> leaders = Analysis.leaders(given);
        if (!leaders.get(0).entry().isPass()) {
            return together(solver, given, to);
        }
        List<SolvedWaveforms> sets = leaders.stream()
                .map(first -> together(solver, List.of(first), to))
                .toList();
        return sets.stream()
                .filter(set -> set.shortfall().isPresent())
                .findFirst()
                .orElseGet(() -> new SolvedWaveforms(
                        sets.stream().flatMap(set -> set.entries().stream()).toList(),
                        Optional.empty(),
                        sets.stream()
                                .flatMap(set -> set.notes().stream())
                                .distinct()
                                .toList()));
    }

    private static SolvedWaveforms together(Solver solver, List<Analysis> given, Controller to) {
        SetConverter work = new SetConverter(to);
        Analysis first = given.get(0);
        Passes passes = first.passes().orElse(null);
        (passes == null
                        ? given.stream()
                        : first.parts().stream().map(pass -> Analysis.among(pass, first.parts(), first.profile())))
                .forEach(work::add);
        if (passes != null
                && !(work.refusals.isEmpty()
                        && work.keeps(passes, first.profile().model()))) {
            work.solveAgain(solver.on(first.profile()), passes, first);
        }
        if (!work.refusals.isEmpty()) {
            return new SolvedWaveforms(List.of(), Optional.of(work.refusals.get(0)));
        }
        List<String> notes = new ArrayList<>();
        work.changes.forEach((what, names) ->
                notes.add((names.size() == work.entries.size() ? "" : Figures.series(names, "and") + ": ") + what));
        notes.add("the levels hold for the same ink; other glass will look different, so try it on the panel");
        return new SolvedWaveforms(work.entries, Optional.empty(), notes);
    }

    private void add(Analysis analysis) {
        InkModel model = analysis.profile().model();
        Ensemble ensemble = analysis.profile().ensemble();
        Entry entry = analysis.entry();
        Entry partner = analysis.partner();
        if (entry.cycle() instanceof CyclePlan) {
            // A plan says which rows are played, so each stays in its place, and keeps its level from any start.
            analysis.members()
                    .forEach(member -> keep(
                            member,
                            Converter.convert(
                                    Prediction.of(member.waveform().withKind(Kind.ABSOLUTE), model), ensemble, to)));
            return;
        }
        if (partner == null) {
            // A pass starts from any gray, and no revert takes its net drive back.
            keep(
                    entry,
                    Converter.convert(
                            entry.isPass()
                                    ? Prediction.of(entry.waveform().withKind(Kind.ABSOLUTE), model)
                                    : analysis.prediction(),
                            ensemble,
                            to));
            return;
        }
        Entry overlay = entry.waveform().kind() == Kind.OVERLAY ? entry : partner;
        Entry revert = entry.waveform().kind() == Kind.OVERLAY ? partner : entry;
        keep(overlay, Converter.convert(Prediction.of(analysis.cycle(), overlay.name(), model), ensemble, to))
                .ifPresent(moved -> keep(
                        revert,
                        Converter.revert(
                                Prediction.of(analysis.cycle(), revert.name(), model),
                                ensemble,
                                overlay.waveform(),
                                moved)));
    }

    private Optional<Waveform> keep(Entry entry, Conversion conversion) {
        conversion
                .waveform()
                .ifPresentOrElse(
                        moved -> {
                            entries.add(entry.withWaveform(
                                    moved.withKind(entry.waveform().kind())));
                            conversion
                                    .changes()
                                    .forEach(what -> changes.computeIfAbsent(what, unused -> new ArrayList<>())
                                            .add(entry.name()));
                        },
                        () -> refusals.add(
                                refusal(entry.name(), conversion.changes().get(0))));
        return conversion.waveform();
    }

    /** What each pass is off by adds up. */
    private boolean keeps(Passes before, InkModel model) {
        Passes after = Series.passes(entries).orElseThrow();
        List<Double> were = before.levels(model);
        List<Double> are = after.levels(model);
        Waveform first = after.tables().get(0);
        return IntStream.range(0, were.size())
                .allMatch(level -> Math.abs(were.get(level) - are.get(level)) <= TOLERANCE
                        && Math.abs(after.netVoltMs(level))
                                <= Math.max(
                                        Math.abs(before.netVoltMs(level)),
                                        first.volts(0, Rail.VSH1) * 1000 / first.hz(0)));
    }

    private void solveAgain(Solver solver, Passes before, Analysis first) {
        PassSolution found = solver.within(solver.profile().evidence() == null ? TOLERANCE : 1.5 * TOLERANCE)
                .passes(Stencil.of(to), before.levels(first.profile().model()), Solver.NO_LIMIT_MS);
        entries.clear();
        changes.clear();
        refusals.clear();
        entries.addAll(Series.replacing(first.parts(), found.passes()));
        changes.put(
                "the same pulses would not keep the levels and the balance over all passes, so they were solved anew",
                entries.stream().map(Entry::name).toList());
        found.concessions()
                .forEach(what ->
                        changes.put(what, entries.stream().map(Entry::name).toList()));
        found.shortfall().ifPresent(why -> refusals.add(refusal(first.wholeName(), why)));
    }

    private String refusal(String name, String why) {
        return name + " cannot be moved to the " + to.displayName() + ": " + why;
    }
}
