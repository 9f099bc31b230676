package dev.inklut.app.editor.ui;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The platform's own file dialogs, which start where the last one ended. */
public final class SystemChoosers implements Choosers {
    private final Stage owner;
    private File place = new File("").getAbsoluteFile();

    public SystemChoosers(Stage owner) {
        this.owner = owner;
    }

    @Override
    public Optional<Path> open(String title, String... extensions) {
        FileChooser chooser = chooser(title);
        if (extensions.length > 0) {
            chooser.getExtensionFilters()
                    .add(new FileChooser.ExtensionFilter(
                            String.join(", ", extensions),
                            Arrays.stream(extensions)
                                    .flatMap(ending -> Stream.of("*." + ending, "*." + ending.toUpperCase(Locale.ROOT)))
                                    .toList()));
        }
        return chosen(OwnModality.show(owner, chooser::showOpenDialog));
    }

    @Override
    public Optional<Path> folder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        return chosen(OwnModality.show(owner, chooser::showDialog));
    }

    @Override
    public Optional<Path> save(String title, String suggestedName) {
        FileChooser chooser = chooser(title);
        chooser.setInitialFileName(suggestedName);
        return chosen(OwnModality.show(owner, chooser::showSaveDialog));
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(place.isDirectory() ? place : null);
        return chooser;
    }

    private Optional<Path> chosen(@Nullable File file) {
        if (file != null && file.getParentFile() != null) {
            place = file.getParentFile();
        }
        return Optional.ofNullable(file).map(File::toPath);
    }
}
