package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.plot.Viewport;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.format.Document;
import dev.inklut.model.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The real window on a copy of the sample firmware, driven with mouse and keys. */
abstract class EditorRig extends FxRobot implements Choosers {
    @TempDir
    Path folder;

    Path firmware;
    Path chosen;
    Stage stage;
    Session session;
    private Set<Thread> earlierThreads;

    @BeforeEach
    void openTheEditor() throws Exception {
        earlierThreads = Thread.getAllStackTraces().keySet();
        FxToolkit.registerPrimaryStage();
        Platform.setImplicitExit(false);
        System.setProperty("inklut.home", folder.resolve("home").toString());
        new ValueStore(HomeFolder.folder().resolve("settings.json"), "inklut-settings")
                .put(Map.of("previewSaves", Boolean.toString(previewsSaves())));
        firmware = Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("firmware.cpp"));
        start(new StartOptions(
                Document.open(firmware), "lut_grayscale", null, null, null, null, null, null, null, null, false));
    }

    /** No thread of the editor's may outlive it, or it would write into the folder while that is removed. */
    @AfterEach
    void closeTheEditor() {
        interact(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals(Background.THREAD_NAME))
                .allMatch(earlierThreads::contains));
        System.setProperty(
                "inklut.home", Project.ROOT.resolve("app/target/test-home").toString());
    }

    /** Most tests save without being shown the lines first. */
    boolean previewsSaves() {
        return false;
    }

    void start(StartOptions start) {
        interact(() -> {
            stage = new Stage();
            session = new Session();
            new Workbench(stage, session, start, this);
            stage.requestFocus();
        });
    }

    /** Ends the editor without a question, and has a new one restore what that left behind. */
    void restoreAfterCrash() throws IOException {
        interact(stage::hide);
        File[] drafts = HomeFolder.folder().resolve("recovery").toFile().listFiles();
        assertThat(drafts).hasSize(1);
        // A draft is offered only if the process in its name is gone.
        Files.move(drafts[0].toPath(), drafts[0].toPath().resolveSibling("1-1.json"));
        start(StartOptions.BARE);
        answer("Restore");
    }

    @Override
    public Optional<Path> open(String title, String... extensions) {
        return Optional.ofNullable(chosen);
    }

    @Override
    public Optional<Path> folder(String title) {
        return Optional.ofNullable(chosen);
    }

    @Override
    public Optional<Path> save(String title, String suggestedName) {
        return Optional.ofNullable(chosen);
    }

    void await(Callable<Boolean> condition) {
        assertThatCode(() -> WaitForAsyncUtils.waitFor(
                        Integer.getInteger("inklut.patience", 120),
                        TimeUnit.SECONDS,
                        () -> WaitForAsyncUtils.asyncFx(condition).get()))
                .doesNotThrowAnyException();
        WaitForAsyncUtils.waitForFxEvents();
    }

    /** Presses a dialog's button, once the dialog is there. */
    void answer(String label) {
        Predicate<Node> isIt = node -> node instanceof Button button
                && label.equals(button.getText())
                && button.getScene().getWindow() != stage;
        await(() -> lookup(isIt).tryQuery().isPresent());
        clickOn(lookup(isIt).<Node>query());
        interact(stage::requestFocus);
    }

    String text(String query) {
        return lookup(query).queryLabeled().getText();
    }

    /** The point of the timeline at a time and a voltage in a row's lane. */
    Point2D at(int row, double ms, double volts) {
        Canvas canvas = lookup("#canvas").query();
        Viewport view = Viewport.of(
                canvas.getWidth(),
                canvas.getHeight(),
                0,
                Viewport.roomyMs(session.waveform().durationMs()),
                session.waveform());
        return canvas.localToScreen(view.x(ms), view.voltsY(row, volts));
    }

    void setFrames(String cell, String digits) {
        clickOn("#frames-" + cell).write(digits);
    }

    <T> void pick(String box, Predicate<T> wanted) {
        interact(() -> {
            ComboBox<T> found = lookup(box).query();
            found.setValue(found.getItems().stream().filter(wanted).findFirst().orElseThrow());
        });
    }

    /** Gives a node the keyboard, once it is there. */
    void focus(String query) {
        await(() -> lookup(query).tryQuery().isPresent());
        interact(() -> {
            Node node = lookup(query).query();
            node.getScene().getWindow().requestFocus();
            node.requestFocus();
        });
    }

    /** All the text under a node. */
    String texts(String query) {
        return lookup(query).queryAll().stream()
                .flatMap(node -> from(node).lookup((Node each) -> each instanceof Text).<Text>queryAll().stream())
                .map(Text::getText)
                .collect(Collectors.joining(" "));
    }
}
