package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.solving.SetConverter;
import dev.inklut.app.solving.SolveGoal;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the solve page's controls say, as it is handed to the search.
 *
 * @param open the LUT that the page started from; of a pair, the overlay
 * @param whole all of its passes or temperatures
 * @param maxMs null for no limit of the user's
 */
record SolveRequest(
        SolveTask task,
        Analysis open,
        List<Analysis> whole,
        Controller chip,
        Panel panel,
        String levels,
        @Nullable Double maxMs,
        double tolerance,
        String temperatures,
        List<Profile> calibrations) {
    Proposal solve(Solver solver) {
        if (task == SolveTask.CONVERT) {
            return Proposal.ofNew(SetConverter.of(solver, whole, chip), Optional.empty());
        }
        if (!task.asksLevels(open)) {
            SolvedWaveforms solved = task == SolveTask.BALANCED
                    ? SolvedWaveforms.balanced(solver, open)
                    : SolvedWaveforms.revert(solver, open, Solver.NO_LIMIT_MS);
            return Proposal.ofEdit(solved, all -> EntryLists.put(all, keepingParts(solved.entries(), all)));
        }
        List<Double> asked = Figures.parseAll(levels);
        return task.searches(open) ? search(solver.within(tolerance), asked) : smallestEdit(solver, asked);
    }

    /** Readings from the glass are left out, since the levels that the page shows are the profile's. */
    private Proposal smallestEdit(Solver solver, List<Double> asked) {
        List<Entry> old = new TuningRound(open, true).set.entries();
        GraySet set = GraySet.of(
                old.stream().map(entry -> entry.withTuning(null)).toList(),
                solver.profile().model());
        Tuned tuned =
                new Tuner(solver.profile()).tune(set, asked.stream().sorted().toList(), List.of());
        List<Entry> edited = tuned.set().entries().stream()
                .map(entry -> {
                    Tuning earlier = Objects.requireNonNullElse(Entry.find(old, entry.name()), entry)
                            .tuning();
                    Tuning aimed = entry.tuning();
                    return earlier != null && aimed != null && earlier.grays().equals(aimed.grays())
                            ? entry.withTuning(earlier.withTargets(aimed.targets()))
                            : entry;
                })
                .toList();
        return Proposal.ofEdit(
                new SolvedWaveforms(edited, Optional.empty(), tuned.notes()),
                all -> EntryLists.swapped(all, old, edited));
    }

    private Proposal search(Solver solver, List<Double> asked) {
        boolean like = task.startsFromOpen(open);
        boolean untouched =
                task != SolveTask.MORE_GRAYS && (like || task == SolveTask.TURN) && asked.equals(task.levels(open));
        // Without a limit, a LUT like the open one keeps to that one's time, which only that task wants.
        Double budgetMs = maxMs == null && like && task != SolveTask.LIKE ? Double.valueOf(Solver.NO_LIMIT_MS) : maxMs;
        SolveGoal goal = new SolveGoal(
                like ? open : null,
                chip,
                Panels.ALL.stream().anyMatch(each -> each.controller().equals(chip)) ? panel : null,
                task.kind(open),
                untouched ? List.of() : asked,
                budgetMs,
                null);
        List<Double> degrees = Figures.parseAll(temperatures);
        if (!degrees.isEmpty()) {
            Climate climate = new Climate(calibrations);
            return Proposal.ofNew(goal.solve(solver, climate, degrees), Optional.of(climate));
        }
        SolvedWaveforms solved = goal.solve(solver);
        boolean standsAlone = solved.entries().stream().allMatch(entry -> entry.part() == null);
        return like && standsAlone && !open.entry().isPass()
                ? Proposal.ofReplacement(solved, all -> EntryLists.put(all, inPlaceOfOpen(solved.entries())))
                : Proposal.ofNew(solved, Optional.empty());
    }

    private List<Entry> inPlaceOfOpen(List<Entry> solved) {
        if (solved.get(0).cycle() instanceof CyclePlan) {
            return solved;
        }
        List<Entry> places = List.of(
                open.entry(),
                Objects.requireNonNullElse(open.partner(), Entry.of(open.entry().name() + "_revert", open.waveform())));
        return IntStream.range(0, solved.size())
                .mapToObj(index -> places.get(index)
                        .withWaveform(solved.get(index).waveform())
                        .withTuning(solved.get(index).tuning()))
                .toList();
    }

    /** A LUT that is one of several for temperatures stays so. */
    static List<Entry> keepingParts(List<Entry> solved, List<Entry> present) {
        return solved.stream()
                .map(entry -> entry.withPart(Objects.requireNonNullElse(Entry.find(present, entry.name()), entry)
                        .part()))
                .toList();
    }
}
