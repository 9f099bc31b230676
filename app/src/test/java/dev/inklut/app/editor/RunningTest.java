package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class RunningTest extends EditorRig {
    @Override
    boolean previewsSaves() {
        return true;
    }

    private void runAndAwaitTheReplay() {
        clickOn("#start");
        await(() -> lookup("#step").tryQuery().isPresent() && text("#step").startsWith("Refresh 2 of 2"));
    }

    private void openThePage() {
        interact(stage::requestFocus);
        push(KeyCode.SHORTCUT, KeyCode.R);
        await(() -> lookup("#program").tryQuery().isPresent());
    }

    private boolean hasTheKeyboard(String id) {
        Node node = lookup(id).query();
        return node.equals(node.getScene().getFocusOwner());
    }

    @Test
    void theLoopIsEditSaveAndRunAgain() throws IOException {
        Tools.require("g++");
        chosen = Files.copy(
                Project.ROOT.resolve("samples/reader/reader.ino"),
                Files.createDirectory(folder.resolve("reader")).resolve("reader.ino"));
        openThePage();
        assertThat(text("#warning")).contains("with your rights");
        await(() -> hasTheKeyboard("#program"));
        clickOn("#chooseProgram");
        runAndAwaitTheReplay();
        assertThat(text("#step")).contains("reader.ino:", "80 ms");
        assertThat(session.title()).isEqualTo("firmware.cpp");
        focus("#commands");
        type(KeyCode.ESCAPE);

        interact(() -> session.edit("Longer", table -> table.withTiming(0, 0, timing -> timing.withFrames(3, 4))));
        clickOn("#save");
        answer("Write it");
        await(() -> !session.dirty.get());
        openThePage();
        assertThat(lookup("#program").<TextField>query().getText()).isEqualTo(chosen.toString());
        await(() -> hasTheKeyboard("#start"));
        runAndAwaitTheReplay();

        assertThat(text("#step"))
                .contains(Figures.ms(session.waveform().durationMs()))
                .doesNotContain(" 80 ms");
        clickOn("#openTable");
        await(() -> session.title().equals("run.trace"));
    }

    @Test
    void aFailureStaysOnThePageAndClosingItStopsAProgram() throws IOException {
        Tools.require("python3");
        chosen = Files.writeString(folder.resolve("main.py"), "import absent");
        openThePage();
        clickOn("#chooseProgram").clickOn("#start");
        await(() -> text("#runStatus").contains("main.py:1: the program failed"));

        Files.writeString(chosen, "import os\nprint(os.getpid())\nwhile True: pass");
        clickOn("#start");
        await(() -> !lookup("#printed").queryTextInputControl().getText().isEmpty());
        long pid = Long.parseLong(lookup("#printed").queryTextInputControl().getText());
        answer("Close");

        await(() -> ProcessHandle.of(pid).isEmpty());
    }
}
