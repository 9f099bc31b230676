package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.javafx.scene.input.DragboardHelper;
import com.sun.javafx.tk.Toolkit;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.waveform.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Spinner;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.TransferMode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;

class LargeGlassTest extends EditorRig {
    private void openTheView() {
        push(KeyCode.SHORTCUT, KeyCode.DIGIT1);
        await(() -> picture() != null);
    }

    private Image picture() {
        return lookup("#largePicture").<ImageView>query().getImage();
    }

    /** The gray at some shares of the picture's width and height. */
    private int grayAt(double across, double down) {
        Image image = picture();
        return image.getPixelReader().getArgb((int) (across * image.getWidth()), (int) (down * image.getHeight()))
                & 0xFF;
    }

    private Point2D pointAt(double across, double down) {
        Node view = lookup("#largePicture").query();
        return view.localToScreen(
                across * view.getLayoutBounds().getWidth(),
                down * view.getLayoutBounds().getHeight());
    }

    private Set<Integer> grays() {
        Image image = picture();
        int width = (int) image.getWidth();
        return IntStream.range(0, width * (int) image.getHeight())
                .mapToObj(at -> image.getPixelReader().getArgb(at % width, at / width) & 0xFF)
                .collect(Collectors.toSet());
    }

    /** A portrait page in black and one gray, with a black mark in its top left corner. */
    private Path page() throws IOException {
        return Files.write(
                folder.resolve("my_page.png"),
                GrayImage.of(480, 800, (x, y) -> x < 100 && y < 100 ? 0 : y > 400 ? 0.5 : 1)
                        .toPng());
    }

    @Test
    void itFillsTheWindowZoomsPansAndTurnsFromTheKeyboard() {
        type(KeyCode.F11);
        await(() -> picture() != null && picture().getWidth() * picture().getHeight() > 0.5 * 1280 * 720);
        write("1");
        assertThat(List.of(picture().getWidth(), picture().getHeight())).containsExactly(800.0, 480.0);
        assertThat(grays()).as("nothing is blended").hasSize(5);

        write("++").type(KeyCode.RIGHT);
        assertThat(text("#scale")).isEqualTo("300%");
        assertThat(text("#pixel")).startsWith("x 401, y 240 · row ");
        drag(pointAt(0.5, 0.5)).dropBy(300, 0).moveTo(pointAt(0.5, 0.5));
        assertThat(text("#pixel")).matches("x (299|30[01]),.*");

        write("0r");
        await(() -> picture().getHeight() > picture().getWidth());
        assertThat(List.of(grayAt(0.5, 0.05), grayAt(0.5, 0.95))).containsExactly(0, 255);
        push(KeyCode.SHORTCUT, KeyCode.G);
        assertThat(stage.getScene().getFocusOwner().getId()).startsWith("rail-");
    }

    @Test
    void aPixelTellsItsRowAndSelectsIt() {
        openTheView();
        clickOn(pointAt(0.3, 0.2));
        assertThat(text("#pixel")).endsWith("row 3, dark gray · level " + text("#level-3"));
        assertThat(session.view.selection.get()).isEqualTo(Place.row(3));
    }

    @Test
    void beforeAndAfterShareTheViewAndCompareNeedsNoChoice() {
        openTheView();
        clickOn("#withGrid");
        int before = grayAt(0.3, 0.2);
        setFrames("0-0-1", "9");
        await(() -> grayAt(0.3, 0.2) > before + 20);
        clickOn("#comparing");
        await(() -> grayAt(0.3, 0.2) == before);
        assertThat(text("#beforeName")).isEqualTo("as opened");
        drag("#divider").dropTo(pointAt(0.1, 0.5));
        assertThat(grayAt(0.3, 0.2)).isGreaterThan(before + 20);

        push(KeyCode.SHORTCUT, KeyCode.S);
        answer("Write it");
        await(() -> !session.dirty.get());
        push(KeyCode.SHORTCUT, KeyCode.DIGIT2);
        assertThat(texts("#other")).contains("as opened", "80 ms");
        clickOn("#differences");
        focus("#differenceList");
        type(KeyCode.ESCAPE);
        await(() -> lookup("#differenceList").tryQuery().isEmpty());
    }

    @Test
    void theCycleShowsWhatAPoorRevertLeavesInTheNextPage() {
        openTheView();
        clickOn("#withGrid").clickOn("#step-BEFORE");
        assertThat(grayAt(0.22, 0.2)).isZero();
        interact(() -> session.select("lut_grayscale_revert"));
        setFrames("0-0-3", "8");
        clickOn("#step-NEXT_PAGE");
        int faint = grayAt(0.22, 0.2);
        focus("#gain");
        type(KeyCode.RIGHT, 3);
        assertThat(text("#caption")).contains("Next page", "amplified");
        assertThat(grayAt(0.22, 0.2)).isGreaterThan(faint + 20);

        clickOn("#playCycle");
        await(() -> text("#caption").contains("ms into lut_grayscale_revert"));
    }

    @Test
    void theInkAndTheTemperatureAreChosenThere() {
        openTheView();
        int usual = grayAt(0.3, 0.2);
        pick("#speed", each -> each.toString().equals("FAST"));
        await(() -> grayAt(0.3, 0.2) > usual + 20);
        pick("#speed", each -> each.toString().equals("SLOW"));
        await(() -> grayAt(0.3, 0.2) < usual - 10);
        int slow = grayAt(0.3, 0.2);
        interact(() -> lookup("#celsius").<Spinner<Double>>query().increment(15));
        await(() -> grayAt(0.3, 0.2) > slow + 10);
    }

    @Test
    void anOwnPageStandsUprightUnditheredAndCanBeChosenAgain() throws IOException {
        openTheView();
        chosen = page();
        clickOn("#largePattern").clickOn("Your own picture…");
        await(() -> text("#largePattern").equals("my_page.png")
                && picture().getHeight() > picture().getWidth());
        await(() -> grayAt(0.05, 0.05) == 0 && grayAt(0.95, 0.05) == 255);
        clickOn("#actualSize");
        assertThat(grays()).hasSizeLessThanOrEqualTo(3);

        chosen = Files.copy(chosen, folder.resolve("second.png"));
        clickOn("#largePattern").clickOn("Your own picture…");
        await(() -> text("#largePattern").equals("second.png"));
    }

    @Test
    void aPictureIsPastedAsAFileOrAsPixels() throws IOException {
        Path file = page();
        interact(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.FILES, List.of(file.toFile()))));
        push(KeyCode.SHORTCUT, KeyCode.V);
        await(() -> text("#pattern").equals("my_page.png"));
        interact(() -> Clipboard.getSystemClipboard()
                .setContent(Map.of(DataFormat.IMAGE, new Image(file.toUri().toString()))));
        push(KeyCode.SHORTCUT, KeyCode.V);
        await(() -> text("#pattern").equals("pasted picture"));
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void aDroppedPictureBecomesThePage() throws IOException {
        Path file = page();
        // The headless platform cannot drag, so the drop is delivered as an event.
        interact(() -> {
            Dragboard dragged =
                    DragboardHelper.createDragboard(Toolkit.getToolkit().createLocalClipboard());
            dragged.setContent(Map.of(DataFormat.FILES, List.of(file.toFile())));
            lookup("#canvas")
                    .query()
                    .fireEvent(new DragEvent(
                            DragEvent.DRAG_DROPPED, dragged, 0, 0, 0, 0, TransferMode.COPY, null, null, null));
        });

        await(() -> text("#pattern").equals("my_page.png"));
        assertThat(session.title()).isEqualTo("firmware.cpp");
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void anOpenDialogKeepsTheWindowFromInput() {
        setFrames("0-0-2", "11");
        type(KeyCode.F1);
        await(() -> Window.getWindows().stream().filter(Stage.class::isInstance).count() > 1);
        clickOn("#undoButton");
        assertThat(session.dirty.get()).isTrue();
        answer("Close");
        clickOn("#undoButton");
        assertThat(session.dirty.get()).isFalse();
    }
}
