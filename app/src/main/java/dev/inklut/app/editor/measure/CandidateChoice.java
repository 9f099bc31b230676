package dev.inklut.app.editor.measure;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.trials.TrialHistory;
import dev.inklut.app.lab.PulseVariants;
import dev.inklut.app.storage.StoredTrial;
import dev.inklut.device.chart.CandidatesChart;
import dev.inklut.device.chart.ChartKind;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A LUT that is to be compared with others.
 *
 * @param adopt makes it the one that is edited
 */
record CandidateChoice(String name, Analysis analysis, Runnable adopt) {
    /** The different LUTs of some trials, as far as they are for the controller in use. */
    static List<CandidateChoice> fromHistory(List<StoredTrial> trials, Session session, TrialHistory history) {
        Set<List<Waveform>> seen = new HashSet<>();
        List<CandidateChoice> found = trials.stream()
                .filter(tried ->
                        tried.chart() == null || tried.chart().chart().name().kind() != ChartKind.SWEEP)
                .filter(tried -> tried.entries()
                        .get(0)
                        .waveform()
                        .controller()
                        .equals(session.waveform().controller()))
                .filter(tried ->
                        seen.add(tried.entries().stream().map(Entry::waveform).toList()))
                .limit(CandidatesChart.MOST)
                .map(tried -> new CandidateChoice(
                        TrialHistory.label(tried), tried.analyse(session.ink()), () -> history.restore(tried)))
                .toList();
        if (found.size() < 2) {
            throw new InputException(
                    "the history has fewer than two different LUTs for this controller; try some with F5");
        }
        return found;
    }

    /** The open LUT, with the selected pulse at several lengths. */
    static List<CandidateChoice> byVaryingPulse(Session session) {
        Entry open = session.entry();
        return PulseVariants.of(open.waveform(), session.view.selection.get()).entrySet().stream()
                .map(variant -> {
                    Entry varied = open.withWaveform(variant.getValue());
                    List<Entry> among = EntryLists.afterEdit(
                            session.entries.get(),
                            EntryLists.put(session.entries.get(), List.of(varied)),
                            session.opened(),
                            session.ink().model());
                    return new CandidateChoice(
                            Figures.count(variant.getKey(), "frame"),
                            session.analyse(Objects.requireNonNull(Entry.find(among, open.name())), among),
                            () -> session.put("Use a candidate", open.name(), List.of(varied)));
                })
                .toList();
    }
}
