package dev.inklut.app.editor.ui;

import java.nio.file.Path;
import java.util.Optional;

/** Asks the user for files. The system's dialogs cannot be driven by a test, which brings its own. */
public interface Choosers {
    /** A file to read, with one of these endings; any file if there is none. */
    Optional<Path> open(String title, String... extensions);

    Optional<Path> folder(String title);

    Optional<Path> save(String title, String suggestedName);
}
