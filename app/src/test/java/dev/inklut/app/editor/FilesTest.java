package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.format.Document;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Setting;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
    void anEditWithNoRoomIsKeptInACopy() {
        clickOn("lut_fast").clickOn("#setting-VSH1").type(KeyCode.DOWN, KeyCode.ENTER);
        await(session.dirty::get);
        chosen = folder.resolve("copy.json");
        clickOn("#save");
        answer("Save a copy");
        await(() -> !session.dirty.get());
        assertThat(Document.open(chosen).named("lut_fast").waveform().value(Setting.VSH1))
                .isEqualTo(15.2);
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
        await(() -> text("#message").contains("tables in " + (Controllers.ALL.size() + 1) + " files"));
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
        Files.copy(drafts.listFiles()[0].toPath(), drafts.toPath().resolve("1-1.json"));
        interact(stage::hide);
        start(StartOptions.BARE);
        answer("Restore");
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
        assertThat(text("#summary")).endsWith("link: serial:COM3");
        assertThat(stage.getScene().getWidth()).isEqualTo(1400);
        assertThat(new ValueStore(fixtures.resolve("net-drive-v1.json"), "inklut-net-drive")
                        .number("weact-213 on spi", 0))
                .isEqualTo(4500);
    }
}
