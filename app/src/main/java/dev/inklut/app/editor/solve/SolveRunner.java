package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;

/** Runs one search at a time off the JavaFX thread, and makes its result one step of undo. */
public final class SolveRunner implements AutoCloseable {
    public final BooleanProperty busy = new SimpleBooleanProperty();
    public final DoubleProperty progress = new SimpleDoubleProperty();

    /** The calibrations that tables for temperatures are solved from. */
    final List<Profile> calibrations = new ArrayList<>();

    private final Session session;
    private final Dialogs dialogs;
    private final Background background;
    private final AtomicInteger current = new AtomicInteger();

    public SolveRunner(Session session, Dialogs dialogs) {
        this.session = session;
        this.dialogs = dialogs;
        this.background = new Background(failure -> {});
    }

    public void balance() {
        start("Balance", SolvedWaveforms::balanced);
    }

    public void revert() {
        start(
                "Solve revert",
                (solver, analysis) -> SolvedWaveforms.revert(solver, analysis.played(), Solver.NO_LIMIT_MS));
    }

    public void nudge(int row, double level) {
        start("Nudge row " + row, (solver, analysis) -> SolvedWaveforms.nudged(solver, analysis, row, level));
    }

    /** Solves the selected row anew, for the level that it has. */
    public void selectedRow() {
        int row = session.view.selection.get().row();
        if (row < 0 || row >= Row.PIXEL_ROWS) {
            session.view.say("Select one of rows 0 to 3 first");
        } else {
            row(row, session.analysis.get().prediction().level(row));
        }
    }

    public void row(int row, double level) {
        start("Solve row " + row, (solver, analysis) -> SolvedWaveforms.row(solver, analysis, row, level));
    }

    /** Solves a first LUT for a panel. The open one has no part in it. */
    public void first(FirstLut wish, Panel panel, Consumer<SolvedWaveforms> then, Consumer<String> failed) {
        Profile ink = session.ink();
        search(solver -> wish.solve(solver.on(ink), panel), then, failed);
    }

    public void cancel() {
        current.incrementAndGet();
        busy.set(false);
    }

    @Override
    public void close() {
        cancel();
        background.close();
    }

    /** Starts a search in place of the one that is running. */
    <T> void search(Function<Solver, T> work, Consumer<T> then, Consumer<String> failed) {
        int job = current.incrementAndGet();
        AtomicReference<Double> told = new AtomicReference<>(-1.0);
        Solver solver = new Solver(session.analysis.get().profile(), done -> {
            if (current.get() != job) {
                throw new CancellationException();
            }
            if (!Objects.equals(told.getAndSet(done), done)) {
                Platform.runLater(() -> progress.set(done));
            }
        });
        busy.set(true);
        background.run(
                () -> work.apply(solver),
                result -> finish(job, () -> then.accept(result)),
                failure -> finish(job, () -> failed.accept(Failures.describe(failure, "Internal error"))));
    }

    private void start(String label, BiFunction<Solver, Analysis, SolvedWaveforms> work) {
        Analysis analysis = session.analysis.get();
        List<Entry> before = session.entries.get();
        search(
                solver -> work.apply(solver, analysis),
                solved -> {
                    Runnable apply = () -> {
                        session.put(label, session.entry().name(), SolveRequest.keepingParts(solved.entries(), before));
                        session.view.sayAlso(String.join(" ", solved.notes()));
                    };
                    if (!session.entries.get().equals(before)) {
                        session.view.say("The waveform changed meanwhile, so the result was dropped");
                    } else {
                        solved.shortfall()
                                .ifPresentOrElse(
                                        why -> dialogs.ask(
                                                "That cannot be met",
                                                why + ".",
                                                new Dialogs.Answer("Use the nearest", apply)),
                                        apply);
                    }
                },
                dialogs::error);
    }

    private void finish(int job, Runnable then) {
        if (current.get() == job) {
            busy.set(false);
            then.run();
        }
    }
}
