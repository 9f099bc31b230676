package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.app.analysis.TableChange;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolvePageTest extends EditorRig {
    private void openPage(String table, String task) {
        interact(() -> session.select(table)).push(KeyCode.SHORTCUT, KeyCode.L);
        focus("#task");
        if (lookup("#wish-" + task).tryQuery().isPresent()) {
            focus("#wish-" + task);
            type(KeyCode.SPACE);
        } else {
            pick("#task", each -> each.toString().equals(task));
        }
        awaitResult();
    }

    private void awaitResult() {
        await(() -> !lookup("#working").query().isVisible());
    }

    private String remarks() {
        return textOf("#remarks");
    }

    private String textOf(String field) {
        return lookup(field).queryTextInputControl().getText();
    }

    private double figure(String label) {
        return Double.parseDouble(text(label).split(" ")[0]);
    }

    private void fill(String field, String text) {
        interact(() -> lookup(field).queryTextInputControl().setText(text));
        awaitResult();
    }

    private void assertOneStepOfUndo() {
        await(session.dirty::get);
        interact(stage::requestFocus).push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void aDraggedLevelIsSolvedLikeTheOpenTableAndTakesItsPlace() {
        openPage("lut_gray4", "LIKE");
        Waveform before = session.waveform();
        assertThat(textOf("#levels")).isEqualTo("0 0.27 0.87 1");
        drag("#handle-1").dropBy(-34, 0);
        type(KeyCode.LEFT, 2);
        awaitResult();
        assertThat(session.dirty.get()).isFalse();
        type(KeyCode.ENTER);
        await(session.dirty::get);
        assertThat(session.entry().name()).isEqualTo("lut_gray4");
        assertThat(session.analysis.get().prediction().level(1)).isCloseTo(0.15, within(0.03));
        assertThat(session.waveform().settings()).isEqualTo(before.settings());
        assertOneStepOfUndo();
    }

    @Test
    void anOverlayIsReplacedTogetherWithItsRevert() {
        openPage("lut_grayscale_revert", "LIKE");
        fill("#levels", "0,25 0,5 0,8");
        answer("Use it");
        await(session.dirty::get);
        assertThat(session.entries.get()).hasSize(4);
        assertThat(session.analysis.get().prediction().level(3)).isCloseTo(0.25, within(0.03));
        assertThat(session.analysis.get().findings()).noneMatch(finding -> finding.severity() != Severity.INFO);
        assertOneStepOfUndo();
    }

    @Test
    void aWiderToleranceBuysTimeAndTooLittleTimeIsSaid() {
        openPage("lut_gray4", "GRAYS");
        assertThat(List.of(text("#new-TIME"), text("#new-FLASHES"))).containsExactly("880 ms", "2");
        focus("#tolerance");
        type(KeyCode.RIGHT, 9);
        awaitResult();
        assertThat(figure("#new-TIME")).isLessThan(700);
        focus("#limit");
        type(KeyCode.HOME);
        awaitResult();
        assertThat(remarks()).contains("time limit of 20 ms");
        assertThat(text("#use")).isEqualTo("Use the nearest");
        fill("#levels", "0 gray");
        assertThat(remarks()).contains("'gray' is not a number");
        assertThat(lookup("#use").query().isDisabled()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"lut_grayscale,LIGHTER,0.1", "lut_grayscale,DARKER,-0.1", "lut_gray4,DARKER,-0.1"})
    void graysAreMovedByASmallEdit(String table, String wish, double by) {
        openPage(table, wish);
        double before = session.analysis.get().prediction().level(2);
        Waveform old = session.waveform();
        String promised = textOf("#changes");
        answer("Use it");
        await(session.dirty::get);
        assertThat(session.analysis.get().prediction().level(2)).isCloseTo(before + by, within(0.04));
        int bytes = TableChange.bytesChanged(old, session.waveform());

        assertThat(promised).startsWith(table + ": " + bytes + " byte");
        assertOneStepOfUndo();
    }

    @Test
    void aWishShowsWhatItCostsInTheRevertAndSaysSoAfterwards() {
        setFrames("0-0-2", "11");
        interact(() -> session.select("lut_grayscale_revert"));
        setFrames("0-0-3", "8");
        openPage("lut_grayscale", "LESS_GHOSTING");
        assertThat(figure("#new-GHOSTING")).isLessThan(figure("#old-GHOSTING") / 2);
        assertThat(textOf("#changes")).matches("lut_grayscale_revert: \\d+ bytes differ, 260 ms → .*");
        String promised = text("#new-TIME");
        answer("Use it");
        await(() -> text("#message").startsWith("Also changed lut_grayscale_revert"));
        assertThat(Figures.ms(session.analysis.get().wholeMs())).isEqualTo(promised);
        await(() -> lookup(".badge.edited").queryAll().stream()
                        .filter(Node::isVisible)
                        .count()
                == 2);
    }

    @Test
    void theOtherWishesGiveWhatTheyName() {
        interact(() -> session.select("lut_gray4"));
        interact(() -> session.edit("Edit", table -> table.withSetting(Setting.VSL, 0x2E)));
        openPage("lut_gray4", "BALANCED");
        assertThat(figure("#new-BALANCE")).isLessThan(figure("#old-BALANCE") / 4);
        clickOn("#wish-FASTER");
        awaitResult();
        assertThat(figure("#new-TIME")).isLessThan(0.75 * figure("#old-TIME"));
        clickOn("#wish-MORE_GRAYS");
        awaitResult();
        assertThat(textOf("#levels").split(" ")).hasSize(8);
        assertThat(textOf("#changes")).startsWith("solved_pass1: new");
    }

    @Test
    void anOverlayWithARowToSpareGetsAnotherGrayThere() {
        interact(() -> session.edit("Edit", table -> table.withRowsFrom(row -> row == 2 ? 0 : row)));
        openPage("lut_grayscale", "MORE_GRAYS");
        answer("Use it");
        await(() -> session.analysis.get().levels().size() == 5);
        assertThat(session.analysis.get().partner()).isNotNull();
    }

    @Test
    void mostKeepsTheLevelsThatWereTypedAndShowsAllSixteen() {
        openPage("lut_gray4", "GRAYS");
        fill("#levels", "0 0.21 0.77 1");
        clickOn("#sixteen");
        assertThat(textOf("#levels").split(" ")).hasSize(16).contains("0.21", "0.77");
        assertThat(lookup("#levels .scroll-bar").<Node>queryAll()).noneMatch(Node::isVisible);
        focus("#levels");
        type(KeyCode.TAB);
        assertThat(lookup("#limit").query().isFocused()).isTrue();
        type(KeyCode.ESCAPE);
        await(() -> lookup("#levels").tryQuery().isEmpty());
    }

    @Test
    void aPageTurnSaysHowOftenToRefreshAndBeginsADocument() {
        openPage("lut_gray4", "TURN");
        assertThat(text("#new-FLASHES")).isEqualTo("0");
        assertThat(remarks()).contains("full refresh");
        answer("Use it");
        await(() -> text("#name-1").equals("1  black → white"));
        assertThat(session.entries.get()).hasSize(1);
        assertThat(session.document.get()).isEmpty();
    }

    @Test
    void sixteenGraysArePreviewedTriedAndExportedAsOneWaveform() throws IOException {
        openPage("lut_gray4", "GRAYS");
        clickOn("#alone").clickOn("#sixteen");
        answer("Use it");
        await(() -> String.valueOf(text("#passes")).startsWith("16 levels in"));
        await(() -> {
            Image image = lookup("#preview").<ImageView>query().getImage();
            return IntStream.range(0, 16)
                            .map(bar -> image.getPixelReader().getArgb((int) (image.getWidth() * (bar + 0.5) / 16), 2))
                            .distinct()
                            .count()
                    == 16;
        });
        type(KeyCode.F5);
        await(() -> text("#message").startsWith("pass 5: BUSY"));
        chosen = folder.resolve("epd.c");
        clickOn("#exportButton").clickOn("Driver in C…");
        answer("Export");
        answer("Close");
        assertThat(chosen).content().contains("#define EPD_SHADES 16");
        assertOneStepOfUndo();
    }

    @Test
    void temperaturesAreSolvedFromTwoProfilesAndPredictedAtTheirOwn() {
        openPage("lut_gray4", "GRAYS");
        for (double celsius : List.of(5.0, 30.0)) {
            chosen = folder.resolve(celsius + ".json");
            Profiles.write(
                    new Profile(
                            InkModel.UNCALIBRATED.paced(15 / celsius, 15 / celsius, 0),
                            new Profile.Evidence("panel", Controllers.SSD1677, celsius, 0.01, 48, 3, 15, 5)),
                    chosen);
            clickOn("#addCalibration");
            await(() -> text("#calibrated").contains(Figures.celsius(celsius)));
        }
        clickOn("#alone");
        fill("#temperatures", "8 35");
        assertThat(remarks()).contains("35 °C lies outside the measured range");
        answer("Use it");
        await(() -> session.entry().name().equals("solved_8C"));
        assertThat(session.analysis.get().prediction().level(1)).isCloseTo(0.33, within(0.03));
        assertOneStepOfUndo();
    }

    @Test
    void aPairIsConvertedBesideTheOriginal() {
        openPage("lut_grayscale", "CONVERT");
        clickOn("#alone");
        pick("#controller", Controllers.UC8179::equals);
        awaitResult();
        assertThat(remarks()).contains("other glass will look different");
        answer("Use it");
        await(() -> session.waveform().controller().equals(Controllers.UC8179));
        assertThat(session.analysis.get().partner().name()).isEqualTo("lut_grayscale_revert_2");
        assertOneStepOfUndo();
    }
}
