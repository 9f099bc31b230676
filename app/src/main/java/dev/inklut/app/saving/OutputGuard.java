package dev.inklut.app.saving;

import dev.inklut.device.panel.Panels;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps a result from taking the place of the file that it was made from. */
public final class OutputGuard {
    private OutputGuard() {}

    public static void refuseToOverwrite(@Nullable Path output, Path input) {
        if (output != null && isSameFile(output, input)) {
            throw new InputException(
                    output
                            + ": is the file being read, and all else in it would be lost; name another, or use 'inklut write'");
        }
    }

    /** Whether writing to one path would replace the file at another. */
    public static boolean isSameFile(Path output, Path input) {
        try {
            return !SafeFiles.isStream(output)
                    && Files.exists(output)
                    && Files.exists(input)
                    && Files.isSameFile(output, input);
        } catch (IOException e) {
            throw SafeFiles.fault(input, "read", e);
        }
    }

    /** Refuses a place for a panel file where some other kind of file stands. */
    public static void requirePanelFile(Path file) {
        if (!SafeFiles.isStream(file) && Files.exists(file) && file.toFile().length() > 0) {
            try {
                Panels.byIdOrFile(file.toAbsolutePath().toString());
            } catch (InputException e) {
                throw new InputException(
                        file + ": exists and is no panel file, so it is not replaced; give another name", e);
            }
        }
    }
}
