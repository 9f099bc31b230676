package dev.inklut.app.editor.trials;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PredictedPicture;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.lab.LabNotebook;
import dev.inklut.app.storage.StoredTrial;
import dev.inklut.app.storage.TrialLog;
import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** Remembers each trial, and brings earlier ones back: into the document, into a comparison, or onto the panel. */
public final class TrialHistory implements AutoCloseable {
    private static final int PICTURE_SIDE = 400;

    /** The newest first. */
    final ObjectProperty<List<StoredTrial>> trials = new SimpleObjectProperty<>(List.of());

    final ObjectProperty<List<StoredTrial>> picked = new SimpleObjectProperty<>(List.of());

    /** The id of the trial that alternating has put on the panel; else empty. */
    final StringProperty onPanel = new SimpleStringProperty("");

    final TrialLog log = TrialLog.inHomeFolder();

    private final Session session;
    private final LiveModel live;
    private final Comparison comparison;
    private final Background background;

    public TrialHistory(Session session, LiveModel live, Comparison comparison) {
        this.session = session;
        this.live = live;
        this.comparison = comparison;
        this.background = new Background(failure -> complain(Failures.describe(failure, "Internal error")));
        live.ran.subscribe((was, now) -> now.ifPresent(this::remember));
    }

    /** Changes the log, off the JavaFX thread, and then reads it. */
    void change(Runnable work) {
        change(work, () -> {});
    }

    private void change(Runnable work, Runnable then) {
        background.run(
                () -> {
                    work.run();
                    return log.read(fault -> Platform.runLater(() -> complain(fault)));
                },
                all -> {
                    trials.set(all);
                    then.run();
                });
    }

    /** Keeps charts and their readings in this history. It may be used on any thread. */
    public LabNotebook notebook() {
        return new LabNotebook(
                log,
                note -> Platform.runLater(() -> {
                    session.view.say(Views.sentences(List.of(note)));
                    refresh();
                }));
    }

    /** Shows what has been added to the history meanwhile. */
    public void refresh() {
        change(() -> {});
    }

    /** Hands over the trials that are picked, if those are several, and else all of them, the newest first. */
    public void withCandidates(Consumer<List<StoredTrial>> then) {
        change(() -> {}, () -> then.accept(picked.get().size() > 1 ? picked.get() : trials.get()));
    }

    public static String label(StoredTrial tried) {
        return tried.name() + ", "
                + DateTimeFormatter.ofPattern("d MMM HH:mm:ss", Locale.ENGLISH)
                        .format(tried.time().atZone(ZoneId.systemDefault()));
    }

    /** Into the tables that it came from, if their file is open; else as new ones. */
    public void restore(StoredTrial tried) {
        Entry namesake = Entry.find(session.entries.get(), tried.name());
        if (tried.file().equals(session.path())
                && namesake != null
                && passes(Series.of(namesake, session.entries.get())).equals(passes(tried.entries()))
                && namesake.waveform()
                        .controller()
                        .equals(tried.entries().get(0).waveform().controller())) {
            session.select(tried.name());
            session.put("Restore trial", tried.name(), tried.entries());
        } else if (tried.rivals().isEmpty()) {
            session.add("Restore trial", tried.entries());
        } else {
            session.view.say(tried.name() + " has an ambiguous layout, so it is restored only into " + tried.file());
            return;
        }
        session.view.say(("Restored " + label(tried) + ". " + session.view.message.get()).strip());
    }

    /** Two trials with each other, or one with the open table. */
    void compare() {
        List<Comparison.Other> tables = picked.get().stream()
                .map(tried -> new Comparison.Other(label(tried), tried::analyse))
                .toList();
        if (tables.size() == 1) {
            comparison.offer(tables);
        } else if (tables.size() > 1) {
            comparison.compare(tables.get(0), tables.get(1));
        }
    }

    /** Shows in turn the two trials that are picked; or the one and the open table; or else the last two. */
    public void alternate() {
        change(() -> {}, () -> {
            List<StoredTrial> pair = (picked.get().isEmpty() ? trials.get() : picked.get())
                    .stream().limit(2).toList();
            if (pair.isEmpty()) {
                session.view.say("There is no trial yet to alternate with");
                return;
            }
            StoredTrial last = pair.get(pair.size() - 1);
            Optional<StoredTrial> next = !onPanel.get().equals(last.id())
                    ? Optional.of(last)
                    : pair.stream().filter(tried -> !tried.equals(last)).findFirst();
            try {
                live.attempt(
                        next.map(tried -> tried.analyse(session.ink())).orElse(session.analysis.get()), false, false);
                onPanel.set(next.map(StoredTrial::id).orElse(""));
            } catch (UnsafeTableException e) {
                live.warn(e.offering("restore it and force its trial"));
            } catch (InputException | DeviceException e) {
                live.warn(String.valueOf(e.getMessage()));
            }
        });
    }

    @Override
    public void close() {
        background.close();
    }

    private void remember(LiveModel.Ran ran) {
        Analysis shown = ran.analysis();
        Panel panel = ran.target().panel();
        StoredTrial.Outcome outcome = new StoredTrial.Outcome(
                panel.id(),
                ran.target().link().toString(),
                ran.picture() instanceof TestPattern pattern ? pattern.id() : "own picture",
                ran.refresh().busyMs(),
                ran.refresh().predictedMs());
        double scale = Math.min(1, (double) PICTURE_SIDE / Math.max(panel.width(), panel.height()));
        onPanel.set("");
        change(() -> log.add(
                StoredTrial.of(shown, ran.file(), outcome, ran.time()),
                PredictedPicture.of(shown.played(), panel, ran.picture())
                        .scaled((int) Math.ceil(scale * panel.viewWidth()), (int)
                                Math.ceil(scale * panel.viewHeight()))));
    }

    private static List<String> passes(List<Entry> entries) {
        return entries.stream().filter(Entry::isPass).map(Entry::name).toList();
    }

    private void complain(String fault) {
        session.view.say("History of trials: " + fault);
    }
}
