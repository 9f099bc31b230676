package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.state.Samples;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

class ControllersTest extends EditorRig {
    private void open(Path file) {
        Document document = Document.open(file);
        interact(() -> session.load(document, document.entries(), null));
    }

    private void set(String box, Object value) {
        pick(box, value::equals);
    }

    @Test
    void everyControllersSampleIsEditedInTheGrid() {
        for (Controller controller : Controllers.ALL) {
            interact(() -> session.load(null, Samples.of(controller), null));
            WaitForAsyncUtils.waitForFxEvents();
            int row = controller.hasRow(0) ? 0 : 1;
            setFrames(row + "-0-0", "7");
            assertThat(session.waveform().timing(row, 0).frames().get(0))
                    .as(controller.id())
                    .isEqualTo(7);
            assertThat(lookup("#rail-4-0-0").tryQuery().isPresent()).isEqualTo(controller.hasRow(Row.VCOM));
        }
    }

    @Test
    void anAmbiguousTableIsSavedOnlyOnceItsControllerIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("unsure.c"), Project.AMBIGUOUS);
        open(file);
        String likeliest = session.waveform().controller().id();
        assertThat(lookup("#chip").<ComboBox<String>>query().getValue()).isEqualTo(likeliest + "?");
        setFrames("0-0-1", "7");
        push(KeyCode.SHORTCUT, KeyCode.S);
        answer("Cancel");
        assertThat(file).hasContent(Project.AMBIGUOUS);

        set("#chip", likeliest);
        await(() -> !session.analysis.get().provenance().isAmbiguous());
        push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> !session.dirty.get());
        assertThat(Document.open(file)
                        .readAs(likeliest)
                        .only()
                        .waveform()
                        .timing(0, 0)
                        .frames()
                        .get(1))
                .isEqualTo(7);
    }

    @Test
    void anotherControllerReadsTheBytesAnewAndSaysWhy() {
        open(Project.CASES.resolve("register-writes.cpp"));

        set("#chip", "uc8176");
        await(() -> session.waveform().controller().id().equals("uc8176"));
        assertThat(session.dirty.get()).isFalse();
        clickOn("#why");
        await(() -> lookup((Node node) ->
                        node instanceof Label label && label.getText().contains("your choice names the UC8176"))
                .tryQuery()
                .isPresent());
    }

    @Test
    void anAssumedRegisterIsSetBesideTheEvidence() {
        open(Project.CASES.resolve("seven-byte-groups.cpp"));
        double assumedMs = session.waveform().durationMs();
        push(KeyCode.SHORTCUT, KeyCode.E);
        focus("#evidence-PLL");
        assertThat(text("#evidence")).contains("assumed");
        type(KeyCode.DOWN, KeyCode.DOWN);
        await(() -> !session.waveform().isRateAssumed() && session.waveform().durationMs() != assumedMs);
        assertThat(lookup("#evidence-PLL").<Node>query().getStyleClass()).contains("assumed-false");
    }

    @Test
    void aRateIsSavedIntoItsCallAndAnAssumedRegisterLooksAssumed() throws IOException {
        Project.copyCases(folder);
        open(folder.resolve("register-writes.cpp"));

        set("#setting-PLL", 0x3C);
        await(session.dirty::get);
        push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> !session.dirty.get());
        assertThat(Document.open(folder.resolve("register-writes.cpp"))
                        .only()
                        .waveform()
                        .hz(0))
                .isEqualTo(50);
        assertThat(lookup("#setting-PLL").<Node>query().getStyleClass()).contains("assumed-false");

        open(folder.resolve("seven-byte-groups.cpp"));
        assertThat(lookup("#setting-PLL").<Node>query().getStyleClass()).contains("assumed-true");
    }

    @Test
    void aProbesRatesAreKeptInAPanelFileAndThenGiveTheTimes() {
        chosen = folder.resolve("mine.json");
        clickOn("#panelMenu").clickOn("#probe");
        answer("Save a panel file");

        await(() -> text("#summary").contains("(measured rate)"));
        assertThat(Panels.byIdOrFile(chosen.toString()).measured().hz()).hasSize(15);
        assertThat(session.dirty.get()).isFalse();
        setFrames("0-0-2", "11");
        push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> !session.dirty.get());
    }

    @Test
    void everyControllersSampleIsTriedOnItsPanel() {
        for (Controller controller : Controllers.ALL) {
            interact(() -> {
                session.load(null, Samples.of(controller), null);
                session.view.say("");
            });
            type(KeyCode.F5);
            await(() -> text("#message").startsWith("gray pass: BUSY"));
        }
    }

    @Test
    void aThreeColourTableHasNoGraysAndNoPreview() {
        Waveform coloured = Controllers.carry(
                Project.sample("uc8151", "gray4"), Controllers.inThreeColours(Controllers.byId("uc8151")));
        interact(() -> session.load(null, List.of(Entry.of("red", coloured)), null));

        assertThat(lookup("#coloured").<Node>query().isVisible()).isTrue();
        assertThat(lookup("#preview").<ImageView>query().getImage()).isNull();
        type(KeyCode.F5);
        await(() -> lookup((Node node) -> node instanceof Label label
                        && label.getText().contains("no driver for the UC8151 in three colours"))
                .tryQuery()
                .isPresent());
    }
}
