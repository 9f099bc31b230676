package dev.inklut.model.format;

import dev.inklut.model.InputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** {@code FILE#NAME}, or just {@code FILE} when it holds one waveform. */
public record Ref(Path file, @Nullable String name) {
    /** Splits a reference. A # that is part of an existing file's path is not taken for the separator. */
    public static Ref parse(String text) {
        return parse(Path.of(""), text);
    }

    /** Splits a reference that is relative to a folder. */
    public static Ref parse(Path folder, String text) {
        try {
            int split = -1;
            for (int at = text.indexOf('#', 1); at >= 0; at = text.indexOf('#', at + 1)) {
                split = at;
                if (Files.isRegularFile(folder.resolve(text.substring(0, at)))) {
                    break;
                }
            }
            if (split < 0 || exists(folder, text)) {
                return new Ref(folder.resolve(text), null);
            }
            return new Ref(
                    folder.resolve(text.substring(0, split)),
                    split + 1 == text.length() ? null : text.substring(split + 1));
        } catch (InvalidPathException e) {
            throw new InputException(text + ": is not a valid path: " + e.getReason(), e);
        }
    }

    /** Reads the file. */
    public Document open() {
        return name == null ? Document.open(file) : Document.open(file, name);
    }

    /** The waveform that this refers to, in its document. */
    public Entry in(Document document) {
        return name == null ? document.only() : document.named(name);
    }

    @Override
    public String toString() {
        return name == null ? file.toString() : file + "#" + name;
    }

    /** A name may hold characters that no path can. */
    private static boolean exists(Path folder, String text) {
        try {
            return Files.exists(folder.resolve(text));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
