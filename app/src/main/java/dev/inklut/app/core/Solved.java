package dev.inklut.app.core;

import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.solve.Solution;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Waveforms that a solver found, ready to go into a document: an overlay comes with its revert. */
public record Solved(List<Entry> entries, Optional<String> shortfall) {
    /** With a panel, they are solved for its gates and its measured rates. */
    public static Solved forLevels(
            Solver solver, Controller controller, @Nullable Panel panel, Kind kind, List<Double> levels, double maxMs) {
        Stencil stencil =
                panel == null ? Stencil.of(controller) : Stencil.of(controller).with(panel::running);
        if (kind == Kind.ABSOLUTE) {
            return of("solved", solver.absolute(stencil, levels, maxMs));
        }
        if (kind != Kind.OVERLAY) {
            throw new InputException("levels can be solved as absolute or overlay, not as " + kind.id());
        }
        Solution overlay = solver.overlay(stencil, levels, maxMs);
        Solution revert = solver.revertOf(overlay.waveform(), Solver.NO_LIMIT_MS);
        return new Solved(
                List.of(Entry.of("solved", overlay.waveform()), Entry.of("solved_revert", revert.waveform())),
                overlay.shortfall().or(revert::shortfall));
    }

    /** The revert of an overlay, under the name of the one that it has if any. */
    public static Solved revert(Solver solver, Analysis overlay, double maxMs) {
        if (overlay.waveform().kind() != Kind.OVERLAY) {
            throw new InputException(overlay.entry().name() + " is of kind "
                    + overlay.waveform().kind().id()
                    + ", and only an overlay has a revert; change its kind if that is wrong");
        }
        return of(
                overlay.partner() == null
                        ? overlay.entry().name() + "_revert"
                        : overlay.partner().name(),
                solver.revertOf(overlay.waveform(), maxMs));
    }

    /** A balanced waveform. An overlay is balanced by its revert, so that is what changes, or is made. */
    public static Solved balanced(Solver solver, Analysis analysis) {
        Entry partner = analysis.partner();
        if (analysis.waveform().kind() != Kind.OVERLAY) {
            return of(analysis.entry().name(), solver.balance(analysis.waveform(), analysis.partnerWaveform()));
        }
        return partner == null
                ? revert(solver, analysis, Solver.NO_LIMIT_MS)
                : of(partner.name(), solver.balance(partner.waveform(), analysis.waveform()));
    }

    /** One row at a new level, and the revert again if the waveform has one. */
    public static Solved row(Solver solver, Analysis analysis, int row, double level) {
        Solution solution = solver.row(analysis.prediction(), row, level);
        Stream<Entry> revert = Stream.ofNullable(analysis.partner())
                .map(old -> old.withWaveform(
                        solver.revertOf(solution.waveform(), Solver.NO_LIMIT_MS).waveform()));
        return new Solved(
                Stream.concat(Stream.of(analysis.entry().withWaveform(solution.waveform())), revert)
                        .toList(),
                solution.shortfall());
    }

    private static Solved of(String name, Solution solution) {
        return new Solved(List.of(Entry.of(name, solution.waveform())), solution.shortfall());
    }
}
