package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.app.editor.state.Samples;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;

/** The guided loop, on a virtual panel whose ink the editor does not know. */
class TuningTest extends EditorRig {
    @Test
    void aFewRoundsBringTheGraysNearAndAreSavedIntoTheSource() throws IOException {
        String before = Files.readString(firmware);
        type(KeyCode.F4);
        focus("#practice");
        type(KeyCode.SPACE);
        answer("Draw the chart");
        readTheGlass();
        assertThat(text("#verdict")).doesNotContain("near enough");

        for (int round = 0; round < 4 && !text("#verdict").contains("near enough"); round++) {
            answer("Correct");
            await(() -> text("#remarks").contains("changed"));
            readTheGlass();
        }
        assertThat(text("#verdict")).containsPattern("is 0\\.0[0-4] off.* Before: ");

        chosen = folder.resolve("profile.json");
        answer("Save a profile…");
        await(() -> session.profile.get().evidence() != null);
        answer("Save the LUT");
        await(() -> texts(".dialog-pane .label").contains("tuned on a simulated ink"));
        answer("Write it");
        await(() -> !session.dirty.get());
        assertThat(Files.readString(firmware)).isNotEqualTo(before).hasLineCount((int)
                before.lines().count());
    }

    @Test
    void readingsThatTheSourceCannotHoldAreOfferedACopyOnQuitting() {
        tuneOnceAndSave();
        chosen = folder.resolve("readings.json");

        quit();
        answer("Cancel");
        assertThat(stage.isShowing()).isTrue();
        quit();
        answer("Save a copy");

        await(() -> !stage.isShowing());
        assertThat(Document.open(chosen).named("lut_grayscale").tuning().rounds())
                .hasSize(1);
    }

    @Test
    void readingsAreDiscardedOnlyOnPurposeWhenAnotherFileIsOpened() {
        tuneOnceAndSave();
        chosen = Project.ROOT.resolve("samples/uc8179.json");

        push(KeyCode.SHORTCUT, KeyCode.O);
        assertThat(session.title()).isEqualTo("firmware.cpp");
        answer("Discard");

        await(() -> session.title().equals("uc8179.json"));
    }

    @Test
    void exportingATunedLutOnQuittingStillOffersToKeepItsReadings() {
        tuneOnce();
        answer("Close");
        interact(() -> session.add("Duplicate waveform", List.of(session.entry())));
        chosen = folder.resolve("exported.h");

        quit();
        answer("Save");
        answer("Save, and export the rest");
        await(() -> Files.exists(folder.resolve("exported.h")));
        chosen = folder.resolve("readings.json");
        answer("Save a copy");

        await(() -> !stage.isShowing());
        assertThat(Document.open(chosen).entries())
                .filteredOn(entry -> entry.tuning() != null)
                .hasSize(2);
    }

    private void tuneOnce() {
        type(KeyCode.F4);
        focus("#dither-0");
        clickOn("#dither-0").write("8").clickOn("#dither-1").write("3");
        clickOn("#dither-2").write("0.2").type(KeyCode.ENTER);
        await(() -> text("#verdict").startsWith("The worst gray is"));
        answer("Correct");
        await(session.dirty::get);
    }

    @Test
    void readingsThatTheSourceCannotHoldOutliveACrash() throws IOException {
        tuneOnceAndSave();

        restoreAfterCrash();

        await(() -> session.title().equals("firmware.cpp") && session.dirty.get());
        assertThat(session.entry().tuning().rounds()).hasSize(1);
        assertThat(session.view.message.get()).isEqualTo("Restored; not yet saved");
    }

    private void tuneOnceAndSave() {
        tuneOnce();
        answer("Save the LUT");
        answer("Write it");
        await(() -> !session.dirty.get());
    }

    private void quit() {
        Platform.runLater(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
    }

    @Test
    void theUserCanSayWhichDitherEachGrayLooksLike() {
        double darkest = session.analysis.get().prediction().level(3);
        type(KeyCode.F4);
        focus("#dither-0");
        clickOn("#dither-0").write("8").clickOn("#dither-1").write("3").type(KeyCode.ENTER);
        await(() -> text("#remarks").contains("each of the 3 strips"));
        clickOn("#dither-2").write("0.2").type(KeyCode.ENTER);
        await(() -> text("#verdict").startsWith("The worst gray is"));
        assertThat(text("#verdict")).contains("0.14 off");

        answer("Correct");
        await(session.dirty::get);
        assertThat(session.analysis
                        .get()
                        .with(Profile.UNCALIBRATED)
                        .prediction()
                        .level(3))
                .isGreaterThan(darkest + 0.05);
        assertThat(session.analysis.get().prediction().level(3))
                .as("on the ink that was seen")
                .isCloseTo(0.25, within(0.03));
        assertThat(session.undoLabel.get()).contains("Tune");
    }

    @Test
    void theTemperatureChangesThePredictionAndAPanelKeepsItsProfile() {
        double warm = session.analysis.get().prediction().level(2);
        doubleClickOn("#celsius .text-field")
                .push(KeyCode.SHORTCUT, KeyCode.A)
                .write("10")
                .type(KeyCode.ENTER);
        assertThat(session.analysis.get().prediction().level(2)).isLessThan(warm - 0.2);

        Path file = folder.resolve("profile.json");
        Profiles.write(Project.CALIBRATED, file);
        interact(stage::hide);
        new ValueStore(HomeFolder.folder().resolve("settings.json"), "inklut-settings")
                .put(Map.of("profile", file.toString()));
        start(StartOptions.BARE);
        await(() -> session.profile.get().evidence() != null);
        assertThat(new PanelProfiles().of(Panels.of(Controllers.SSD1677))).containsExactly(file);
        interact(() -> session.load(null, Samples.of(Controllers.SSD1680), null));
        await(() -> session.profile.get().evidence() == null);
    }

    @Test
    void oneButtonTunesByCameraAndTheMainWindowShowsTheResult() {
        type(KeyCode.F4);
        focus("#practice");
        type(KeyCode.SPACE);
        List<Double> targets = List.of(0.25, 0.5, 0.75);
        answer("Tune by camera");
        await(session.dirty::get);
        assertThat(text("#verdict")).contains("near enough");
        List<Double> shown = IntStream.of(3, 2, 1)
                .mapToObj(session.analysis.get().prediction()::level)
                .toList();
        assertThat(shown)
                .zipSatisfy(targets, (level, target) -> assertThat(level).isCloseTo(target, within(0.04)));
        int rounds = session.entry().tuning().rounds().size();
        answer("Take back");
        await(() -> session.entry().tuning().rounds().size() == rounds - 1);
    }

    private void readTheGlass() {
        await(() -> !lookup("#readGlass").query().isDisabled());
        answer("Read the virtual glass");
        await(() -> text("#verdict").startsWith("The worst"));
    }
}
