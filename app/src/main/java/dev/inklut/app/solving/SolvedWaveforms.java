package dev.inklut.app.solving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Solution;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Waveforms that a solver found, ready to go into a document: an overlay comes with its revert.
 *
 * @param notes what else the user should know, a sentence each
 */
public record SolvedWaveforms(List<Entry> entries, Optional<String> shortfall, List<String> notes) {
    public SolvedWaveforms(List<Entry> entries, Optional<String> shortfall) {
        this(entries, shortfall, List.of());
    }

    /** The revert of an overlay, under the name of the one that it has if any. */
    public static SolvedWaveforms revert(Solver solver, Analysis overlay, double maxMs) {
        requireAlone(overlay);
        if (!overlay.cycle().plan().isGrayPass()
                || !overlay.cycle().plan().lead().equals(overlay.entry().name())) {
            throw new InputException(overlay.entry().name() + " is of kind "
                    + overlay.waveform().kind().id()
                    + ", and only an overlay has a revert; change its kind if that is wrong");
        }
        return of(
                overlay.partner() == null
                        ? overlay.entry().name() + "_revert"
                        : overlay.partner().name(),
                solver.revertOf(overlay.cycle(), maxMs));
    }

    /** A balanced waveform. An overlay is balanced by its revert, so that is what changes; if its firmware may have one, it is made. */
    public static SolvedWaveforms balanced(Solver solver, Analysis analysis) {
        requireAlone(analysis);
        CyclePlan plan = analysis.cycle().plan();
        String lut = analysis.entry().name();
        if (plan.isGrayPass() && lut.equals(plan.lead())) {
            if (plan.reverts() == 0 && analysis.cycle().isAssumed()) {
                return revert(solver, analysis, Solver.NO_LIMIT_MS);
            }
            lut = plan.reverts() > 0 ? plan.steps().get(0).lut() : lut;
        }
        SolvedWaveforms mended = of(lut, solver.balance(analysis.cycle(), lut));
        return lut.equals(analysis.entry().name()) && analysis.entry().cycle() instanceof RowJobs jobs
                ? new SolvedWaveforms(List.of(mended.entries.get(0).withCycle(jobs)), mended.shortfall, mended.notes)
                : mended;
    }

    /** One row at a new level, by the smallest edit. A row that is no gray of its own is solved anew. */
    public static SolvedWaveforms nudged(Solver solver, Analysis analysis, int row, double level) {
        requireAlone(analysis);
        if (!analysis.cycle().isAssumed() && !analysis.use(row).isUsed()) {
            throw new InputException("row " + row + " is never played, so it has no level to change");
        }
        if (analysis.waveform().kind() == Kind.REVERT) {
            return row(solver, analysis, row, level);
        }
        GraySet set = new TuningRound(analysis, true).set;
        Integer gray = set.grayOf(analysis.entry().name(), row).orElse(null);
        if (gray == null) {
            return row(solver, analysis, row, level);
        }
        Tuned tuned = new Tuner(solver.profile()).nudge(set, gray, level);
        double reached = tuned.expected().get(set.grays().indexOf(gray));
        return new SolvedWaveforms(
                tuned.set().entries(),
                Optional.of("the nearest small edit gives " + Figures.level(reached)
                                + "; with Shift held, the row is solved anew")
                        .filter(unused -> Math.abs(reached - level) > Tuner.TOLERANCE),
                Stream.concat(Stream.of(TuningRound.cost(set, tuned.set())), tuned.notes().stream())
                        .toList());
    }

    /** One row at a new level, and the revert again if the waveform has one. */
    public static SolvedWaveforms row(Solver solver, Analysis analysis, int row, double level) {
        requireAlone(analysis);
        Solution solution = solver.row(analysis.prediction(), row, level);
        Stream<Entry> revert = Stream.ofNullable(analysis.partner())
                .map(old -> old.withWaveform(solver.revertOf(
                                analysis.cycle().with(analysis.entry().name(), solution.waveform()), Solver.NO_LIMIT_MS)
                        .waveform()));
        return new SolvedWaveforms(
                Stream.concat(Stream.of(analysis.entry().withWaveform(solution.waveform())), revert)
                        .toList(),
                solution.shortfall());
    }

    /** These in the place of their namesakes among all LUTs of a plan, so that a document of them carries it; else just these. */
    public SolvedWaveforms within(Analysis given) {
        if (!(given.members().get(0).cycle() instanceof CyclePlan)
                || !entries.stream().allMatch(entry -> Entry.find(given.members(), entry.name()) != null)) {
            return this;
        }
        return new SolvedWaveforms(
                given.members().stream()
                        .map(member -> member.withWaveform(
                                Objects.requireNonNullElse(Entry.find(entries, member.name()), member)
                                        .waveform()))
                        .toList(),
                shortfall,
                notes);
    }

    static SolvedWaveforms of(String name, Solution solution) {
        return new SolvedWaveforms(
                List.of(Entry.of(name, solution.waveform())), solution.shortfall(), solution.concessions());
    }

    SolvedWaveforms noting(List<String> more) {
        return new SolvedWaveforms(
                entries, shortfall, Stream.concat(notes.stream(), more.stream()).toList());
    }

    private static void requireAlone(Analysis analysis) {
        if (analysis.entry().isPass()) {
            throw new InputException(analysis.entry().name()
                    + " is one of several passes, which only work together; solve for their levels again");
        }
    }

    /** The same with the levels that were asked for as its targets, so that tuning goes on toward them. */
    public SolvedWaveforms aimingAt(List<Double> levels, InkModel model) {
        if (levels.isEmpty() || entries.get(0).waveform().kind() == Kind.REVERT) {
            return this;
        }
        Analysis lead = Analysis.among(entries.get(0), entries, new Profile(model, null))
                .played();
        List<Entry> aimed;
        try {
            aimed = GraySet.of(lead.members(), model).aimingAt(levels).entries();
        } catch (InputException hasNoGrays) {
            return this;
        }
        return new SolvedWaveforms(
                entries.stream()
                        .map(entry ->
                                entry.withTuning(Objects.requireNonNullElse(Entry.find(aimed, entry.name()), entry)
                                        .tuning()))
                        .toList(),
                shortfall,
                notes);
    }
}
