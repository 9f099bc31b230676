package dev.inklut.model.source.syntax;

/**
 * A word, a literal or a symbol.
 *
 * @param start with {@code end}, where it stands; for a token that a macro gave, where the macro is used
 * @param written where its own text is, if that can be changed for this use alone; else -1
 * @param column its column if it is the first on its line; else -1
 * @param spaced whether white space comes before it
 */
public record Token(Type type, String text, int start, int end, int written, int column, boolean spaced) {
    /** What a token is. */
    public enum Type {
        NAME,
        NUMBER,
        STRING,
        CHARACTER,
        SYMBOL,
        /** Stands for text that was not read. Its own text says why. */
        UNREAD,
        END
    }

    boolean is(String wanted) {
        return text.length() == wanted.length() && text.equals(wanted);
    }

    public Span span() {
        return new Span(start, end);
    }

    boolean isName() {
        return type == Type.NAME;
    }

    boolean startsLine() {
        return column >= 0;
    }

    /** Another token in this one's place. */
    Token as(Type other, String spelled) {
        return new Token(other, spelled, start, end, -1, column, spaced);
    }

    boolean opens() {
        return type == Type.SYMBOL && "([{".indexOf(text.charAt(0)) >= 0;
    }

    boolean closes() {
        return type == Type.SYMBOL && ")]}".indexOf(text.charAt(0)) >= 0;
    }
}
