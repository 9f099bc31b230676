package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.check.Finding;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Export;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeView;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditingTest extends EditorRig {
    @Test
    void theMainJobFromADragToExportedC() throws IOException {
        assertThat(text("#level-2")).isEqualTo("0.79");
        press(KeyCode.SHIFT).drag(at(2, 30, 0)).dropTo(at(2, 75, 0)).release(KeyCode.SHIFT);
        assertThat(session.waveform().timing(0, 0).frames()).containsExactly(2, 13, 10, 0);
        assertThat(List.of(text("#level-2"), text("#frames-0-0-1"), text("#byte-51")))
                .containsExactly("0.95", "13", "0D");
        Finding shown = session.analysis.get().findings().get(0);
        assertThat(shown.rule()).isEqualTo("net-drive");
        assertThat(text("#findings .finding")).isEqualTo(shown.headline()).containsIgnoringCase("V·ms");

        clickOn("#try");
        await(() ->
                text("#message").startsWith("gray pass: BUSY 205 ms, predicted 205 ms (LUT 125 ms + power 80 ms) ·"));
        // Row 2 is now the lightest of the three grays, and still draws the middle one.
        assertThat(grayAtBar(2)).isCloseTo(Lightness.toSrgb(0.95), within(2));
        clickOn("#revert");
        await(() -> text("#message").matches("revert: BUSY.*net drive.*"));
        assertThat(grayAtBar(2)).isLessThan(20);

        chosen = folder.resolve("out.h");
        clickOn("#exportButton").clickOn("C array…");
        await(() -> Files.exists(chosen));
        assertThat(Tools.compiledByGcc(folder, Files.readString(chosen), "lut_grayscale"))
                .isEqualTo(Bytes.hex(session.waveform()));
    }

    @Test
    void aDragUpChangesTheRailAndIsOneStepOfUndo() {
        Waveform before = session.waveform();
        drag(at(3, 55, -15)).moveTo(at(3, 55, 15)).dropTo(at(3, 55, 5));
        assertThat(text("#rail-3-0-2")).isEqualTo("VSH2");
        assertThat(lookup("#byte-30").query().getPseudoClassStates()).contains(PseudoClass.getPseudoClass("linked"));
        push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(session.waveform()).isEqualTo(before);
        assertThat(session.dirty.get()).isFalse();
        clickOn("#redoButton");
        assertThat(session.waveform().rail(3, 0, 2)).isEqualTo(Rail.VSH2);
    }

    @Test
    void theKeyboardEditsTheGridAndTheBytes() {
        clickOn("#rail-3-0-2")
                .type(KeyCode.RIGHT)
                .write("1")
                .type(KeyCode.DOWN, KeyCode.DOWN)
                .write("12")
                .type(KeyCode.RIGHT)
                .write("+")
                .type(KeyCode.DOWN)
                .write("-");
        assertThat(session.waveform().rail(3, 0, 3)).isEqualTo(Rail.VSH1);
        assertThat(session.waveform().timing(0, 0)).isEqualTo(Timing.of(List.of(2, 4, 10, 12), 2, 0xF));
        clickOn("#byte-10").write("c0");
        assertThat(text("#rail-1-0-0")).isEqualTo("VSH2");
        clickOn("#setting-VSL").type(KeyCode.DOWN, KeyCode.ENTER);
        await(() -> session.waveform().value(Setting.VSL) == -15.5);
        IntStream.range(0, 6).forEach(step -> clickOn("#undoButton"));
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void groupsAreDuplicatedInsertedMovedAndDeleted() {
        clickOn("#rail-1-0-0")
                .clickOn("#duplicateGroup")
                .clickOn("#insertGroup")
                .clickOn("#groupEarlier");
        assertThat(IntStream.range(0, 3)
                        .mapToLong(group -> session.waveform().timing(0, group).framesPlayed()))
                .containsExactly(1L, 16L, 16L);
        clickOn("#deleteGroup");
        assertThat(session.waveform().frames()).isEqualTo(32);
    }

    @ParameterizedTest
    @CsvSource({"ssd1680,#pair-0-0,80", "uc8179,#runs-1-0,80"})
    void theOtherControllersArePastedEditedAndCopied(String controller, String cell, int frames) {
        interact(() -> Clipboard.getSystemClipboard()
                .setContent(Map.of(DataFormat.PLAIN_TEXT, Export.C.text(Project.sampleEntry(controller, "gray4")))));
        push(KeyCode.SHORTCUT, KeyCode.V);
        interact(() -> lookup(cell).query().requestFocus()).write("5");
        assertThat(session.waveform().frames()).isEqualTo(frames);
        assertThat(session.waveform().rail(2, 1, 0)).isEqualTo(Rail.VSH1);
        double ms = 0.4 * session.waveform().durationMs();
        drag(at(2, ms, 15)).dropTo(at(2, ms, 0));
        assertThat(session.waveform().rail(2, 1, 0)).isEqualTo(Rail.VSS);
        push(KeyCode.SHORTCUT, KeyCode.C);
        await(() -> Document.paste(Clipboard.getSystemClipboard().getString())
                .get(0)
                .waveform()
                .equals(session.waveform()));
    }

    @Test
    void aFindingLeadsToItsCauseAndAnErrorIsOnlyTriedByForce() {
        setFrames("0-0-2", "99");
        clickOn("#findings .finding");
        assertThat(session.view.selection.get()).isEqualTo(Place.row(2));
        assertThat(text("#advice")).contains("Add 445 ms of VSH1");
        clickOn("#runs-0-0").write("4");
        type(KeyCode.F5);
        answer("Force");
        await(() -> text("#message").startsWith("gray pass"));
    }

    @Test
    void onEveryEditTriesWithoutBeingAsked() {
        clickOn("#panelButton").clickOn("#everyEdit").clickOn("Phases");
        await(() -> text("#message").startsWith("gray pass: BUSY 160 ms"));
        setFrames("0-0-2", "8");
        await(() -> text("#message").matches("gray pass: BUSY (70|150) ms.*"));
    }

    @Test
    void scrubbingShowsTheGlassAtThatMoment() {
        clickOn("lut_gray4");
        await(() -> grayAtBar(0) < 10);
        clickOn("#try");
        await(() -> text("#moment").equals("Virtual panel"));
        interact(() -> lookup("#scrub").<Slider>query().setValue(0.58));
        assertThat(grayAtBar(0)).as("the black bar, mid-flash").isGreaterThan(240);
    }

    @Test
    void nothingIsCutOffAt1280By720AndEveryControlHasAName() {
        assertThat(List.of(stage.getScene().getWidth(), stage.getScene().getHeight()))
                .containsExactly(1280.0, 720.0);
        assertThat(lookup(node -> node instanceof Text text
                                && text.getText().endsWith("...")
                                && Stream.iterate(node, Objects::nonNull, Node::getParent)
                                        .allMatch(Node::isVisible))
                        .<Text>queryAll())
                .extracting(Text::getText)
                .isEmpty();
        assertThat(lookup(node -> node instanceof ComboBox
                                || node instanceof TreeView
                                || node instanceof TextField
                                || node instanceof Slider)
                        .<Node>queryAll())
                .filteredOn(node -> !(node.getParent() instanceof ComboBox || node.getParent() instanceof Spinner))
                .isNotEmpty()
                .allSatisfy(node -> assertThat(node.getAccessibleText()).isNotBlank());
    }

    @Test
    void helpCopiesWhatABugReportNeeds() {
        type(KeyCode.F5);
        await(() -> text("#message").contains("gray pass"));
        clickOn("_Help").clickOn("#diagnostics");

        await(() -> Clipboard.getSystemClipboard().getString().matches("(?s)Inklut .*Java .*starting: gray pass.*"));
    }

    @Test
    void aWindowThatFallsToTheDefaultOfGtkGetsItsSizeBack() {
        interact(() -> {
            stage.setWidth(200);
            stage.setHeight(200);
            assertThat(stage.getWidth()).isEqualTo(200);
        });

        await(() -> stage.getScene().getWidth() == 1280 && stage.getScene().getHeight() == 720);
    }

    private int grayAtBar(int bar) {
        Image image = lookup("#preview").<ImageView>query().getImage();
        return image == null
                ? 128
                : image.getPixelReader().getArgb((int) (image.getWidth() * (0.1 + 0.2 * bar)), 2) & 0xFF;
    }
}
