package dev.inklut.app.core;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PageTurns;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.solve.DropIn;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is to be solved for, on the command line and in the editor alike.
 *
 * @param like the table whose place the result is to take; its controller and its kind then hold
 * @param panel with one, a new table is solved for its gates and its measured rates
 * @param levels none for a page turn's boldest, or for those of {@code like}
 */
public record Goal(
        @Nullable Analysis like,
        Controller controller,
        @Nullable Panel panel,
        Kind kind,
        List<Double> levels,
        double maxMs) {
    /** The name of a result. */
    public static final String NAME = "solved";

    public Solved solve(Solver solver) {
        Solved solved = like == null ? anew(solver) : inPlaceOf(like, solver);
        Waveform first = solved.entries().get(0).waveform();
        return first.kind() != Kind.TRANSITION
                ? solved
                : solved.noting(
                        PageTurns.of(Prediction.of(first, solver.profile().model()), Bench.BUILD_UP_VOLT_MS)
                                .describe());
    }

    /** A table for each temperature, in the order asked. */
    public Solved solve(Solver solver, Climate climate, List<Double> temperatures) {
        if (temperatures.stream().map(Goal::nameAt).distinct().count() < temperatures.size()) {
            throw new InputException("a temperature is given twice");
        }
        if (temperatures.size() > 1 && needsPasses()) {
            throw new InputException(
                    "passes are solved for one temperature at a time, each into a document of its own");
        }
        List<Entry> entries = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<String> shortfalls = new ArrayList<>();
        for (double celsius : temperatures) {
            Solved solved = solve(solver.on(climate.at(celsius)));
            String at = "at " + Figures.celsius(celsius) + ": ";
            solved.entries().forEach(entry -> entries.add(placed(entry, celsius)));
            climate.caveat(celsius).ifPresent(notes::add);
            solved.notes().forEach(note -> notes.add(at + note));
            solved.shortfall().ifPresent(why -> shortfalls.add(at + why));
        }
        return new Solved(
                entries, shortfalls.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", shortfalls)), notes);
    }

    private static Entry placed(Entry entry, double celsius) {
        return entry.part() != null
                ? entry.withPart(new Part(NAME, celsius, entry.part().levelRows()))
                : entry.withName(entry.name().replace(NAME, nameAt(celsius)))
                        .withPart(new Part(entry.name(), celsius, List.of()));
    }

    private static String nameAt(double celsius) {
        return NAME + "_" + Figures.number(celsius, 1).replace("-", "minus").replace('.', '_') + "C";
    }

    private boolean needsPasses() {
        return like == null
                ? kind == Kind.ABSOLUTE && levels.size() > Row.PIXEL_ROWS
                : like.entry().isPass() || (like.waveform().kind() == Kind.ABSOLUTE && levels.size() > Row.PIXEL_ROWS);
    }

    private Solved anew(Solver solver) {
        Stencil stencil =
                panel == null ? Stencil.of(controller) : Stencil.of(controller).with(panel::running);
        return switch (kind) {
            case ABSOLUTE ->
                needsPasses()
                        ? passes(solver.passes(stencil, levels, maxMs))
                        : Solved.of(NAME, solver.absolute(stencil, levels, maxMs));
            case TRANSITION -> Solved.of(NAME, solver.transition(stencil, levels, maxMs));
            case OVERLAY -> {
                Solution overlay = solver.overlay(stencil, levels, maxMs);
                yield pair(overlay, solver.revertOf(overlay.waveform(), Solver.NO_LIMIT_MS));
            }
            case REVERT ->
                throw new InputException(
                        "levels can be solved as absolute, transition or overlay; a revert follows from its overlay");
        };
    }

    private Solved inPlaceOf(Analysis given, Solver solver) {
        InkModel model = given.profile().model();
        Trial pair = given.trial(TestPattern.LEVELS, false);
        DropIn dropIn = new DropIn(solver, Prediction.of(pair.pass(), model));
        if (needsPasses()) {
            return passes(solver.passes(dropIn.stencil(), levels.isEmpty() ? given.levels() : levels, maxMs))
                    .noting(
                            List.of(
                                    "the passes keep the table's length, voltages and registers, and the firmware must play them with their own rows"));
        }
        Solution found = dropIn.solve(levels, maxMs);
        if (found.waveform().kind() != Kind.OVERLAY) {
            return Solved.of(NAME, found);
        }
        if (pair.revert().isEmpty()) {
            return pair(found, solver.revertOf(found.waveform(), Solver.NO_LIMIT_MS))
                    .noting(
                            List.of(
                                    "no revert was found beside the overlay, so the new one has its rows as is usual on this chip"));
        }
        DropIn back = new DropIn(solver, Prediction.of(pair.revert().get(), model));
        return pair(found, back.revert(pair.pass(), found.waveform(), Solver.NO_LIMIT_MS))
                .noting(
                        back.isUsual(pair.pass())
                                ? List.of()
                                : List.of(
                                        "the firmware's revert has rows 1 and 2 the other way round than is usual on this chip, and so has the new one; checks and trials take the usual way"));
    }

    private static Solved pair(Solution overlay, Solution revert) {
        return new Solved(
                List.of(Entry.of(NAME, overlay.waveform()), Entry.of(NAME + "_revert", revert.waveform())),
                overlay.shortfall().or(revert::shortfall));
    }

    private static Solved passes(PassSolution found) {
        return new Solved(Series.entries(NAME, found.passes()), found.shortfall());
    }
}
