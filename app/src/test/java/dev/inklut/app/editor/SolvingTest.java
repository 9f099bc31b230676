package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.app.storage.DebtJournal;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.Lightness;
import java.io.IOException;
import java.nio.file.Files;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class SolvingTest extends EditorRig {
    @Test
    void aDraggedSwatchNudgesItsRowAndTheRevertAsOneStep() {
        double before = session.analysis.get().prediction().level(3);
        drag("#swatch-3").dropBy(20, 0);
        await(session.dirty::get);
        assertThat(session.analysis.get().prediction().level(3)).isCloseTo(before + 0.1, within(0.03));
        assertThat(session.view.message.get())
                .containsPattern("^Also changed lut_grayscale_revert.* \\d+ bytes changed");
        assertThat(session.analysis.get().findings()).noneMatch(finding -> finding.severity() != Severity.INFO);
        clickOn("#undoButton");
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void aRevertThatIsMadeForAnOverlayIsAnnounced() {
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.D);
        assertThat(text("#message")).isEmpty();
        push(KeyCode.SHORTCUT, KeyCode.B);
        await(() -> text("#message").startsWith("Also added lut_grayscale_2_revert"));
    }

    @Test
    void anImbalanceIsMendedFromItsFinding() {
        clickOn("lut_gray4").clickOn("#rail-0-1-0").write("1");
        assertThat(session.analysis.get().findings())
                .anyMatch(finding -> finding.rule().equals(BalanceRule.NAME) && finding.severity() == Severity.WARNING);
        push(KeyCode.SHORTCUT, KeyCode.J).type(KeyCode.SPACE, KeyCode.TAB, KeyCode.SPACE);
        await(() -> session.analysis.get().findings().stream()
                .noneMatch(finding -> finding.rule().equals(BalanceRule.NAME)));
    }

    @Test
    void aChartWhoseMarksAreHiddenIsPlacedByItsCorners() throws IOException {
        photographTheChart(true);
        answer("Photo…");
        Node photo = lookup("#photo").query();
        await(photo::isFocusTraversable);

        interact(() -> {
            photo.getScene().getWindow().requestFocus();
            photo.requestFocus();
        });
        type(KeyCode.LEFT, 12).type(KeyCode.UP, 8).type(KeyCode.ENTER);
        await(() -> photo.getAccessibleHelp().contains("top right"));
        Bounds bounds = photo.localToScreen(photo.getLayoutBounds());
        double bottom = bounds.getMinY() + bounds.getWidth() * 480 / 800;
        clickOn(bounds.getMaxX() - 1, bounds.getMinY() + 1)
                .clickOn(bounds.getMaxX() - 1, bottom)
                .clickOn(bounds.getMinX() + 1, bottom);

        await(() -> text("#outcome").startsWith("Fitted"));
        assertThat(DebtJournal.owners(fault -> {})).hasSize(1);
        answer("Close");
        await(() -> DebtJournal.owners(fault -> {}).isEmpty());
    }

    @Test
    void theGuidedPageLeadsFromTheChartToAProfileInUse() throws IOException {
        photographTheChart(false);
        answer("Clean up");
        answer("Photo…");
        await(() -> text("#outcome").startsWith("Fitted"));
        chosen = folder.resolve("profile.json");
        answer("Save and use…");
        await(() -> text("#summary").contains("calibrated on gdeq0426t82"));
        assertThat(text("#basis")).startsWith("± 0.1");
    }

    private void photographTheChart(boolean hidingMarks) throws IOException {
        type(KeyCode.F7);
        answer("Draw the chart");
        await(() -> text("#message").matches("pass 16 of 16.*net drive.*"));
        interact(() -> session.view.fillWindowWithGlass(true));
        interact(() -> {
            lookup("#largeTrial").<ToggleButton>query().setSelected(true);
            lookup("#actualSize").queryButton().fire();
        });
        Image glass = lookup("#largePicture").<ImageView>query().getImage();
        chosen = Files.write(
                folder.resolve("chart.png"),
                GrayImage.of(
                                800,
                                480,
                                (x, y) -> hidingMarks && Math.abs(Math.abs(x - 400) - 345) < 40
                                        ? 1
                                        : Lightness.lightness(Lightness.decode(glass.getPixelReader()
                                                        .getColor(x, y)
                                                        .getRed()))
                                                / 100)
                        .toPng());
    }
}
