package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finding one's way in a list of tokens, without regard to what lies in brackets. */
final class Tokens {
    static final int INCREMENT = Lexer.pair('+', '+');
    static final int DECREMENT = Lexer.pair('-', '-');
    static final int RANGE = Lexer.pair('.', '.');

    private Tokens() {}

    /** The index of the bracket that closes the one at {@code open}; the size if none does. */
    static int closer(List<Token> tokens, int open) {
        int depth = 0;
        for (int at = open; at < tokens.size(); at++) {
            depth += Token.nesting(tokens.get(at).kind());
            if (depth <= 0) {
                return at;
            }
        }
        return tokens.size();
    }

    static int find(List<Token> tokens, int kind) {
        return find(tokens, token -> token.kind() == kind);
    }

    /** The index of the first token outside brackets that passes; else -1. */
    static int find(List<Token> tokens, Predicate<Token> test) {
        for (int at = 0; at < tokens.size(); at++) {
            if (test.test(tokens.get(at))) {
                return at;
            }
            at = Token.nesting(tokens.get(at).kind()) > 0 ? closer(tokens, at) : at;
        }
        return -1;
    }

    /** The parts between separators; an empty last one is left out. */
    static List<List<Token>> split(List<Token> tokens, int separator) {
        List<List<Token>> parts = new ArrayList<>();
        int from = 0;
        while (from < tokens.size()) {
            int found = find(tokens.subList(from, tokens.size()), separator);
            int to = found < 0 ? tokens.size() : from + found;
            parts.add(tokens.subList(from, to));
            from = to + 1;
        }
        return parts;
    }

    /** The name that a parameter, a field or the left side of an assignment gives. */
    static String declaredName(List<Token> tokens, Language language) {
        boolean typeFollows = language == Language.GO && find(tokens, '.') < 0;
        String name = "";
        for (Token token : tokens) {
            if (token.kind() == '=' || token.kind() == ':' || (token.kind() == '[' && language != Language.JAVA)) {
                break;
            }
            if (token.kind() == Lexer.NAME && !token.isName("var") && (name.isEmpty() || !typeFollows)) {
                name = token.text();
            }
        }
        return name;
    }

    /** Joins the operators that the lexer leaves in two, and spells every way to reach a member as a dot. */
    static List<Token> joined(List<Token> tokens) {
        List<Token> joined = new ArrayList<>(tokens.size());
        for (Token token : tokens) {
            Token last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            int kind = token.kind();
            int both = last == null || last.end() != token.start()
                    ? 0
                    : last.kind() == '-' && kind == '>'
                            ? '.'
                            : last.kind() == kind && (kind == '+' || kind == '-' || kind == '.')
                                    ? Lexer.pair((char) kind, (char) kind)
                                    : 0;
            if (last != null && both != 0) {
                joined.set(joined.size() - 1, new Token(both, "", last.start(), token.end(), false));
            } else {
                joined.add(
                        kind == Lexer.pair(':', ':') ? new Token('.', "", token.start(), token.end(), false) : token);
            }
        }
        return joined;
    }

    static Span span(List<Token> tokens) {
        return new Span(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
    }
}
