package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import java.util.List;

/** Reads string literals as the characters that they stand for, each with its place. */
public final class StringLiteral {
    private static final String ESCAPED = "abfnrtv\\'\"?";
    private static final String UNESCAPED = "\u0007\b\f\n\r\t\u000b\\'\"?";
    private static final int LONGEST = 40_000;

    private StringLiteral() {}

    /** A character or an escape. The span is {@link Span#NOWHERE} if a macro gave it. */
    public record Unit(int value, Span span) {}

    /** Adds the characters of a piece of a string, and tells whether it can be read: raw and formatted ones cannot. */
    public static boolean read(Token piece, Dialect dialect, List<Unit> into) {
        String text = piece.text();
        int quote = 0;
        while (quote < text.length() && text.charAt(quote) != '"' && text.charAt(quote) != '\'') {
            quote++;
        }
        if (quote > 2
                || quote >= text.length() - 1
                || text.length() > LONGEST
                || !text.substring(0, quote).matches("[bBuU8]*")) {
            return false;
        }
        int width = text.length() >= quote + 6
                        && text.startsWith(text.substring(quote, quote + 1).repeat(3), quote)
                ? 3
                : 1;
        int end = text.length() - width;
        boolean placed = piece.written() >= 0 && text.chars().allMatch(unit -> unit < 0x80);
        for (int at = quote + width, next; at < end; at = next) {
            next = text.charAt(at) == '\\' ? escapeEnd(text, at, end, dialect) : at + 1;
            int value = valueOf(text.substring(at, next));
            if (value >= 0) {
                into.add(new Unit(
                        value, placed ? new Span(piece.written() + at, piece.written() + next) : Span.NOWHERE));
            } else if (!Character.isWhitespace(text.charAt(at + 1))) {
                return false;
            }
        }
        return text.charAt(end) == text.charAt(quote);
    }

    private static int escapeEnd(String text, int backslash, int end, Dialect dialect) {
        char first = text.charAt(backslash + 1);
        int at = backslash + 2;

        int limit = first == 'x' && dialect.has(Trait.GREEDY_HEX_ESCAPES) ? end : Math.min(end, backslash + 4);
        boolean isNumber = first == 'x' || (Character.digit(first, 8) >= 0 && dialect.has(Trait.OCTAL_ESCAPES));
        while (isNumber && at < limit && Character.digit(text.charAt(at), first == 'x' ? 16 : 8) >= 0) {
            at++;
        }
        at += first == '\r' && text.charAt(at) == '\n' ? 1 : 0;
        while (Character.isWhitespace(first)
                && dialect.has(Trait.MULTILINE_STRINGS)
                && at < end
                && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static int valueOf(String spelled) {
        if (spelled.length() == 1) {
            return spelled.charAt(0);
        }
        int simple = ESCAPED.indexOf(spelled.charAt(1));
        try {
            if (simple >= 0) {
                return UNESCAPED.charAt(simple);
            }
            return spelled.charAt(1) == 'x'
                    ? Integer.parseInt(spelled.substring(2), 16)
                    : Integer.parseInt(spelled.substring(1), 8);
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
