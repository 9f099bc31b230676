package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.state.Samples;
import dev.inklut.model.format.Export;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Spinner;
import javafx.scene.control.TreeView;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;

/** The window gives room to what the user came for, and loses nothing on the way. */
class NextStepTest extends EditorRig {
    @Test
    void aPortraitPageGetsTheWindowsHeightAndStandsUprightInSolve() {
        chosen = Project.ROOT.resolve("samples/page.png");
        push(KeyCode.SHORTCUT, KeyCode.U).clickOn("#glassTab");
        await(() -> text("#scale").matches("(6[5-9]|7\\d)%"));
        assertThat(lookup((Node node) -> node instanceof Spinner).queryAll()).hasSize(1);

        clickOn("#solveButton");
        await(() -> result().map(image -> image.getWidth() > image.getHeight()).orElse(false));
        assertThat(lookup("#limit").query().getParent().isVisible()).isFalse();
        clickOn("#oneToOne");
        await(() -> result().map(image -> image.getWidth() < image.getHeight()).orElse(false));
    }

    @Test
    void theGridOfAnSsd1680FitsWithItsRates() {
        interact(() -> session.load(null, Samples.of(Controllers.SSD1680), null));
        await(() -> lookup("#pair-0-0").tryQuery().isPresent());
        Node grid = lookup("#grid").lookup(".phases").query();
        assertThat(grid.getLayoutBounds().getHeight())
                .isLessThanOrEqualTo(
                        grid.getParent().getParent().getLayoutBounds().getHeight());
    }

    @Test
    void undoBringsBackASavedEditThatACheckoutReplaced() throws IOException {
        byte[] original = Files.readAllBytes(firmware);
        setFrames("0-0-2", "9");
        Waveform edited = session.waveform();
        clickOn("#save");
        await(() -> !session.dirty.get());
        Files.write(firmware, original);
        await(() -> !session.waveform().equals(edited));
        clickOn("#undoButton");
        assertThat(session.waveform()).isEqualTo(edited);
    }

    @Test
    void cancellingASwitchOfFilesLeavesTheOpenLutMarked() throws IOException {
        Files.writeString(folder.resolve("other.h"), Export.C.text(Project.sampleEntry("uc8179", "gray4")));
        chosen = folder;
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
        await(() -> text("#count").startsWith("5 LUTs"));
        interact(() -> session.edit("Edit", lut -> lut.withTiming(0, 0, timing -> timing.withFrames(0, 9))));
        TreeView<?> tree = lookup((Node node) -> node instanceof TreeView).query();
        interact(tree::requestFocus);
        type(KeyCode.END, KeyCode.ENTER);
        answer("Cancel");
        assertThat(tree.getSelectionModel().getSelectedItem().getValue().toString())
                .contains("table=" + session.entry().name() + ",");
    }

    private Optional<Image> result() {
        return lookup("#newGlass")
                .tryQuery()
                .map(pane -> ((ImageView) ((Pane) pane).getChildren().get(0)).getImage());
    }
}
