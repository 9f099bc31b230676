package dev.inklut.app.editor.solve;

import dev.inklut.app.core.Analysis;
import dev.inklut.app.core.Goal;
import dev.inklut.app.core.Solved;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.format.Entry;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;

/** Runs one search at a time off the JavaFX thread, and makes its result one step of undo. */
public final class Solving implements AutoCloseable {
    public final BooleanProperty busy = new SimpleBooleanProperty();
    public final DoubleProperty progress = new SimpleDoubleProperty();

    private final Session session;
    private final Dialogs dialogs;
    private final Background background;
    private final AtomicInteger current = new AtomicInteger();

    public Solving(Session session, Dialogs dialogs) {
        this.session = session;
        this.dialogs = dialogs;
        this.background = new Background(failure -> {});
    }

    public void balance() {
        start("Balance", Solved::balanced, false);
    }

    public void revert() {
        start("Solve revert", (solver, analysis) -> Solved.revert(solver, analysis, Solver.NO_LIMIT_MS), false);
    }

    public void row(int row, double level) {
        start("Solve row " + row, (solver, analysis) -> Solved.row(solver, analysis, row, level), false);
    }

    void levels(Controller controller, Kind kind, List<Double> levels, double maxMs) {
        Panel probed = session.probed.get().get(controller);
        start(
                "Solve",
                (solver, analysis) -> new Goal(null, controller, probed, kind, levels, maxMs).solve(solver),
                true);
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

    private void start(String label, BiFunction<Solver, Analysis, Solved> work, boolean fresh) {
        int job = current.incrementAndGet();
        Analysis analysis = session.analysis.get();
        List<Entry> before = session.entries.get();
        AtomicReference<Double> told = new AtomicReference<>(-1.0);
        Solver solver = new Solver(session.profile.get(), done -> {
            if (current.get() != job) {
                throw new CancellationException();
            }
            if (!Objects.equals(told.getAndSet(done), done)) {
                Platform.runLater(() -> progress.set(done));
            }
        });
        busy.set(true);
        background.run(
                () -> work.apply(solver, analysis),
                solved -> finish(job, () -> {
                    Runnable apply = () -> apply(label, solved.entries(), fresh);
                    if (!fresh && !session.entries.get().equals(before)) {
                        session.message.set("The waveform changed meanwhile, so the result was dropped");
                    } else {
                        solved.shortfall()
                                .ifPresentOrElse(
                                        why -> dialogs.ask(
                                                "That cannot be met",
                                                why + ".",
                                                new Dialogs.Answer("Use the nearest", apply)),
                                        apply);
                    }
                }),
                failure -> finish(job, () -> dialogs.error(String.valueOf(failure.getMessage()))));
    }

    private void finish(int job, Runnable then) {
        if (current.get() == job) {
            busy.set(false);
            then.run();
        }
    }

    private void apply(String label, List<Entry> results, boolean fresh) {
        List<Entry> all = new ArrayList<>(session.entries.get());
        String stem = Stream.iterate(1, count -> count + 1)
                .map(count -> "solved" + (count == 1 ? "" : count))
                .filter(name -> Entry.find(all, name) == null && Entry.find(all, name + "_revert") == null)
                .findFirst()
                .orElseThrow();
        for (Entry result : results) {
            Entry old = fresh ? null : Entry.find(all, result.name());
            if (old == null) {
                all.add(fresh ? result.withName(result.name().replace("solved", stem)) : result);
            } else {
                all.set(all.indexOf(old), old.withWaveform(result.waveform()));
            }
        }
        session.change(label, null, fresh ? stem : session.entry().name(), all);
    }
}
