package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.solving.SolveGoal;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.List;

/** The LUTs that someone who has none asks for. Each is one of the solve page's tasks, as that begins. */
public enum FirstLut {
    FAST("A faster refresh", "Black and white, with no flash", "fast", Kind.TRANSITION, List.of()),
    FOUR_GRAYS(
            "4 grays",
            "A grayscale picture in one refresh",
            "gray4",
            Kind.ABSOLUTE,
            LevelLists.even(Row.PIXEL_ROWS, false)),
    SMOOTH_TEXT(
            "Smooth text", "Two grays over a black-and-white page", "smooth", Kind.OVERLAY, LevelLists.even(2, true)),
    SIXTEEN_GRAYS(
            "16 grays",
            "A photo, in several refreshes",
            "gray16",
            Kind.ABSOLUTE,
            LevelLists.even(Passes.MOST_LEVELS, false));

    public final String label;
    public final String meaning;
    private final String lutName;
    private final Kind kind;

    @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
    private final List<Double> levels;

    FirstLut(String label, String meaning, String lutName, Kind kind, List<Double> levels) {
        this.label = label;
        this.meaning = meaning;
        this.lutName = lutName;
        this.kind = kind;
        this.levels = List.copyOf(levels);
    }

    SolvedWaveforms solve(Solver solver, Panel panel) {
        Double budgetMs = this == FAST ? Double.valueOf(SolveTask.TURN_MS) : null;
        SolvedWaveforms found =
                new SolveGoal(null, panel.controller(), panel, kind, levels, budgetMs, null).solve(solver);
        return new SolvedWaveforms(
                EntryLists.renamed(found.entries(), name -> name.replace(SolveGoal.NAME, lutName)),
                found.shortfall(),
                found.notes());
    }
}
