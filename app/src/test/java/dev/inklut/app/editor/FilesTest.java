package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class FilesTest extends EditorRig {
    private static final String OVERLAY_TIMING = "0x02, 0x04, 0x0A,";

    @Test
    void aSaveMergesWithWhatChangedElsewhereInTheFile() throws IOException {
        setFrames("0-0-2", "11");
        String theirs = "// theirs\n" + Files.readString(firmware).replace("    0x28, ", "    0x29, ");
        Files.writeString(firmware, theirs);
        push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> !session.dirty.get());
        assertThat(firmware).hasContent(theirs.replace(OVERLAY_TIMING, "0x02, 0x04, 0x0B,"));

        push(KeyCode.SHORTCUT, KeyCode.Z).clickOn("#save");
        await(() -> !session.dirty.get());
        assertThat(firmware).hasContent(theirs);
    }

    @Test
    void anUncertainTableIsSavedIntoOnlyWhenTheUserSaysSo() throws IOException {
        setFrames("0-0-2", "11");
        Files.writeString(
                firmware,
                Files.readString(firmware).replaceFirst("const uint8_t lut_grayscale\\[", "uint8_t lut_grayscale[")
                        + "\nvoid adapt() { lut_grayscale[20] = measure(); }\n");
        clickOn("#save");
        answer("Save all the same");
        await(() -> Files.readString(firmware).contains("0x02, 0x04, 0x0B,"));
    }

    @Test
    void aChangeToTheSameTableIsAskedAbout() throws IOException {
        setFrames("0-0-2", "11");
        Files.writeString(firmware, Files.readString(firmware).replace(OVERLAY_TIMING, "0x02, 0x04, 0x0C,"));
        clickOn("#save");
        answer("Save mine");
        await(() -> Files.readString(firmware).contains("0x02, 0x04, 0x0B,"));
    }

    @Test
    void withNoEditsAChangedFileIsReloadedAndAConstantIsReplacedOnlyAfterAsking() throws IOException {
        String source = "#define T 7\n" + Files.readString(firmware).replace(OVERLAY_TIMING, "0x02, 0x04, T,");
        Files.writeString(firmware, source);
        await(() -> text("#frames-0-0-2").equals("7"));
        setFrames("0-0-2", "9");
        clickOn("#save");
        answer("Cancel");
        assertThat(firmware).hasContent(source);
        clickOn("#save");
        answer("Write it");
        await(() -> Files.readString(firmware).equals(source.replace("0x04, T,", "0x04, 0x09,")));
    }

    @Test
    void anEditWithNoRoomIsKeptInACopyAndTheFirmwareStaysOpen() throws IOException {
        clickOn("lut_fast").clickOn("#setting-VSH1").type(KeyCode.DOWN, KeyCode.ENTER);
        await(session.dirty::get);
        chosen = folder.resolve("copy.json");
        clickOn("#save");
        answer("Save a copy");
        await(() -> text("#message").startsWith("Saved a copy"));
        assertThat(Document.open(chosen).named("lut_fast").waveform().value(Setting.VSH1))
                .isEqualTo(15.2);
        assertThat(session.title()).isEqualTo("firmware.cpp");

        clickOn("#undoButton").interact(() -> session.select("lut_grayscale"));
        setFrames("0-0-2", "11");
        push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> Files.readString(firmware).contains("0x02, 0x04, 0x0B,"));
        await(() -> text("#message").equals("Saved firmware.cpp"));
    }

    @Test
    void aSaveNamesTheCommentsThatMayNowBeFalseAndNotTheLabels() throws IOException {
        Files.writeString(
                firmware,
                Files.readString(firmware)
                        .replaceFirst("// groups 0 and 1", "/* A=2 B=4 C=10 */")
                        .replaceFirst("    0xA0,", "    // dark gray, six frames\n    0xA0,"));
        await(() -> text("#message").startsWith("Reloaded"));
        setFrames("0-0-2", "9");
        clickOn("#rail-3-0-3").write("1").clickOn("#rail-1-0-3").write("1");
        clickOn("#save");
        await(() -> text("#message").equals("Saved firmware.cpp. The comments on lines 14 and 17 may now be false"));
    }

    @Test
    void reloadTakesOnlyTheTableInConflictAndCanBeUndone() throws IOException {
        setFrames("0-0-2", "11");
        interact(() -> session.select("lut_grayscale_revert"));
        setFrames("0-0-0", "33");
        Files.writeString(firmware, Files.readString(firmware).replace(OVERLAY_TIMING, "0x02, 0x04, 0x0C,"));
        clickOn("#save");
        answer("Reload");
        await(() -> frames("lut_grayscale").get(2) == 12);
        assertThat(frames("lut_grayscale_revert").get(0)).isEqualTo(33);
        clickOn("#undoButton");
        assertThat(frames("lut_grayscale").get(2)).isEqualTo(11);
    }

    @Test
    void quittingWithEnterAloneExportsWhatTheSourceCannotHold() throws IOException {
        setFrames("0-0-2", "11");
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.D).push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.D);
        Waveform duplicated = session.waveform();
        chosen = folder.resolve("more.h");
        push(KeyCode.SHORTCUT, KeyCode.Q);
        pressDefault("Save");
        await(() -> lookup("#notices").tryQuery().isPresent());
        assertThat(text("#notices"))
                .contains("lut_grayscale_2 and lut_grayscale_2_2: ")
                .containsOnlyOnce("not in the file");
        pressDefault("Save, and export the rest");
        await(() -> !stage.isShowing());
        assertThat(Document.open(chosen).named("lut_grayscale_2").waveform()).isEqualTo(duplicated);
        assertThat(firmware).content().contains("0x02, 0x04, 0x0B,");
    }

    @Test
    void savingOnlyWhatFitsAsksAboutTheRestBeforeQuitting() {
        setFrames("0-0-2", "11");
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.D).push(KeyCode.SHORTCUT, KeyCode.Q);
        answer("Save");
        answer("Save only what fits");
        chosen = folder.resolve("copy.json");
        pressDefault("Save a copy");
        await(() -> !stage.isShowing());
        assertThat(Document.open(chosen).entries()).hasSize(5);
    }

    private void pressDefault(String label) {
        await(() -> lookup((Node node) ->
                        node instanceof Button button && button.isDefaultButton() && label.equals(button.getText()))
                .tryQuery()
                .isPresent());
        answer(label);
    }

    private List<Integer> frames(String name) {
        return Entry.find(session.entries.get(), name).waveform().timing(0, 0).frames();
    }

    @Test
    void changesAreNotLostWithoutAQuestion() {
        setFrames("0-0-2", "11");
        push(KeyCode.SHORTCUT, KeyCode.Q);
        answer("Cancel");
        assertThat(stage.isShowing()).isTrue();
        chosen = Project.ROOT.resolve("samples/uc8179.json");
        clickOn("Open");
        answer("Discard");
        await(() -> session.title().equals("uc8179.json"));
    }

    @Test
    void aFolderOpensAndTheThemeAndRecentFilesAreRemembered() {
        chosen = Project.ROOT.resolve("samples");
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
        await(() -> text("#message").contains("LUTs in " + (Controllers.ALL.size() + 2) + " files"));
        push(KeyCode.SHORTCUT, KeyCode.T).push(KeyCode.SHORTCUT, KeyCode.Q);
        await(() -> !stage.isShowing());
        start(StartOptions.BARE);
        assertThat(session.view.dark.get()).isTrue();
        assertThat(session.entry().name()).isEqualTo("gray4");
        assertThat(new ValueStore(HomeFolder.folder().resolve("settings.json"), "inklut-settings").get("recent", ""))
                .contains(chosen.toString());
    }

    @Test
    void workThatAnEditorLeftBehindIsOffered() throws IOException {
        setFrames("0-0-2", "11");
        File drafts = HomeFolder.folder().resolve("recovery").toFile();
        await(() -> drafts.exists()
                && drafts.list((unused, name) -> name.endsWith(".json")).length == 1
                && Files.readString(drafts.listFiles()[0].toPath()).contains("[2, 4, 11, 0]"));
        restoreAfterCrash();
        await(() -> session.title().equals("firmware.cpp") && session.dirty.get());
        assertThat(text("#frames-0-0-2")).isEqualTo("11");
    }

    @Test
    void versionOneOfWhatTheEditorRemembersOpens() throws IOException {
        interact(stage::hide);
        Path fixtures = Project.ROOT.resolve("app/src/test/resources/formats");
        Files.copy(
                fixtures.resolve("settings-v1.json"),
                HomeFolder.folder().resolve("settings.json"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.copy(
                fixtures.resolve("recovery-v1.json"),
                Files.createDirectories(HomeFolder.folder().resolve("recovery")).resolve("1-1.json"));
        start(StartOptions.BARE);
        answer("Restore");
        await(() -> session.dirty.get() && session.waveform().frames() == 9);
        assertThat(text("#panelButton")).endsWith("serial:COM3");
        assertThat(stage.getScene().getWidth()).isEqualTo(1400);
        assertThat(new ValueStore(fixtures.resolve("net-drive-v1.json"), "inklut-net-drive")
                        .number("weact-213 on spi", 0))
                .isEqualTo(4500);
    }
}
