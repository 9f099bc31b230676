package dev.inklut.app.editor.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Merge;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Keeps a copy of unsaved work on disk, and offers the copies of editors that did not close. */
public final class Recovery implements AutoCloseable {
    private static final String FORMAT = "inklut-recovery";

    private final Path folder = HomeFolder.folder().resolve("recovery");
    private final Path own = folder.resolve(nameOf(ProcessHandle.current()));
    private final Session session;
    private final UnkeptReadings readings;
    private final Background background;
    private final PauseTransition due = new PauseTransition(Duration.millis(400));

    /** Unsaved work: the file that it belongs to, what that held, and the edits. */
    private record Draft(Path copy, @Nullable Path file, List<Entry> base, List<Entry> edited) {}

    public Recovery(Session session, FileActions files, Background background) {
        this.session = session;
        this.readings = files.readings;
        this.background = background;
        due.setOnFinished(event -> keep());
        session.entries.addListener((property, was, now) -> due.play());
        session.dirty.addListener((property, was, now) -> due.play());
    }

    /** A process number is used again in time, so the start time goes with it. */
    private static String nameOf(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L) + ".json";
    }

    /** Offers one draft that was left behind; any others wait for later starts. */
    public void offer(Dialogs dialogs) {
        background.run(
                this::orphan,
                found -> found.ifPresent(draft -> dialogs.ask(
                        "Restore unsaved work?",
                        "Inklut ended with unsaved changes to "
                                + (draft.file() == null ? "an untitled document" : draft.file())
                                + ". Cancel keeps them for the next start.",
                        new Dialogs.Answer(
                                "Restore",
                                () -> background.run(() -> reopen(draft), document -> restore(draft, document))),
                        new Dialogs.Answer("Discard", () -> background.run(() -> delete(draft.copy()), unused -> {})))),
                this::complain);
    }

    /** Work that is still unsaved, as when the desktop shuts down, keeps its copy. */
    @Override
    public void close() {
        due.stop();
        keep();
    }

    private void keep() {
        List<Entry> base = readings.without(session.saved());
        List<Entry> edited = session.entries.get();
        String file = session.document
                .get()
                .map(open -> open.file().toAbsolutePath().toString())
                .orElse(null);
        background.run(
                () -> {
                    if (Merge.same(base, edited)) {
                        return delete(own);
                    }
                    ObjectNode root = Json.header(FORMAT, 1).put("file", file);
                    root.set("base", Json.parse(Export.document(base)).tree());
                    root.set("edited", Json.parse(Export.document(edited)).tree());
                    HomeFolder.write(own, Json.write(root));
                    return true;
                },
                unused -> {},
                this::complain);
    }

    private void complain(Throwable failure) {
        session.view.say("Crash recovery: " + failure.getMessage());
    }

    private Optional<Draft> orphan() {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.matches("\\d{1,18}-\\d+\\.json"))
                .filter(name -> ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('-'))))
                        .filter(process -> nameOf(process).equals(name))
                        .isEmpty())
                .map(folder::resolve)
                .findFirst()
                .map(copy -> Json.read(copy, root -> {
                    root.requireFormat(FORMAT, 1);
                    return new Draft(
                            copy,
                            root.find("file").map(node -> Path.of(node.text())).orElse(null),
                            HomeFolder.tables(root.get("base")),
                            HomeFolder.tables(root.get("edited")));
                }));
    }

    /** A file that has gone leaves the work as an untitled document. */
    private static Optional<Document> reopen(Draft draft) {
        try {
            return Optional.ofNullable(draft.file())
                    .map(file -> asBefore(Document.open(file), draft.base()))
                    .filter(document -> !document.entries().isEmpty());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Names again the controllers that had been named. */
    private static Document asBefore(Document opened, List<Entry> base) {
        Document document = opened;
        for (Entry entry : base) {
            Entry read = Entry.find(opened.entries(), entry.name());
            if (read != null
                    && !read.waveform().controller().equals(entry.waveform().controller())) {
                document = document.readAs(
                        entry.name(), entry.waveform().controller().id());
            }
        }
        return document;
    }

    private void restore(Draft draft, Optional<Document> document) {
        List<Entry> onDisk = document.map(Document::entries).orElse(draft.base());
        Merge merge = Merge.of(draft.base(), draft.edited(), onDisk);
        String changed = merge.entries().stream()
                .filter(entry -> !entry.sameAs(Entry.find(onDisk, entry.name())))
                .map(Entry::name)
                .findFirst()
                .orElse("");
        session.load(document.orElse(null), onDisk, changed);
        session.change("Restore", null, changed, merge.entries());
        session.view.say(
                merge.conflicts().isEmpty()
                        ? "Restored; not yet saved"
                        : "Restored over a later change on disk to " + Figures.series(merge.conflicts(), "and")
                                + "; Undo shows that one");
        keep();
        background.run(() -> delete(draft.copy()), unused -> {}, this::complain);
    }

    private static boolean delete(Path file) {
        try {
            return Files.deleteIfExists(file);
        } catch (IOException e) {
            throw SafeFiles.fault(file, "removed", e);
        }
    }
}
