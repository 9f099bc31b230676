package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** String literals as the bytes that they stand for. */
final class Strings {
    private static final String SIMPLE = "abfnrtv\\'\"?";
    private static final String SIMPLE_VALUES = "\u0007\b\f\n\r\t\u000b\\'\"?";

    private Strings() {}

    /** Adds the bytes of a literal, and returns the offset of its closing quote. */
    static int read(Token token, Language language, List<Value> into) {
        String text = token.text();
        if (text.startsWith("`")) {
            throw new Unreadable("a raw string cannot be read as bytes");
        }
        int quote = 0;
        while (text.charAt(quote) != '"' && text.charAt(quote) != '\'') {
            quote++;
        }
        int width = text.startsWith(text.substring(quote, quote + 1).repeat(3), quote) && text.length() >= quote + 6
                ? 3
                : 1;
        int end = text.length() - width;
        boolean raw = text.substring(0, quote).toLowerCase(Locale.ROOT).contains("r");
        if (raw
                || end <= quote
                || text.charAt(end) != text.charAt(quote)
                || !text.chars().allMatch(unit -> unit < 0x80)) {
            throw new Unreadable("a string that is raw, unclosed or not ASCII cannot be read as bytes");
        }
        int at = quote + width;
        while (at < end) {
            int next = text.charAt(at) == '\\' ? escapeEnd(text, at, end, language) : at + 1;
            if (text.charAt(at) != '\\' || !Character.isWhitespace(text.charAt(at + 1))) {
                Span span = token.expanded()
                        ? new Span(token.start(), token.end())
                        : new Span(token.start() + at, token.start() + next);
                into.add(new Value.Scalar(valueOf(text.substring(at, next)), Value.Style.ESCAPE, span));
            }
            at = next;
        }
        return token.start() + end;
    }

    /** The bytes that a string of hex digits spells, as for Python's {@code bytes.fromhex}. */
    static Value.Sequence fromHex(Value.Sequence text, Span span) {
        List<Value.Scalar> digits = text.items().stream()
                .map(Arithmetic::scalar)
                .filter(digit -> !Character.isWhitespace((int) digit.number()))
                .toList();
        if (digits.size() % 2 != 0 || !digits.stream().allMatch(digit -> HexFormat.isHexDigit((int) digit.number()))) {
            throw new Unreadable("the string is not pairs of hex digits");
        }
        List<Value> bytes = new ArrayList<>();
        boolean whole = !text.computed();
        for (int index = 0; index < digits.size(); index += 2) {
            Span pair = new Span(
                    digits.get(index).span().start(),
                    digits.get(index + 1).span().end());
            whole &= pair.end() - pair.start() == 2;
            int value = 16 * HexFormat.fromHexDigit((int) digits.get(index).number())
                    + HexFormat.fromHexDigit((int) digits.get(index + 1).number());
            bytes.add(new Value.Scalar(value, Value.Style.HEX_PAIR, pair));
        }
        return new Value.Sequence(bytes, "bytes([", "])", span, -1, !whole);
    }

    private static int escapeEnd(String text, int backslash, int end, Language language) {
        char first = text.charAt(backslash + 1);
        int at = backslash + 2;
        if (first == 'x') {
            // C reads hex digits for as long as there are any.
            while (at < end
                    && (language == Language.C || at < backslash + 4)
                    && HexFormat.isHexDigit(text.charAt(at))) {
                at++;
            }
        } else if (Character.digit(first, 8) >= 0 && language != Language.RUST) {
            while (at < Math.min(end, backslash + 4) && Character.digit(text.charAt(at), 8) >= 0) {
                at++;
            }
        } else if (first == '\r' || first == '\n') {
            at += first == '\r' && text.charAt(at) == '\n' ? 1 : 0;
            while (language == Language.RUST && at < end && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
        }
        return at;
    }

    private static int valueOf(String spelled) {
        if (spelled.length() == 1) {
            return spelled.charAt(0);
        }
        int simple = SIMPLE.indexOf(spelled.charAt(1));
        try {
            return simple >= 0
                    ? SIMPLE_VALUES.charAt(simple)
                    : spelled.charAt(1) == 'x'
                            ? Integer.parseInt(spelled.substring(2), 16)
                            : Integer.parseInt(spelled.substring(1), 8);
        } catch (NumberFormatException e) {
            throw new Unreadable("the escape " + spelled + " is not understood");
        }
    }
}
