package dev.inklut.app.editor.files;

import dev.inklut.app.core.Analysis;
import dev.inklut.app.core.Outputs;
import dev.inklut.app.core.Store;
import dev.inklut.app.editor.state.Samples;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.plot.PlotFiles;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Folders;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** Opening, saving and exporting, and keeping up with the file on disk. Nothing is lost without a question. */
public final class FileActions implements AutoCloseable {
    private static final int RECENT = 8;

    /** The files with tables in the folder that is open. */
    public final ObjectProperty<List<Path>> folderFiles = new SimpleObjectProperty<>(List.of());

    private final Session session;
    private final Dialogs dialogs;
    private final Choosers choosers;
    private final Background background;
    private final Store settings;
    private final Saver saver;
    private final DiskWatch watch;
    private UnaryOperator<Document> reading = document -> document;

    public FileActions(Session session, Dialogs dialogs, Choosers choosers, Background background, Store settings) {
        this.session = session;
        this.dialogs = dialogs;
        this.choosers = choosers;
        this.background = background;
        this.settings = settings;
        this.saver = new Saver(session, dialogs, background, this::saveAs);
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

    /** Opens a file, or the first with tables in a folder. */
    public void open(Path path) {
        whenSaved(() -> {
            if (Files.isDirectory(path)) {
                session.message.set("Looking for tables in " + path + "…");
                background.run(() -> survey(path), found -> {
                    folderFiles.set(found);
                    open(found.get(0));
                    remember(path);
                });
            } else {
                background.run(() -> withTables(reading.apply(Document.open(path))), document -> show(document, null));
            }
        });
    }

    public void openSample(Controller controller) {
        whenSaved(() -> {
            folderFiles.set(List.of());
            session.load(null, Samples.of(controller), null);
        });
    }

    /** Starts on a document that has been read. */
    public void show(Document document, @Nullable String name) {
        if (!folderFiles.get().contains(document.file())) {
            folderFiles.set(List.of());
        }
        if (document.entries().isEmpty()) {
            session.trace.set(Optional.empty());
            session.trace.set(Optional.of(document));
            session.message.set(document.file().getFileName() + " uploads no table, so there is only its replay");
            remember(document.file());
            return;
        }
        session.load(document, document.entries(), name);
        session.message.set(document.problems().stream()
                .map(problem -> "Not listed, line " + problem.line() + ": " + problem.message())
                .findFirst()
                .orElse(""));
        remember(document.file());
    }

    public List<Path> recent() {
        return settings.get("recent", "").lines().map(Path::of).toList();
    }

    public void save() {
        saver.save(() -> {});
    }

    public void saveAs() {
        saveAs(() -> {});
    }

    /** Goes on at once if nothing would be lost, and else after asking. */
    public void whenSaved(Runnable then) {
        if (!session.dirty.get()) {
            then.run();
            return;
        }
        dialogs.ask(
                "Save the changes to " + session.title() + "?",
                "They are lost otherwise.",
                new Dialogs.Answer("Save", () -> saver.save(then)),
                new Dialogs.Answer("Discard", () -> {
                    session.load(
                            session.document.get().orElse(null),
                            session.saved(),
                            session.entry().name());
                    then.run();
                }));
    }

    public void export(Export form) {
        Entry entry = session.entry();
        choosers.save(
                        "Export " + entry.name(),
                        entry.name().replaceAll("[^\\p{L}\\p{N}_-]+", "_") + "." + form.extension())
                .ifPresent(file -> write(
                        file,
                        () -> SafeFiles.write(file, form.write(entry)),
                        form.leftOut(entry.waveform()).map(note -> "; " + note).orElse("")));
    }

    public void exportPlot() {
        Analysis analysis = session.analysis.get();
        choosers.save("Export the timeline as SVG or PNG", "timeline.svg")
                .ifPresent(file -> write(file, () -> PlotFiles.timeline(analysis, file), ""));
    }

    public void chooseProfile() {
        choosers.open("Use a panel's profile", "json").ifPresent(this::useProfile);
    }

    /** Predicts with the profile in a file, now and at later starts; null goes back to estimates. */
    public void useProfile(@Nullable Path file) {
        background.run(
                () -> {
                    settings.put(Map.of("profile", ""));
                    Profile profile = file == null ? Profile.UNCALIBRATED : Profiles.read(file);
                    settings.put(Map.of(
                            "profile", file == null ? "" : file.toAbsolutePath().toString()));
                    return profile;
                },
                session.profile::set);
    }

    @Override
    public void close() {
        watch.close();
    }

    private void write(Path file, Runnable writing, String note) {
        Optional<Path> open = session.document.get().map(Document::file);
        background.run(
                () -> {
                    open.ifPresent(source -> Outputs.refuseToOverwrite(file, source));
                    writing.run();
                    return file;
                },
                written -> session.message.set("Exported " + written + note));
    }

    private void saveAs(Runnable then) {
        List<Entry> entries = session.entries.get();
        choosers.save("Save as an Inklut document", session.title().replaceFirst("\\.\\w+$", "") + ".json")
                .ifPresent(file -> background.run(
                        () -> {
                            if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
                                throw new InputException(file
                                        + ": an Inklut document's name must end in .json; for source code, use Export");
                            }
                            SafeFiles.write(file, Export.document(entries));
                            return Document.open(file);
                        },
                        document -> {
                            session.markSaved(document, entries);
                            session.message.set("Saved " + file);
                            remember(file);
                            then.run();
                        }));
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

    private List<Path> survey(Path folder) {
        List<Path> found = new ArrayList<>();
        List<InputException> faults = new ArrayList<>();
        Folders.scan(
                folder,
                document -> {
                    if (!document.entries().isEmpty()) {
                        found.add(document.file());
                    }
                },
                faults::add,
                (done, total) -> {
                    if (done % 200 == 0) {
                        Platform.runLater(
                                () -> session.message.set("Looking for tables: " + done + " of " + total + " files"));
                    }
                });
        if (found.isEmpty()) {
            throw new InputException(folder + ": no waveform table was found in it"
                    + (faults.isEmpty() ? "" : "; " + faults.get(0).getMessage()));
        }
        return found;
    }
}
