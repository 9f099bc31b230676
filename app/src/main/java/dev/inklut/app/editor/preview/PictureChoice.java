package dev.inklut.app.editor.preview;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.InputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.image.Image;
import javafx.scene.image.PixelReader;
import javafx.scene.input.Clipboard;
import org.jspecify.annotations.Nullable;

/** Chooses the picture that is previewed and tried: a test pattern, or the user's own from a file, a drop or the clipboard. */
public final class PictureChoice {
    private static final List<String> ENDINGS = List.of("png", "jpg", "jpeg");

    private final Session session;
    private final Choosers choosers;
    private final Background background;
    private @Nullable OwnPicture own;

    public PictureChoice(Session session, Choosers choosers, Background background) {
        this.session = session;
        this.choosers = choosers;
        this.background = background;
    }

    /** Has a button show the picture's name, and offer the others. */
    public void attach(MenuButton button) {
        button.setMnemonicParsing(false);
        button.textProperty().bind(session.view.picture.map(OwnPicture::nameOf));
        session.view.picture.subscribe(picture -> {
            button.getItems().setAll(items());
            button.setAccessibleText("Picture: " + OwnPicture.nameOf(picture));
        });
        Views.explain(
                button,
                () -> "The picture to preview and to try: " + button.getText()
                        + ". Drop a PNG or JPEG on the window, or paste one, to see your own page.");
    }

    public void choose() {
        choosers.open("Show a picture", ENDINGS.toArray(String[]::new)).ifPresent(this::show);
    }

    /** Shows the picture on a clipboard or a dragboard, and returns whether there is one. */
    public boolean take(Clipboard board) {
        Optional<Path> file = Stream.ofNullable(board.hasFiles() ? board.getFiles() : null)
                .flatMap(List::stream)
                .map(File::toPath)
                .filter(PictureChoice::isPicture)
                .findFirst();
        Image image = file.isEmpty() && board.hasImage() ? board.getImage() : null;
        file.ifPresent(this::show);
        if (image != null) {
            background.run(() -> new OwnPicture("pasted picture", luminance(image)), this::show);
        }
        return file.isPresent() || image != null;
    }

    private List<MenuItem> items() {
        List<MenuItem> items = new ArrayList<>(List.of(
                Views.menuItem("Your own picture…", this::choose),
                Views.menuItem("Paste a picture", this::paste),
                new SeparatorMenuItem()));
        Stream.<Picture>concat(Stream.ofNullable(own), Arrays.stream(TestPattern.values()))
                .map(picture -> Views.menuItem(OwnPicture.nameOf(picture), () -> session.view.showPicture(picture)))
                .forEach(items::add);
        return items;
    }

    private void paste() {
        if (!take(Clipboard.getSystemClipboard())) {
            session.view.say("The clipboard holds no picture");
        }
    }

    private void show(Path file) {
        background.run(
                () -> new OwnPicture(
                        String.valueOf(file.getFileName()), ImageFiles.luminance(file, Picture.LONGEST_SIDE)),
                this::show);
    }

    private void show(OwnPicture picture) {
        own = picture;
        session.view.showPicture(picture);
    }

    private static boolean isPicture(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return ENDINGS.stream().anyMatch(ending -> name.endsWith("." + ending));
    }

    private static GrayImage luminance(Image image) {
        PixelReader pixels = image.getPixelReader();
        if (pixels == null) {
            throw new InputException("The picture on the clipboard cannot be read.");
        }
        return GrayImage.of(
                (int) image.getWidth(), (int) image.getHeight(), (x, y) -> ImageFiles.luminance(pixels.getArgb(x, y)));
    }
}
