package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Text;
import org.jspecify.annotations.Nullable;

/** A string, which is bytes only where the code makes it so; or a word that stands for the lack of a value. */
public final class TextValue implements Value {
    /** What a variable holds before it has a value, and what a missing argument is. */
    public static final TextValue ABSENT = new TextValue("absent");

    public static final TextValue NULL = new TextValue("null");

    private final String text;
    private final @Nullable Text literal;

    TextValue(String text) {
        this(text, null);
    }

    TextValue(String text, @Nullable Text literal) {
        this.text = text;
        this.literal = literal;
    }

    public String text() {
        return text;
    }

    /** Where it is written; null if it is put together. */
    @Nullable
    Text literal() {
        return literal;
    }
}
