package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Samples;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;

/** Opening and saving, and keeping up with the file on disk. Nothing is lost without a question. */
public final class FileActions implements AutoCloseable {
    private static final int RECENT = 8;

    public final FolderCatalog catalog = new FolderCatalog();

    /** Whether every save into a user's own file first shows its lines. */
    public final BooleanProperty previewSaves = new SimpleBooleanProperty();

    final UnkeptReadings readings;

    private final Session session;

    private final Choosers choosers;
    private final Background background;
    private final ValueStore settings;
    private final CopyWriter copies;
    private final Saver saver;
    private final UnsavedWorkGuard guard;
    private final DiskWatch watch;
    private UnaryOperator<Document> reading = document -> document;

    public FileActions(
            Session session, Dialogs dialogs, Choosers choosers, Background background, ValueStore settings) {
        this.session = session;

        this.choosers = choosers;
        this.background = background;
        this.settings = settings;
        this.readings = new UnkeptReadings(session);
        this.copies = new CopyWriter(session, choosers, background, readings, this::remember);
        this.saver = new Saver(session, dialogs, background, previewSaves, copies);
        this.guard = new UnsavedWorkGuard(session, dialogs, saver, copies, readings);
        previewSaves.set(settings.get("previewSaves", "true").equals("true"));
        previewSaves.subscribe((was, now) -> background.run(
                () -> {
                    settings.put(Map.of("previewSaves", now.toString()));
                    return now;
                },
                unused -> {}));
        this.watch = new DiskWatch(session, background);
    }

    public void open() {
        choosers.open("Open firmware source, JSON, hex, an image, a trace or a capture")
                .ifPresent(this::open);
    }

    public void openFolder() {
        choosers.folder("Open a firmware folder").ifPresent(this::open);
    }

    /** Opens a folder, whose tables are read as a controller's where they have a shape for it. */
    public void open(Path folder, @Nullable String controller) {
        reading = document ->
                controller != null && document.file().startsWith(folder) ? document.readAs(controller) : document;
        open(folder);
    }

    /** Opens a file, or a folder with its first table. */
    public void open(Path path) {
        if (Files.isDirectory(path)) {
            whenSaved(() -> catalog.scan(path, reading, session.ink(), new Opening(path)));
        } else {
            openTable(path, null);
        }
    }

    /** The file is read first, so that nothing is discarded for one that does not open. */
    public void openTable(Path file, @Nullable String name) {
        openTable(file, name, () -> {});
    }

    /** The same, with something to do once it is open. */
    public void openTable(Path file, @Nullable String name, Runnable then) {
        background.run(() -> reading.apply(Document.open(file)), document -> {
            if (document.entries().isEmpty() && document.recording().isEmpty()) {
                offerStart(file, document.problems().isEmpty(), () -> withTables(document));
            } else if (guard.wouldLoseWork() && !document.entries().isEmpty()) {
                // Saving may change the very file, so it is read again.
                whenSaved(() -> openTable(file, name, then));
            } else {
                show(document, name);
                then.run();
            }
        });
    }

    /** Reads a file without opening it. */
    public void read(Path file, Consumer<Document> then) {
        background.run(() -> withTables(reading.apply(Document.open(file))), then);
    }

    /** Reads a file of the user's choice, which must hold a table, without opening it. */
    public void readAnother(Consumer<Document> then) {
        choosers.open("Compare with a LUT in another file")
                .ifPresent(file -> background.run(
                        () -> {
                            Document document = Document.open(file);
                            document.requireEntries();
                            return document;
                        },
                        then));
    }

    public void openSample(Controller controller) {
        begin(Samples.of(controller), () -> session.view.workFor(Optional.empty()));
    }

    /** Starts a new document, which has no file yet. */
    public void begin(List<Entry> entries, Runnable then) {
        whenSaved(() -> {
            catalog.clear();
            session.load(null, entries, null);
            then.run();
        });
    }

    /**
     * Takes source that has no LUT as a place to start from.
     *
     * @param readWhole false if a LUT in it could not be read, which is then the thing to tell
     * @param refusal throws the reason why it cannot be opened
     */
    private void offerStart(Path path, boolean readWhole, Runnable refusal) {
        background.run(
                () -> {
                    Optional<PlainSketch> sketch = readWhole ? PlainSketch.at(path) : Optional.empty();
                    if (sketch.isEmpty()) {
                        refusal.run();
                    }
                    return sketch;
                },
                sketch -> {
                    remember(path);
                    session.view.workFor(sketch);
                });
    }

    /** Starts on a document that has been read. */
    public void show(Document document, @Nullable String name) {
        if (catalog.folder.get().filter(document.file()::startsWith).isEmpty()) {
            catalog.clear();
        }
        if (document.entries().isEmpty()) {
            session.offerReplay(document);
            session.view.say(document.file().getFileName() + " uploads no LUT, so there is only its replay");
            remember(document.file());
            return;
        }
        Optional<Entry> lead = Cycles.onlyLead(document.entries());
        Document home = document.onlySource().orElse(document);
        // A cycle file opens the source that holds its LUTs, so that edits are saved in place.
        List<Entry> entries = home.equals(document)
                ? document.entries()
                : Cycles.playedBy(
                        Cycles.planOf(lead.orElseThrow(), document.entries()).orElseThrow(), home.entries());
        session.view.workFor(Optional.empty());
        session.load(home, entries, name == null ? lead.map(Entry::name).orElse(null) : name);
        session.view.say(document.problems().stream()
                .map(problem -> "Not listed, line " + problem.line() + ": " + problem.message())
                .findFirst()
                .orElse(""));
        if (catalog.folder.get().isEmpty()) {
            remember(document.file());
        }
    }

    public List<Path> recent() {
        return settings.get("recent", "").lines().map(Path::of).toList();
    }

    public void save() {
        saver.save(copied -> {});
    }

    public void saveAs() {
        copies.saveAs(() -> {});
    }

    public void saveCopy() {
        copies.saveCopy(copied -> {});
    }

    /** Goes on at once if nothing would be lost, and else after asking. */
    public void whenSaved(Runnable then) {
        guard.whenSaved(then);
    }

    @Override
    public void close() {
        watch.close();
        catalog.clear();
    }

    private void remember(Path path) {
        String list = Stream.concat(Stream.of(path.toAbsolutePath().normalize()), recent().stream())
                .distinct()
                .limit(RECENT)
                .map(Path::toString)
                .collect(Collectors.joining("\n"));
        background.run(
                () -> {
                    settings.put(Map.of("recent", list));
                    return list;
                },
                unused -> {});
    }

    private static Document withTables(Document document) {
        if (document.recording().isEmpty()) {
            document.requireEntries();
        }
        return document;
    }

    private final class Opening implements FolderCatalog.Listener {
        private final Path folder;

        Opening(Path folder) {
            this.folder = folder;
        }

        @Override
        public void first(Document document) {
            if (!guard.wouldLoseWork()) {
                show(document, null);
            }
            remember(folder);
        }

        @Override
        public void ended(int tables, List<String> faults) {
            if (tables == 0) {
                catalog.clear();
                offerStart(folder, faults.isEmpty(), () -> {
                    throw new InputException(
                            folder + ": no LUT was found in it" + (faults.isEmpty() ? "" : "; " + faults.get(0)));
                });
            } else {
                session.view.say(Figures.count(tables, "LUT") + " in "
                        + Figures.count(catalog.files.get().size(), "file")
                        + (faults.isEmpty() ? "" : ". " + faults.size() + " not listed, such as " + faults.get(0)));
            }
        }
    }
}
