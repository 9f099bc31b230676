package dev.inklut.app.solving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.cycle.ShadeLoop;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PageForecast;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.ink.TemperatureLaw;
import dev.inklut.model.solve.CycleDropIn;
import dev.inklut.model.solve.CycleSolution;
import dev.inklut.model.solve.DropIn;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.PairSolution;
import dev.inklut.model.solve.PassSolution;
import dev.inklut.model.solve.Solution;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is to be solved for, on the command line and in the editor alike.
 *
 * @param like the table whose place the result is to take; its controller and its kind then hold
 * @param panel with one, a new table is solved for its gates and its measured rates
 * @param levels none for a page turn's boldest, or for those of {@code like}
 * @param budgetMs the longest that it may last, with its revert; null for no longer than {@code like}, or for no limit
 * @param jobs those of a new LUT's rows; null for the usual ones of its kind
 */
public record SolveGoal(
        @Nullable Analysis like,
        Controller controller,
        @Nullable Panel panel,
        Kind kind,
        List<Double> levels,
        @Nullable Double budgetMs,
        @Nullable RowJobs jobs) {
    /** The name of a result. */
    public static final String NAME = "solved";

    public SolvedWaveforms solve(Solver solver) {
        SolvedWaveforms solved = like == null
                ? anew(solver, Objects.requireNonNullElse(budgetMs, Solver.NO_LIMIT_MS))
                : inPlaceOf(like, solver);
        solved = solved.aimingAt(levels, solver.profile().model());
        Cycle cycle = Cycles.of(solved.entries().get(0), solved.entries());
        if (!cycle.plan().isOneTransition()) {
            return solved;
        }
        ShadeLoop worst = new CycleBalance(cycle).worst();
        String verdict = PageForecast.of(cycle, solver.profile().ensemble()).verdict()
                + " Real ink also creeps while it rests, which is not modelled.";
        return solved.noting(
                cycle.shades() > 2 && !worst.isBalanced()
                        ? List.of(
                                "one pass with a gray cannot be balanced without a flash: "
                                        + worst.describe(cycle.plan()),
                                verdict)
                        : List.of(verdict));
    }

    /** A table for each temperature, in the order asked. */
    public SolvedWaveforms solve(Solver solver, Climate climate, List<Double> temperatures) {
        if (temperatures.stream().map(SolveGoal::nameAt).distinct().count() < temperatures.size()) {
            throw new InputException("a temperature is given twice");
        }

        List<Entry> entries = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<String> shortfalls = new ArrayList<>();
        for (double celsius : temperatures) {
            SolvedWaveforms solved = solve(solver.on(climate.at(celsius)));
            String at = "at " + Figures.celsius(celsius) + ": ";
            entries.addAll(placed(solved.entries(), celsius, temperatures.size() > 1));
            climate.caveat(celsius).ifPresent(notes::add);
            solved.notes().forEach(note -> notes.add(at + note));
            solved.shortfall().ifPresent(why -> shortfalls.add(at + why));
        }
        return new SolvedWaveforms(
                entries, shortfalls.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", shortfalls)), notes);
    }

    private static List<Entry> placed(List<Entry> solved, double celsius, boolean amongSeveral) {
        List<Entry> parts = solved.stream()
                .map(entry -> entry.withPart(
                        entry.part() == null
                                ? new Part(entry.name(), celsius, List.of())
                                : new Part(NAME, celsius, entry.part().levelRows())))
                .toList();
        String suffix = nameAt(celsius).substring(NAME.length());
        return solved.get(0).isPass() && !amongSeveral
                ? parts
                : Cycles.renamed(
                        parts, name -> name.startsWith(NAME) ? name.replace(NAME, nameAt(celsius)) : name + suffix);
    }

    private static String nameAt(double celsius) {
        return NAME + "_" + Figures.number(celsius, 1).replace("-", "minus").replace('.', '_') + "C";
    }

    private boolean needsPasses() {
        return like == null
                ? kind == Kind.ABSOLUTE && levels.size() > Row.PIXEL_ROWS
                : like.entry().isPass()
                        || (like.cycle().isAssumed()
                                && like.waveform().kind() == Kind.ABSOLUTE
                                && levels.size() > Row.PIXEL_ROWS);
    }

    private SolvedWaveforms anew(Solver solver, double maxMs) {
        Stencil stencil = panel == null ? Stencil.of(controller) : PanelVoltages.stencil(panel);
        if (jobs != null) {
            CycleSolution found =
                    CycleDropIn.forJobs(solver, stencil, jobs, NAME).solve(levels, maxMs);
            return new SolvedWaveforms(
                    List.of(Entry.of(NAME, found.cycle().lead()).withCycle(jobs)),
                    found.shortfall(),
                    found.concessions());
        }
        return switch (kind) {
            case ABSOLUTE ->
                needsPasses()
                        ? passes(solver.passes(stencil, levels, maxMs))
                        : SolvedWaveforms.of(NAME, solver.absolute(stencil, levels, maxMs));
            case TRANSITION -> {
                Solution found = solver.transition(stencil, levels, maxMs);
                yield new SolvedWaveforms(
                        List.of(Entry.of(NAME, found.waveform())
                                .withCycle(levels.size() > 2 ? Solver.ONE_PASS_JOBS : null)),
                        found.shortfall(),
                        found.concessions());
            }
            case OVERLAY -> pair(solver.overlayAndRevert(stencil, levels, maxMs));
            case REVERT ->
                throw new InputException(
                        "levels can be solved as absolute, transition or overlay; a revert follows from its overlay");
        };
    }

    private SolvedWaveforms inPlaceOf(Analysis given, Solver solver) {
        if (budgetMs != null) {
            return inPlaceOf(given, solver, budgetMs);
        }
        // The original's time is a limit that the user did not set, so what it costs is a note and no failure.
        double slower = TemperatureLaw.stretch(solver.profile().celsius())
                / TemperatureLaw.stretch(given.profile().celsius());
        double originalMs = given.wholeMs() * Math.max(1, slower);
        if (given.waveform().kind() == Kind.OVERLAY
                && given.partner() == null
                && !given.entry().isPass()
                && !GraySet.goesByShade(
                        given.cycle())) { // Without a revert to go by, the new one is allowed as long as the overlay.
            originalMs *= 2;
        }
        SolvedWaveforms asFast = inPlaceOf(given, solver, originalMs > 0 ? originalMs : Solver.NO_LIMIT_MS);
        if (asFast.shortfall().isEmpty()
                || inPlaceOf(given, solver, Solver.NO_LIMIT_MS).shortfall().isPresent()) {
            return asFast;
        }
        return new SolvedWaveforms(asFast.entries(), Optional.empty(), asFast.notes())
                .noting(List.of("it is kept as fast as the original, and "
                        + asFast.shortfall().get()));
    }

    private SolvedWaveforms inPlaceOf(Analysis given, Solver solver, double maxMs) {
        InkModel model = given.profile().model();
        if (!needsPasses() && GraySet.goesByShade(given.cycle())) {
            return keepingRows(given.played(), solver, maxMs);
        }
        Trial pair = given.trial(TestPattern.LEVELS, false);
        DropIn dropIn = new DropIn(solver, Prediction.of(pair.pass(), model));
        if (needsPasses()) {
            return passes(solver.passes(dropIn.stencil(), levels.isEmpty() ? given.levels() : levels, maxMs))
                    .noting(
                            List.of(
                                    "the passes keep the LUT's length, voltages and registers, and the firmware must play them with their own rows"));
        }
        if (pair.pass().kind() != Kind.OVERLAY) {
            return SolvedWaveforms.of(NAME, dropIn.solve(levels, maxMs));
        }
        Waveform revert = pair.revert().orElse(null);
        SolvedWaveforms found = pair(dropIn.solveWithRevert(levels, revert, maxMs));
        if (revert == null) {
            return found.noting(List.of(
                    "no revert was found beside the overlay, so the new one has its rows as is usual on this chip"));
        }
        if (!new DropIn(solver, Prediction.of(revert, model)).isUsual(pair.pass())) {
            return found.noting(
                    List.of(
                            "the firmware's revert has rows 1 and 2 the other way round than is usual on this chip, and so has the new one; checks and trials take the usual way"));
        }
        return found;
    }

    /** The LUTs of a plan keep their names, since the firmware knows each by its own. */
    private SolvedWaveforms keepingRows(Analysis lead, Solver solver, double maxMs) {
        CycleSolution found = new CycleDropIn(
                        solver,
                        Cycles.of(lead.entry(), lead.members(), lead.profile().model()),
                        lead.profile().model())
                .solve(levels, maxMs);
        List<Entry> entries = new ArrayList<>(lead.members().stream()
                .map(member -> Entry.of(member.name(), found.cycle().lut(member.name()))
                        .withCycle(member.knownCycle().orElse(null)))
                .toList());
        if (lead.entry().cycle() instanceof CyclePlan) {
            return new SolvedWaveforms(entries, found.shortfall(), found.concessions());
        }
        entries.set(
                0,
                entries.get(0)
                        .withCycle(Cycles.jobsOf(lead.entry(), lead.profile().model())
                                .withOrigin(CycleOrigin.STATED)));
        return new SolvedWaveforms(
                Cycles.renamed(entries, name -> name.equals(lead.entry().name()) ? NAME : NAME + "_revert"),
                found.shortfall(),
                found.concessions());
    }

    private static SolvedWaveforms pair(PairSolution found) {
        Solution overlay = found.overlay();
        Solution revert = found.revert();
        return new SolvedWaveforms(
                        List.of(Entry.of(NAME, overlay.waveform()), Entry.of(NAME + "_revert", revert.waveform())),
                        overlay.shortfall().or(revert::shortfall))
                .noting(List.of("the overlay and its revert last " + Figures.ms(found.durationMs()) + " together"))
                .noting(overlay.concessions())
                .noting(revert.concessions());
    }

    private static SolvedWaveforms passes(PassSolution found) {
        return new SolvedWaveforms(Series.entries(NAME, found.passes()), found.shortfall(), found.concessions());
    }
}
