package dev.inklut.model.source.outline;

/**
 * A token of an initializer or a constant.
 *
 * @param kind as {@link Lexer} gives it, or {@link #FAULT}
 * @param start with {@code end}, where the token is written; for one that a macro gave, where the macro is used
 */
record Token(int kind, String text, int start, int end, boolean expanded) {
    /** Stands where a macro could not be expanded; its text says why. */
    static final int FAULT = -10;

    static Token of(Lexer lexer) {
        return new Token(lexer.kind, lexer.kind < 0 ? lexer.word() : "", lexer.start, lexer.end, false);
    }

    boolean isName(String name) {
        return kind == Lexer.NAME && text.equals(name);
    }

    Token usedAt(int from, int to) {
        return new Token(kind, text, from, to, true);
    }

    /** +1 for an opening bracket, -1 for a closing one, else 0. */
    static int nesting(int kind) {
        return switch (kind) {
            case '(', '[', '{' -> 1;
            case ')', ']', '}' -> -1;
            default -> 0;
        };
    }
}
