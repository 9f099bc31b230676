package dev.inklut.model.source.outline;

import java.util.List;

/** A position in a list of tokens. */
final class Cursor {
    private final List<Token> tokens;
    private final Token end;
    int index;

    Cursor(List<Token> tokens, int offset) {
        this.tokens = tokens;
        int last = tokens.isEmpty() ? offset : tokens.get(tokens.size() - 1).end();
        this.end = new Token(Lexer.END, "", last, last, false);
    }

    Token peek(int ahead) {
        return index + ahead < tokens.size() ? tokens.get(index + ahead) : end;
    }

    int kind() {
        return peek(0).kind();
    }

    Token next() {
        Token token = peek(0);
        index = Math.min(index + 1, tokens.size());
        return token;
    }

    boolean skip(int kind) {
        boolean there = kind() == kind;
        index += there && kind != Lexer.END ? 1 : 0;
        return there;
    }

    void expect(int kind) {
        if (!skip(kind)) {
            throw unexpected();
        }
    }

    Unreadable unexpected() {
        Token token = peek(0);
        return switch (token.kind()) {
            case Lexer.END -> new Unreadable("it ends too soon; a bracket may be missing");
            case Token.FAULT -> new Unreadable(token.text(), true);
            default ->
                new Unreadable("'" + (token.kind() < 0 ? token.text() : Arithmetic.spell(token.kind()))
                        + "' is not expected here; a comma may be missing");
        };
    }

    /** From the start of a token to the end of the last one read. */
    Span since(Token first) {
        return new Span(
                first.start(),
                index == 0
                        ? first.end()
                        : Math.max(first.end(), tokens.get(index - 1).end()));
    }

    /** Moves on to the comma or the bracket that ends the element at hand. */
    void skipElement() {
        int depth = 0;
        while (kind() != Lexer.END && (depth > 0 || (kind() != ',' && Token.nesting(kind()) >= 0))) {
            depth += Token.nesting(next().kind());
        }
    }
}
