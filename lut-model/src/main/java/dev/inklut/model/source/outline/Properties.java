package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The values of devicetree properties: bytes as {@code [17 3c]}, and cells as {@code <0x28>}. */
final class Properties {
    private Properties() {}

    static Value read(Scope scope, Span span) {
        List<Token> tokens = scope.tokens(span);
        if (tokens.size() >= 2 && tokens.get(0).kind() == '[') {
            List<Value> bytes = new ArrayList<>();
            tokens.subList(1, tokens.size() - 1).forEach(token -> pairs(token, bytes));
            return new Value.Sequence(
                    bytes,
                    Value.Sequence.HEX_OPEN,
                    "]",
                    span,
                    tokens.get(tokens.size() - 2).end(),
                    false);
        }
        Cursor in = new Cursor(new Macros(scope).expand(tokens), span.start());
        while (!in.skip('<')) {
            if (in.next().kind() == Lexer.END) {
                throw new Unreadable("it is not an array");
            }
        }
        List<Value> cells = new ArrayList<>();
        while (in.kind() != Lexer.END && !in.skip('>')) {
            List<Token> cell = new ArrayList<>();
            int depth = 0;
            do {
                depth += Token.nesting(in.kind());
                cell.add(in.next());
            } while (depth > 0 && in.kind() != Lexer.END);
            cells.add(new Expressions(scope, cell, span.start(), false).whole());
        }
        return cells.size() == 1 ? cells.get(0) : new Value.Sequence(cells, "<", ">", span, -1, false);
    }

    private static void pairs(Token token, List<Value> bytes) {
        String digits = token.text();
        if (digits.isEmpty() || digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            bytes.add(new Value.Fault(
                    new Unreadable("'" + (token.kind() < 0 ? digits : Arithmetic.spell(token.kind()))
                            + "' is not pairs of hex digits"),
                    new Span(token.start(), token.end())));
            return;
        }
        for (int at = 0; at < digits.length(); at += 2) {
            bytes.add(new Value.Scalar(
                    HexFormat.fromHexDigits(digits, at, at + 2),
                    Value.Style.HEX_PAIR,
                    new Span(token.start() + at, token.start() + at + 2)));
        }
    }
}
