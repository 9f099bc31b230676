package dev.inklut.model.waveform;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.Arrays;
import java.util.Locale;

/** What the rows of a table mean. The bytes do not record it, yet checks, prediction and refresh depend on it. */
public enum Kind {
    /** A row is a gray level, whatever was there before. */
    ABSOLUTE("each row is a gray level, whatever was there before"),
    /** A row is a change from an old to a new pixel, in black and white. */
    TRANSITION("each row takes a black or white pixel from its old value to its new one"),
    /** A row nudges a black-and-white image that is already shown; row 0 is idle. */
    OVERLAY("rows 1 to 3 nudge a black-and-white image toward gray; row 0 is idle"),
    /** Undoes an overlay. */
    REVERT("undoes an overlay, back to the black-and-white image");

    private final String meaning;

    Kind(String meaning) {
        this.meaning = meaning;
    }

    /** The name used in files and on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** One line that explains the kind. */
    public String meaning() {
        return meaning;
    }

    /**
     * The kind with this id.
     *
     * @throws InputException if there is none
     */
    public static Kind byId(String id) {
        return Arrays.stream(values())
                .filter(kind -> kind.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + id + "' is not a kind; use "
                        + Figures.series(Arrays.stream(values()).map(Kind::id).toList(), "or")));
    }
}
