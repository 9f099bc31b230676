package dev.inklut.app.editor.ui;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The platform's own file dialogs, which start where the last one ended. The first one that saves starts beside the open file. */
public final class SystemChoosers implements Choosers {
    private final Stage owner;
    private final Supplier<Optional<Path>> openFile;
    private File place = new File("").getAbsoluteFile();
    private Optional<Path> lastSavedFrom = Optional.empty();
    private File savePlace = place;

    public SystemChoosers(Stage owner, Supplier<Optional<Path>> openFile) {
        this.owner = owner;
        this.openFile = openFile;
    }

    @Override
    public Optional<Path> open(String title, String... extensions) {
        FileChooser chooser = chooser(title, place);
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
        Optional<Path> from = openFile.get();
        if (!from.equals(lastSavedFrom)) {
            savePlace = from.flatMap(SystemChoosers::folderOf).orElse(savePlace);
            lastSavedFrom = from;
        }
        FileChooser chooser = chooser(title, savePlace);
        chooser.setInitialFileName(suggestedName);
        Optional<Path> target = chosen(OwnModality.show(owner, chooser::showSaveDialog));
        savePlace = target.flatMap(SystemChoosers::folderOf).orElse(savePlace);
        return target;
    }

    private static Optional<File> folderOf(Path file) {
        return Optional.ofNullable(
                        Files.isDirectory(file) ? file : file.toAbsolutePath().getParent())
                .map(Path::toFile);
    }

    private static FileChooser chooser(String title, File start) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(start.isDirectory() ? start : null);
        return chooser;
    }

    private Optional<Path> chosen(@Nullable File file) {
        if (file != null && file.getParentFile() != null) {
            place = file.getParentFile();
        }
        return Optional.ofNullable(file).map(File::toPath);
    }
}
