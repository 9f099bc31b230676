package dev.inklut.model.source.outline;

import dev.inklut.model.text.SourceText;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Splits source into tokens without allocating, since most of a firmware tree is font data. After {@link #next} the
 * fields describe the token. A kind is one of the constants here, an ASCII character, or {@link #pair} of two.
 */
final class Lexer {
    static final int END = -1;
    static final int NAME = -2;
    static final int NUMBER = -3;
    static final int STRING = -4;
    static final int CHARACTER = -5;
    /** A whole preprocessor line, or a Rust attribute. */
    static final int DIRECTIVE = -6;
    /** Only Python and Go have these. */
    static final int NEWLINE = '\n';

    private static final byte[] MARKER = "inklut:".getBytes(StandardCharsets.US_ASCII);
    private static final boolean[] IN_WORD = new boolean[256];

    static {
        for (int unit = 0; unit < IN_WORD.length; unit++) {
            IN_WORD[unit] = unit >= 0x80 || unit == '_' || unit == '$' || Character.isLetterOrDigit(unit);
        }
    }

    int kind;
    int start;
    int end;
    /** What followed "inklut:" in the last comment that began so. */
    String marker = "";

    private final SourceText text;
    private final Language language;
    private final byte[] units;
    private final int limit;
    private final boolean directives;

    Lexer(SourceText text, Language language, int from, int to, boolean directives) {
        this.text = text;
        this.language = language;
        this.units = text.units();
        this.end = from;
        this.limit = to;
        this.directives = directives;
    }

    static int pair(char first, char second) {
        return (first << 8) | second;
    }

    String word() {
        return text.slice(start, end);
    }

    int next() {
        int at = skipBlanks(end);
        start = at;
        if (at >= limit) {
            return token(END, limit);
        }
        int unit = units[at] & 0xFF;
        if (unit == ',') {
            return token(unit, at + 1);
        }
        if (unit >= '0' && unit <= '9') {
            return token(NUMBER, numberEnd(at));
        }
        if (IN_WORD[unit]) {
            return wordOrPrefixedString(at);
        }
        return switch (unit) {
            case '"' -> token(STRING, stringEnd(at));
            case '\'' -> quote(at);
            case '\r' -> token(NEWLINE, at + 1);
            case '#' -> hash(at);
            case '`' -> language == Language.GO ? token(STRING, endOf("`", at + 1)) : operator(at, unit);
            default -> operator(at, unit);
        };
    }

    private int token(int found, int to) {
        kind = found;
        end = Math.min(to, limit);
        return found;
    }

    private int at(int offset) {
        return offset < limit ? units[offset] & 0xFF : 0;
    }

    private int skipBlanks(int from) {
        boolean python = language == Language.PYTHON;
        boolean lines = language.endsAtLineEnd();
        int at = from;
        while (at < limit) {
            int unit = units[at] & 0xFF;
            if (unit <= ' ') {
                if (lines && (unit == '\n' || unit == '\r')) {
                    break;
                }
                at++;
            } else if (unit == '\\') {
                at = afterEscape(at);
            } else if (python ? unit == '#' : unit == '/' && at(at + 1) == '/') {
                at = noteMarker(at + (python ? 1 : 2), lineEnd(at));
            } else if (!python && unit == '/' && at(at + 1) == '*') {
                at = noteMarker(at + 2, blockCommentEnd(at));
            } else {
                break;
            }
        }
        return at;
    }

    private int afterEscape(int backslash) {
        return backslash + (at(backslash + 1) == '\r' && at(backslash + 2) == '\n' ? 3 : 2);
    }

    private int noteMarker(int from, int to) {
        int at = at(from) == ' ' ? from + 1 : from;
        if (at + MARKER.length <= to && Arrays.equals(units, at, at + MARKER.length, MARKER, 0, MARKER.length)) {
            marker = text.slice(at + MARKER.length, to).replace("*/", "").strip();
        }
        return to;
    }

    /** In C a backslash at the end of a line carries even a comment on to the next. */
    private int lineEnd(int from) {
        int at = from;
        while (at < limit && units[at] != '\n' && units[at] != '\r') {
            boolean continued = language == Language.C
                    && units[at] == '\\'
                    && (at(at + 1) == '\n' || at(at + 1) == '\r')
                    && text.isBackslash(at);
            at = continued ? afterEscape(at) : at + 1;
        }
        return Math.min(at, limit);
    }

    private int blockCommentEnd(int from) {
        int depth = 1;
        int at = from + 2;
        while (at < limit && depth > 0) {
            if (units[at] == '*' && at(at + 1) == '/') {
                depth--;
                at++;
            } else if (language == Language.RUST && units[at] == '/' && at(at + 1) == '*') {
                depth++;
                at++;
            }
            at++;
        }
        return at;
    }

    private int numberEnd(int from) {
        int at = from + 1;
        while (at < limit) {
            int unit = units[at] & 0xFF;
            boolean joins = (unit == '.' && Character.isDigit(at(at + 1)))
                    || (unit == '\'' && language == Language.C && IN_WORD[at(at + 1)]);
            if (!IN_WORD[unit] && !joins) {
                break;
            }
            at++;
        }
        return at;
    }

    private int wordOrPrefixedString(int from) {
        int at = from + 1;
        while (at < limit && IN_WORD[units[at] & 0xFF]) {
            at++;
        }
        int after = at(at);
        if (at - from > 3 || (after != '"' && after != '\'' && after != '#') || !isStringPrefix(from, at)) {
            return token(NAME, at);
        }
        if (language == Language.C && units[at - 1] == 'R' && after == '"') {
            int open = indexOf("(", at, Math.min(limit, at + 18));
            return token(STRING, open < 0 ? stringEnd(at) : endOf(")" + text.slice(at + 1, open) + "\"", open));
        }
        if (language == Language.RUST && units[at - 1] == 'r') {
            int quote = at;
            while (at(quote) == '#' && quote - at < 8) {
                quote++;
            }
            return at(quote) == '"' ? token(STRING, endOf("\"" + "#".repeat(quote - at), quote + 1)) : token(NAME, at);
        }
        return after == '#' ? token(NAME, at) : after == '"' ? token(STRING, stringEnd(at)) : quote(at);
    }

    private boolean isStringPrefix(int from, int to) {
        return IntStream.range(from, to).allMatch(index -> "bBrRuUfFL8".indexOf(units[index]) >= 0);
    }

    private int endOf(String closer, int from) {
        int found = indexOf(closer, from, limit);
        return found < 0 ? limit : found + closer.length();
    }

    private int indexOf(String wanted, int from, int to) {
        byte[] bytes = wanted.getBytes(StandardCharsets.ISO_8859_1);
        for (int at = from; at + bytes.length <= to; at++) {
            if (units[at] == bytes[0] && Arrays.equals(units, at, at + bytes.length, bytes, 0, bytes.length)) {
                return at;
            }
        }
        return -1;
    }

    private int quote(int from) {
        if (language == Language.PYTHON || language == Language.DART) {
            return token(STRING, stringEnd(from));
        }
        boolean lifetime =
                language == Language.RUST && at(from + 1) != '\\' && at(from + 1) < 0x80 && at(from + 2) != '\'';
        return lifetime ? token('\'', from + 1) : token(CHARACTER, stringEnd(from));
    }

    /** An unclosed string ends with its line, so that an apostrophe in a dead block costs no more than that. */
    private int stringEnd(int from) {
        int quote = at(from);
        boolean triple =
                language != Language.C && language != Language.RUST && at(from + 1) == quote && at(from + 2) == quote;
        boolean multiline = triple || (language == Language.RUST && quote == '"');
        int at = from + (triple ? 3 : 1);
        while (at < limit) {
            int unit = units[at];
            if (unit == quote && (!triple || (at(at + 1) == quote && at(at + 2) == quote))) {
                return at + (triple ? 3 : 1);
            }
            if (!multiline && (unit == '\n' || unit == '\r')) {
                break;
            }
            at = unit == '\\' && text.isBackslash(at) ? afterEscape(at) : at + 1;
        }
        return at;
    }

    private int hash(int from) {
        if (directives && language == Language.RUST && at(from + 1) == '[') {
            return token(DIRECTIVE, endOf("]", from));
        }
        if (!directives || !language.isPreprocessed()) {
            return operator(from, '#');
        }
        int at = from + 1;
        while (at < limit && units[at] != '\n' && units[at] != '\r') {
            if (units[at] == '/' && (at(at + 1) == '/' || at(at + 1) == '*')) {
                at = at(at + 1) == '/' ? lineEnd(at) : blockCommentEnd(at);
            } else {
                at = units[at] == '"' ? stringEnd(at) : text.isBackslash(at) ? afterEscape(at) : at + 1;
            }
        }
        return token(DIRECTIVE, at);
    }

    private int operator(int from, int unit) {
        int second = at(from + 1);
        if ((language == Language.GO && unit == ':' && second == '=')
                || (language == Language.DART && unit == '=' && second == '>')) {
            return token('=', from + 2);
        }
        boolean doubled = second == unit
                && ("<>&|:#".indexOf(unit) >= 0 || (language == Language.PYTHON && (unit == '/' || unit == '*')));
        boolean assigning = second == '=' && "=!<>+-*/%&|^".indexOf(unit) >= 0;
        return doubled || assigning ? token(pair((char) unit, (char) second), from + 2) : token(unit, from + 1);
    }
}
