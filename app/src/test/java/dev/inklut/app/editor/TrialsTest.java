package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.storage.StoredTrial;
import dev.inklut.device.picture.GrayImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.control.ListView;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TrialsTest extends EditorRig {
    private List<StoredTrial> listed() {
        return lookup("#trials").<ListView<StoredTrial>>query().getItems();
    }

    @BeforeEach
    void tryTwoTables() {
        push(KeyCode.SHORTCUT, KeyCode.DIGIT3).type(KeyCode.F5);
        await(() -> listed().size() == 1);
        interact(() -> session.edit("Edit", table -> table.withTiming(0, 0, timing -> timing.withFrames(2, 20))));
        type(KeyCode.F5);
        await(() -> listed().size() == 2);
        push(KeyCode.SHORTCUT, KeyCode.DIGIT3);
    }

    @Test
    void aTrialKeepsItsNoteStarAndPhotoOverARestartAndOutsideTheUsersFolder() throws IOException {
        type(KeyCode.END);
        focus("#note");
        write("too dark").type(KeyCode.ENTER).clickOn("#star");
        chosen = Files.write(
                folder.resolve("photo.png"),
                GrayImage.of(60, 40, (x, y) -> x / 60.0).toPng());
        clickOn("#addPhoto");
        await(() -> listed().get(1).remarks().photographed());
        interact(stage::hide);
        start(StartOptions.BARE);
        push(KeyCode.SHORTCUT, KeyCode.DIGIT3);
        await(() -> listed().size() == 2);
        assertThat(listed().get(1).remarks()).isEqualTo(new StoredTrial.Remarks("too dark", true, true));
        assertThat(listed().get(1).outcome())
                .isEqualTo(new StoredTrial.Outcome("gdeq0426t82", "virtual", "levels", 160, 160));
        type(KeyCode.END);
        await(() -> lookup("#predicted").<ImageView>query().getImage().getWidth() == 400
                && lookup("#photographed").<ImageView>query().getImage().getWidth() == 60);
        type(KeyCode.ENTER);
        assertThat(session.analysis.get().partner().name()).isEqualTo("lut_grayscale_revert");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("home", "firmware.cpp", "photo.png");
    }

    @Test
    void anEarlierTrialIsRestoredAsOneStep() {
        type(KeyCode.END, KeyCode.ENTER);
        assertThat(session.dirty.get()).isFalse();
        push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(session.waveform().frames()).isEqualTo(26);
    }

    @Test
    void twoTrialsAreComparedWithEachOther() {
        push(KeyCode.SHORTCUT, KeyCode.A).clickOn("#compareTrials");
        await(() -> texts("#front").contains("130 ms") && texts("#other").contains("80 ms"));
    }

    @Test
    void oneKeyAlternatesTwoTrialsOnThePanel() {
        for (String ms : List.of("(80|160)", "(130|210)", "(80|160)")) {
            interact(() -> session.view.say("")).type(KeyCode.F9);
            await(() -> text("#message").matches("gray pass: BUSY " + ms + " ms.*net drive.*"));
        }
        assertThat(listed()).hasSize(2);
        assertThat(texts("#trials")).containsOnlyOnce("on the panel");
    }

    @Test
    void aTrialIsForgottenAfterAQuestion() {
        type(KeyCode.HOME, KeyCode.DELETE);
        answer("Forget");
        await(() -> listed().size() == 1);
    }
}
