package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.util.Arrays;
import java.util.List;

/**
 * A save that has been worked out and not yet made.
 *
 * @param notices what will happen beyond one number taking the place of another, such as a constant being replaced
 * @param leftOut the edits that the file has no room for
 */
public record Rewrite(Document before, Document after, List<String> notices, List<String> leftOut) {
    public Rewrite {
        notices = List.copyOf(notices);
        leftOut = List.copyOf(leftOut);
    }

    /** Whether the file would be any different. */
    public boolean changesFile() {
        return !before.equals(after);
    }

    /**
     * Writes the file, atomically, and returns the document that it now is.
     *
     * @throws InputException if it cannot be written, or has changed since it was read; it is then left as it was
     */
    public Document save() {
        if (changesFile()) {
            if (!Arrays.equals(SafeFiles.read(before.file()), before.content())) {
                throw new InputException(
                        before.file() + ": changed on disk just now, so nothing was written; try again");
            }
            SafeFiles.write(before.file(), after.content());
        }
        return after;
    }
}
