package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;

/** A string, which is bytes only where the code makes it so; or a word that stands for the lack of a value. */
public final class TextValue implements Value {
    /** What a variable holds before it has a value, and what a missing argument is. */
    public static final TextValue ABSENT = new TextValue("absent", Tree.NONE);

    public static final TextValue NULL = new TextValue("null", Tree.NONE);

    private final String text;
    private final Tree literal;

    TextValue(String text, Tree literal) {
        this.text = text;
        this.literal = literal;
    }

    public String text() {
        return text;
    }

    /** Where it is written; {@link Tree#NONE} if it is put together. */
    Tree literal() {
        return literal;
    }
}
