package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.text.Names;
import dev.inklut.model.text.SourceText;
import java.text.Normalizer;

/**
 * Splits source into tokens without allocating, since most of a firmware tree is font data. After {@link #next} the
 * fields describe the token.
 */
public final class Lexer {
    private static final String[] LONG_SYMBOLS = (">>>= <<= >>= >>> ... ..= **= //= === !== &^= ~/= "
                    + "<< >> <= >= == != && || ++ -- += -= *= /= %= &= |= ^= -> => :: := .. ## ** // &^ ~/ ?? ?.")
            .split(" ");
    private static final boolean[] IN_WORD = new boolean[256];

    static {
        for (int unit = 0; unit < 0x80; unit++) {
            IN_WORD[unit] = unit == '_' || unit == '$' || Character.isLetterOrDigit(unit);
        }
    }

    public Token.Type type = Token.Type.END;
    public int start;
    public int end;

    /** For a symbol, its first character. */
    public int symbol;

    /** The same for the token before. */
    public int previousSymbol;

    /** Where the token's line starts, if it is the first on it; else -1. */
    public int lineStart;

    /** Whether a comment lies between the token and the one before. */
    public boolean afterComment;

    /** Whether one of those comments is an {@code inklut:} comment. */
    public boolean isMarked;

    private final SourceText text;
    private final Dialect dialect;
    private final byte[] units;
    private final boolean hashComments;

    public Lexer(SourceText text, Dialect dialect) {
        this.text = text;
        this.dialect = dialect;
        this.units = text.units();
        this.end = text.start();
        this.hashComments = dialect.has(Trait.HASH_COMMENTS);
    }

    /** Moves to the next token, and tells whether there is one. */
    public boolean next() {
        previousSymbol = symbol;
        lineStart = end == text.start() ? end : -1;
        afterComment = false;
        isMarked = false;
        symbol = 0;
        start = skipBlanks(end);
        int unit = at(start);
        if (start >= units.length) {
            take(Token.Type.END, units.length);
            return false;
        }
        if (isDigit(unit) || (unit == '.' && isDigit(at(start + 1)) && start > 0 && !IN_WORD[at(start - 1)])) {
            take(Token.Type.NUMBER, numberEnd());
        } else if (IN_WORD[unit]) {
            nameOrPrefixedString();
        } else if (unit == '"' || unit == '\'' || unit == '`') {
            quoted(start);
        } else if (unit >= 0x80) {
            beyondAscii();
        } else if (unit == '/' && dialect.has(Trait.REGEX_LITERALS) && "(,=:[!&|?".indexOf(previousSymbol) >= 0) {
            take(Token.Type.STRING, stringEnd(start));
        } else {
            symbol = unit;
            take(Token.Type.SYMBOL, start + symbolLength());
        }
        return true;
    }

    /** The token's text. Full-width punctuation is given as the ASCII that was meant. */
    public String word() {
        return type == Token.Type.SYMBOL && units[start] < 0 ? Character.toString(symbol) : text.slice(start, end);
    }

    private void take(Token.Type found, int to) {
        type = found;
        end = Math.min(to, units.length);
    }

    private int at(int offset) {
        return offset < units.length ? units[offset] & 0xFF : 0;
    }

    private static boolean isDigit(int unit) {
        return unit >= '0' && unit <= '9';
    }

    private int skipBlanks(int from) {
        int at = from;
        while (at < units.length) {
            int unit = units[at] & 0xFF;
            if (unit <= ' ') {
                at++;
                lineStart = unit == '\n' || unit == '\r' ? at : lineStart;
            } else if (unit == '\\') {
                at = afterEscape(at);
            } else if (hashComments ? unit == '#' : unit == '/' && (at(at + 1) == '/' || at(at + 1) == '*')) {
                afterComment = true;
                isMarked |= indexOf("inklut:", at + 1, at + 4) > 0;
                at = unit == '/' && at(at + 1) == '*' ? blockCommentEnd(at) : lineEnd(at);
            } else if (unit >= 0x80 && meant(at).isBlank()) {
                at = foreignEnd(at);
            } else {
                break;
            }
        }
        return at;
    }

    private int foreignEnd(int from) {
        int at = from;
        while (at(at) >= 0x80) {
            at++;
        }
        return at;
    }

    /** Text that was pasted from a page or typed in another script has other spaces and commas. This gives the usual ones. */
    private String meant(int from) {
        return Names.oneLine(Normalizer.normalize(text.slice(from, foreignEnd(from)), Normalizer.Form.NFKC))
                .strip();
    }

    private void beyondAscii() {
        String meant = meant(start);
        if (meant.length() == 1 && meant.charAt(0) < 0x80 && !IN_WORD[meant.charAt(0)]) {
            symbol = meant.charAt(0);
            take(Token.Type.SYMBOL, foreignEnd(start));
        } else {
            take(Token.Type.NAME, wordEnd(foreignEnd(start)));
        }
    }

    private int afterEscape(int backslash) {
        return backslash + (at(backslash + 1) == '\r' && at(backslash + 2) == '\n' ? 3 : 2);
    }

    /** In C a backslash at the end of a line carries even a comment on to the next. */
    private int lineEnd(int from) {
        int at = from;
        while (at < units.length && units[at] != '\n' && units[at] != '\r') {
            boolean continued = units[at] == '\\' && dialect.has(Trait.PREPROCESSED) && text.isBackslash(at);
            at = continued ? afterEscape(at) : at + 1;
        }
        return at;
    }

    private int blockCommentEnd(int from) {
        boolean nests = dialect.has(Trait.NESTED_COMMENTS);
        int depth = 1;
        for (int at = from + 3; at < units.length; at++) {
            if (units[at] == '/') {
                depth += (nests && at(at + 1) == '*' ? 1 : 0) - (units[at - 1] == '*' ? 1 : 0);
                if (depth == 0) {
                    return at + 1;
                }
            }
        }
        return units.length;
    }

    private int numberEnd() {
        int at = start + 1;
        while (IN_WORD[at(at)] || (at(at) != ',' && continuesNumber(at))) {
            at++;
        }
        return at;
    }

    private boolean continuesNumber(int at) {
        int next = at(at + 1);
        return switch (at(at)) {
            case '.' -> isDigit(next) || (next == 'f' && !IN_WORD[at(at + 2)]) || (!IN_WORD[next] && next != '.');
            case '\'' -> dialect.has(Trait.DIGIT_APOSTROPHES) && IN_WORD[next];
            case '+', '-' -> (at(at - 1) | 0x20) == 'e' && (at(start + 1) | 0x20) != 'x' && isDigit(next);
            default -> false;
        };
    }

    private int wordEnd(int from) {
        int at = from;
        while (IN_WORD[at(at)] || (at(at) >= 0x80 && meant(at).codePoints().anyMatch(Character::isLetter))) {
            at = Math.max(at + 1, foreignEnd(at));
        }
        return at;
    }

    /** A name, or a string with a prefix such as b or R. */
    private void nameOrPrefixedString() {
        int at = wordEnd(start);
        take(Token.Type.NAME, at);
        int after = at(at);
        if (at - start > 3
                || (after != '"' && after != '\'' && after != '#')
                || !text.slice(start, at).matches("[bBrRuUfFL8$]+")) {
            return;
        }
        int quote = at;
        while (at(quote) == '#') {
            quote++;
        }
        int bracket = indexOf("(", at, at + 18);
        if (units[at - 1] == 'R' && after == '"' && dialect.has(Trait.BRACKETED_RAW_STRINGS) && bracket > 0) {
            take(Token.Type.STRING, endOf(")" + text.slice(at + 1, bracket) + "\"", bracket));
        } else if (units[at - 1] == 'r' && at(quote) == '"' && dialect.has(Trait.HASHED_RAW_STRINGS)) {
            take(Token.Type.STRING, endOf("\"" + "#".repeat(quote - at), quote + 1));
        } else if (after != '#') {
            quoted(at);
        }
    }

    private void quoted(int quote) {
        if (at(quote) == '`') {
            take(Token.Type.STRING, dialect.has(Trait.BACKTICK_STRINGS) ? endOf("`", quote + 1) : quote + 1);
        } else if (at(quote) == '"' || dialect.has(Trait.SINGLE_QUOTED_STRINGS)) {
            take(Token.Type.STRING, stringEnd(quote));
        } else if (dialect.has(Trait.LIFETIMES) && IN_WORD[at(quote + 1)] && at(quote + 2) != '\'') {
            take(Token.Type.NAME, wordEnd(quote + 1));
        } else {
            take(Token.Type.CHARACTER, stringEnd(quote));
        }
    }

    private int endOf(String closer, int from) {
        int found = indexOf(closer, from, units.length);
        return found < 0 ? units.length : found + closer.length();
    }

    private int indexOf(String wanted, int from, int to) {
        for (int at = from; at < to; at++) {
            if (isAt(wanted, at)) {
                return at;
            }
        }
        return -1;
    }

    private boolean isAt(String wanted, int offset) {
        int same = 0;
        while (same < wanted.length() && at(offset + same) == wanted.charAt(same)) {
            same++;
        }
        return same == wanted.length();
    }

    /** An unclosed string ends with its line, so that an apostrophe in a dead block costs no more than that. */
    private int stringEnd(int from) {
        int quote = at(from);
        if (dialect.has(Trait.TRIPLE_QUOTED_STRINGS) && at(from + 1) == quote && at(from + 2) == quote) {
            return endOf(Character.toString(quote).repeat(3), from + 3);
        }
        boolean spansLines = dialect.has(Trait.MULTILINE_STRINGS) && quote == '"';
        int at = from + 1;
        while (at < units.length && units[at] != quote) {
            if (!spansLines && (units[at] == '\n' || units[at] == '\r')) {
                return at;
            }
            at = units[at] == '\\' && text.isBackslash(at) ? afterEscape(at) : at + 1;
        }
        return at + 1;
    }

    private int symbolLength() {
        if (symbol == ',' || at(start + 1) <= ' ' || IN_WORD[at(start + 1)] || "()[]{};".indexOf(symbol) >= 0) {
            return 1;
        }
        for (String each : LONG_SYMBOLS) {
            if (isAt(each, start) && (symbol != '*' || each.equals("*=") || dialect.precedence("**") > 0)) {
                return each.length();
            }
        }
        return 1;
    }
}
