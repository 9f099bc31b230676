package dev.inklut.model.source.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A word, a literal or a symbol.
 *
 * @param start with {@code end}, where it stands; for a token that a macro gave, where the macro is used
 * @param written where its own text is, if that can be changed for this use alone; else -1
 * @param column its column if it is the first on its line; else -1
 * @param spaced whether white space comes before it
 * @param argument null unless a macro was given it
 */
public record Token(
        Type type,
        String text,
        int start,
        int end,
        int written,
        int column,
        boolean spaced,
        @Nullable Argument argument) {

    /**
     * Where a token stood that a macro was given as an argument.
     *
     * @param use tells the tokens of one argument, at one place in the macro's text, from all others
     */
    record Argument(int use, Span span) {}

    Token(Type type, String text, int start, int end, int written, int column, boolean spaced) {
        this(type, text, start, end, written, column, spaced, null);
    }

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

    /** Where the token alone can be replaced. */
    public Span span() {
        return argument == null ? new Span(start, end) : argument.span();
    }

    /** Where all from this token to a later one can be replaced: within a macro's argument, or else with the whole use of the macro. */
    Span spanTo(Token last) {
        return argument != null && last.argument != null && argument.use() == last.argument.use()
                ? new Span(
                        argument.span().start(),
                        Math.max(argument.span().end(), last.argument.span().end()))
                : new Span(start, Math.max(end, last.end));
    }

    /** As a part of a macro's argument. One that is passed on to further macros stays where it first stood. */
    Token passed(int use) {
        return argument != null
                ? this
                : new Token(type, text, start, end, written, column, spaced, new Argument(use, span()));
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
