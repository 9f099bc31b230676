package dev.inklut.app.editor.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.analysis.TableChange;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.DialogPane;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testfx.api.FxToolkit;

/**
 * Plays seeded sequences of edits, saves, changes on disk, switches, quits and crashes, with the editor's real dialogs.
 * The last edit of each LUT must always be open, in a file, or given up with a button that says so.
 */
class NoWorkIsLostTest implements Choosers {
    private static final int STEPS = 45;
    private static final Set<String> DESTRUCTIVE = Set.of("Discard", "Reload", "Save mine", "Save only what fits");

    @TempDir
    Path folder;

    /** The edits that must not be lost, by the name of their LUT. */
    private final Map<String, Waveform> owed = new HashMap<>();

    /** What others wrote into the open file, and a save must keep. */
    private final Map<String, Waveform> theirs = new HashMap<>();

    private final List<Path> written = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private final List<Throwable> failures = new ArrayList<>();
    private Random random;
    private List<Path> sources;
    private Session session;
    private Background background;
    private FileActions files;
    private Recovery recovery;
    private Dialogs dialogs;
    private boolean quit;
    private int edits;

    @AfterEach
    void close() {
        onFx(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        stop();
        System.setProperty(
                "inklut.home", Project.ROOT.resolve("app/target/test-home").toString());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void everyEditIsSavedRecoverableOrDiscardedOnPurpose(long seed) throws Exception {
        FxToolkit.registerPrimaryStage();
        Platform.setImplicitExit(false);
        System.setProperty("inklut.home", folder.resolve("home").toString());
        random = new Random(seed);
        sources = List.of(
                Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("one.cpp")),
                Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("two.cpp")));
        start();
        for (int step = 0; step < STEPS; step++) {
            act();
            answerEverything();
            if (quit) {
                stop();
                assertThat(drafts()).as("%s", story).isEmpty();
                start();
            }
            assertNothingIsLost();
        }
        assertThat(failures).isEmpty();
    }

    private void act() throws IOException {
        int kind = random.nextInt(13);
        story.add("step " + kind);
        switch (kind) {
            case 0, 1, 2 -> edit(this::withNewFrames);
            case 3 -> edit(table -> withNewFrames(table).withSetting(Setting.VSH1, 0x3C + random.nextInt(4)));
            case 4 -> {
                onFx(() -> session.add("Duplicate", List.of(anyEntry())));
                onFx(() -> session.edit("Edit", this::withNewFrames));
                owed.put(session.entry().name(), session.waveform());
            }
            case 5, 6 -> changeOnDisk();
            case 7, 8 -> onFx(files::save);
            case 9 -> onFx(() -> files.open(sources.get(random.nextInt(2))));
            case 10 -> onFx(() -> files.whenSaved(() -> quit = true));
            case 11 -> checkOutAndUndo();
            default -> crash();
        }
    }

    private void edit(UnaryOperator<Waveform> change) {
        onFx(() -> {
            session.select(anyEntry().name());
            session.edit("Edit", change);
        });
        owed.put(session.entry().name(), session.waveform());
    }

    private Entry anyEntry() {
        return session.entries.get().get(random.nextInt(session.entries.get().size()));
    }

    /** No two edits give the same LUT. */
    private Waveform withNewFrames(Waveform table) {
        edits++;
        return table.withTiming(0, 3, timing -> timing.withFrames(0, edits));
    }

    /** Someone else changes a LUT whose last edit is not one that was saved from here. */
    private void changeOnDisk() {
        Document disk = Document.open(session.document.get().orElseThrow().file());
        // Half the time it is the LUT that was edited last, so that conflicts are common.
        Entry victim = Optional.ofNullable(
                        Entry.find(disk.entries(), session.entry().name()))
                .filter(unused -> random.nextBoolean())
                .orElse(disk.entries().get(random.nextInt(disk.entries().size())));
        owed.remove(victim.name(), victim.waveform());
        Entry changed = victim.withWaveform(withNewFrames(victim.waveform()));
        disk.rewrite(disk.entries().stream()
                        .map(entry -> entry.equals(victim) ? changed : entry)
                        .toList())
                .save();
        theirs.put(disk.file() + victim.name(), changed.waveform());
    }

    /** A saved edit is overwritten on disk, as by git, and the file is reloaded. Undo must bring the edit back. */
    private void checkOutAndUndo() {
        Document old = Document.open(session.document.get().orElseThrow().file());
        if (session.dirty.get() || !old.equals(session.document.get().orElseThrow())) {
            return;
        }
        edit(this::withNewFrames);
        Waveform edited = session.waveform();
        onFx(files::save);
        answerEverything();
        if (session.dirty.get() || !session.document.get().orElseThrow().file().equals(old.file())) {
            return;
        }
        Document.open(old.file()).rewrite(old.entries()).save();
        onFx(() -> session.rebase(Document.open(old.file())));
        assertThat(waveforms(session.entries.get())).as("%s", story).doesNotContain(edited);
        onFx(session::undo);
        assertThat(session.waveform()).as("%s", story).isEqualTo(edited);
        story.add("checked out");
    }

    private void crash() throws IOException {
        stop();
        for (File draft : drafts()) {
            Files.move(draft.toPath(), draft.toPath().resolveSibling("1-1.json"));
        }
        start();
        onFx(() -> recovery.offer(dialogs));
        settle();
        buttons().stream().filter(Button::isDefaultButton).forEach(restore -> onFx(restore::fire));
        settle();
        // Restored edits stand over later changes on disk, which the status bar says.
        theirs.clear();
    }

    private void answerEverything() {
        for (settle(); !buttons().isEmpty(); settle()) {
            List<Button> buttons = buttons();
            Button usual =
                    buttons.stream().filter(Button::isDefaultButton).findFirst().orElseThrow();
            assertThat(usual.getText()).isNotIn(DESTRUCTIVE);
            // The ways out come less often, so that the later questions are reached.
            List<Button> onward = buttons.stream()
                    .filter(button -> !Set.of("Cancel", "Discard").contains(button.getText()))
                    .toList();
            List<Button> among = random.nextInt(4) == 0 ? buttons : onward;
            Button pressed = among.get(random.nextInt(among.size()));
            story.add(pressed.getText());
            List<Entry> before = session.entries.get();
            onFx(pressed::fire);
            settle();
            switch (pressed.getText()) {
                case "Discard" -> before.forEach(entry -> owed.remove(entry.name(), entry.waveform()));
                case "Save mine" -> theirs.clear();
                case "Keep the voltages", "Reorder the rows" -> forgiveRemedy(before);
                case "Reload" -> assertReloadCanBeUndone(before);
                default -> {}
            }
        }
    }

    /** A remedy is an edit that the user asked for, so the version before it is no longer owed. */
    private void forgiveRemedy(List<Entry> before) {
        TableChange.between(before, session.entries.get()).forEach(change -> owed.remove(change.name()));
    }

    private void assertReloadCanBeUndone(List<Entry> before) {
        onFx(session::undo);
        List<Waveform> undone = waveforms(session.entries.get());
        assertThat(undone)
                .as("%s", story)
                .containsAll(
                        waveforms(before).stream().filter(owed::containsValue).toList());
        onFx(session::redo);
        owed.entrySet()
                .removeIf(each -> undone.contains(each.getValue())
                        && !waveforms(session.entries.get()).contains(each.getValue())
                        && theirs.containsKey(
                                session.document.get().orElseThrow().file() + each.getKey()));
    }

    private void assertNothingIsLost() {
        List<Waveform> inFiles = Stream.concat(sources.stream(), written.stream())
                .filter(Files::exists)
                .flatMap(file -> waveforms(Document.open(file).entries()).stream())
                .toList();
        // Once an edit is in a file, it is the user's to keep or to change.
        owed.values().removeAll(inFiles);
        assertThat(waveforms(session.entries.get())).as("%s", story).containsAll(owed.values());
        Path open = session.document.get().orElseThrow().file();
        session.saved().forEach(entry -> theirs.remove(open + entry.name(), entry.waveform()));
        assertThat(inFiles).as("%s", story).containsAll(theirs.values());
    }

    private void start() {
        quit = false;
        onFx(() -> {
            session = new Session();
            dialogs = new Dialogs(new Stage());
            background = new Background(failures::add);
            files = new FileActions(
                    session,
                    dialogs,
                    this,
                    background,
                    new ValueStore(folder.resolve("settings.json"), "inklut-settings"));
            files.previewSaves.set(random.nextBoolean());
            recovery = new Recovery(session, files, background);
            files.show(Document.open(sources.get(0)), null);
        });
    }

    private void stop() {
        onFx(() -> {
            files.close();
            recovery.close();
            background.close();
        });
    }

    private static File[] drafts() {
        return Objects.requireNonNullElse(
                HomeFolder.folder().resolve("recovery").toFile().listFiles(), new File[0]);
    }

    /** Lets the background and the JavaFX thread hand work to each other for more rounds than any save takes. */
    private void settle() {
        for (int round = 0; round < 12; round++) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            background.run(() -> true, done::complete);
            done.join();
        }
    }

    private static List<Button> buttons() {
        return CompletableFuture.supplyAsync(
                        () -> Window.getWindows().stream()
                                .flatMap(window -> Stream.ofNullable(window.getScene()))
                                .flatMap(scene -> Stream.ofNullable((DialogPane) scene.lookup(".dialog-pane")))
                                .flatMap(pane -> pane.getButtonTypes().stream().map(pane::lookupButton))
                                .map(Button.class::cast)
                                .toList(),
                        Platform::runLater)
                .join();
    }

    private static List<Waveform> waveforms(List<Entry> entries) {
        return entries.stream().map(Entry::waveform).toList();
    }

    private static void onFx(Runnable work) {
        CompletableFuture.runAsync(work, Platform::runLater).join();
    }

    @Override
    public Optional<Path> open(String title, String... extensions) {
        return Optional.empty();
    }

    @Override
    public Optional<Path> folder(String title) {
        return Optional.empty();
    }

    /** One chooser in four is cancelled. */
    @Override
    public Optional<Path> save(String title, String suggestedName) {
        if (random.nextInt(4) == 0) {
            return Optional.empty();
        }
        written.add(folder.resolve(written.size() + suggestedName));
        return Optional.of(written.get(written.size() - 1));
    }
}
