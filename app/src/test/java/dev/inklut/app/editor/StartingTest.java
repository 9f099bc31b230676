package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.PulseText;
import dev.inklut.model.solve.RowPulses;
import dev.inklut.model.waveform.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From no LUT at all to one in the user's own sketch. */
class StartingTest extends EditorRig {
    private static final String DISPLAY =
            "GxEPD2_BW<GxEPD2_290_GDEY029T94, GxEPD2_290_GDEY029T94::HEIGHT> display(GxEPD2_290_GDEY029T94(5, 17, 16, 4));";

    @Test
    void aSketchWithoutALutGetsAFastOneAndTheLinesThatPlayIt() throws IOException {
        Path libraries = Files.createDirectory(folder.resolve("libraries"));
        chosen = Files.createDirectory(folder.resolve("Clock")).resolve("Clock.ino");
        Path sketch = Files.writeString(chosen, "// GxEPD2_213_BN\n" + DISPLAY + "\n");
        clickOn("Open");
        await(() -> lookup("#sketchText").tryQuery().isPresent());
        assertThat(text("#sketchText")).contains("seems to use gdey029t94", "Clock.ino:2");

        clickOn("#first-FAST");
        await(() -> session.entry().name().equals("fast"));
        assertThat(session.entries.get()).hasSize(1);
        assertThat(session.waveform().kind()).isEqualTo(Kind.TRANSITION);
        assertThat(text("#panelButton")).contains("gdey029t94");

        chosen = sketch.resolveSibling("InklutPanel.h");
        clickOn("#exportButton").clickOn("Header for GxEPD2…");
        await(() -> lookup("#linesToAdd").tryQuery().isPresent());
        assertThat(chosen).content().contains("class InklutPanel", "gdey029t94");
        assertThat(lookup("#linesToAdd").<TextArea>query().getText())
                .contains(
                        "line 2 of Clock.ino",
                        "<InklutPanel<GxEPD2_290_GDEY029T94>, GxEPD2_290_GDEY029T94::HEIGHT> display(InklutPanel<GxEPD2_290_GDEY029T94>(5, 17, 16, 4));");
        answer("Run the sketch…");
        await(() -> lookup("#program").tryQuery().isPresent());
        assertThat(lookup("#program").<TextField>query().getText()).isEqualTo(sketch.toString());
        assertThat(lookup("#libraries").<TextField>query().getText()).isEqualTo(libraries.toString());
    }

    @Test
    void aProjectWithAnUnknownPanelIsAStartAndCanBeRun() throws IOException {
        chosen = Files.createDirectories(folder.resolve("project/src")).getParent();
        Files.writeString(chosen.resolve("src/main.cpp"), "GxEPD2_1248 epd;\n");
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
        await(() -> lookup("#sketchText").tryQuery().isPresent());
        assertThat(text("#sketchText")).contains("GxEPD2_1248, which is not among");
        assertThat(lookup("#first-FAST").query().isDisabled()).isTrue();
        clickOn("#runSketch");
        await(() -> lookup("#program").tryQuery().isPresent());
        assertThat(lookup("#program").<TextField>query().getText())
                .isEqualTo(chosen.resolve("src/main.cpp").toString());
    }

    @ParameterizedTest
    @CsvSource({"FOUR_GRAYS,gray4,4", "SMOOTH_TEXT,smooth,4", "SIXTEEN_GRAYS,gray16,16"})
    void eachWishBeginsADocumentForThePanelThatWasSearchedFor(String wish, String name, int shades) {
        choosePanel("waveshare 3.97");
        clickOn("#first-" + wish);
        await(() -> session.document.get().isEmpty());
        assertThat(session.entries.get()).allMatch(entry -> entry.name().startsWith(name));
        assertThat(session.analysis.get().cycle().shades()).isEqualTo(shades);
        assertThat(text("#message")).startsWith("Made for gdem0397t81");
    }

    @Test
    void aLutThatIsDrawnByHandNamesItsRowsByWhatTheyDo() {
        choosePanel("FPC-A005");
        clickOn("#byHand");
        await(() -> session.waveform().frames() == 0);
        clickOn("#pulses-3").write("B25\n").clickOn("#pulses-0").write("W25\n");
        assertThat(List.of(session.rowNames().of(0), session.rowNames().of(3))).containsExactly("white", "black");
        interact(() -> IntStream.range(0, 4)
                .forEach(row ->
                        session.edit("Draw", lut -> new RowPulses(lut, row).with(PulseText.parse("B" + (40 + row))))));
        assertThat(session.rowNames().names()).allMatch(name -> name.startsWith("black"));
    }

    @Test
    void unsavedEditsAreAskedAboutAndSamplesAndRecentFilesAreListed() {
        setFrames("0-0-2", "9");
        clickOn("#new");
        await(() -> lookup("#recent").tryQuery().isPresent());
        assertThat(texts("#recent")).contains("firmware.cpp");
        clickOn(from(lookup("#samples")).lookup("UC8179").<Node>query());
        answer("Discard");
        await(() -> session.waveform().controller().equals(Controllers.UC8179));
    }

    @Test
    void oneExportHoldsTheLutsThatAreTicked() {
        chosen = folder.resolve("luts.py");
        clickOn("#exportButton").clickOn("Sender in Python…");
        clickOn((Node node) -> node instanceof CheckBox box && box.getText().equals("lut_fast"));
        answer("Export");
        await(() -> lookup("#linesToAdd").tryQuery().isPresent());
        assertThat(chosen)
                .content()
                .contains("def lut_grayscale", "def lut_fast_play")
                .doesNotContain("lut_gray4");
    }

    @Test
    void thePanelPaneSearchesAndSetsThePanel() {
        clickOn("#panelButton").write("3.7\n");
        await(() -> text("#panelButton").equals("Panel: ed037tc1 · virtual"));
    }

    private void choosePanel(String words) {
        push(KeyCode.SHORTCUT, KeyCode.N);
        focus("#panelSearch");
        clickOn("#panelSearch").write(words + "\n");
        await(() -> !lookup("#byHand").query().isDisabled());
    }
}
