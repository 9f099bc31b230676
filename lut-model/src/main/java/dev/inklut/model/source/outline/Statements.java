package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.List;

/** Splits code into statements. It never fails: what it does not know becomes a simple statement that means nothing. */
final class Statements {
    private static final int MAX_DEPTH = 60;

    private final List<Token> tokens;
    private final Language language;
    private final int depth;
    private int at;

    private Statements(List<Token> tokens, Language language, int depth) {
        this.tokens = tokens;
        this.language = language;
        this.depth = depth;
    }

    static List<Statement> parse(Scope scope, Span span) {
        try {
            return new Statements(Layout.spelledOut(scope, Tokens.joined(scope.tokens(span, false))), scope.language, 0)
                    .all();
        } catch (Unreadable e) {
            return List.of();
        }
    }

    private List<Statement> all() {
        List<Statement> statements = new ArrayList<>();
        while (at < tokens.size() && depth < MAX_DEPTH) {
            statements.addAll(next(depth));
        }
        return statements;
    }

    private List<Statement> inner(List<Token> part) {
        return new Statements(part, language, depth + 1).all();
    }

    private boolean isAt(String word) {
        return at < tokens.size() && tokens.get(at).isName(word);
    }

    private boolean isAt(int kind) {
        return at < tokens.size() && tokens.get(at).kind() == kind;
    }

    private List<Statement> next(int level) {
        if (at >= tokens.size() || level > MAX_DEPTH) {
            return List.of();
        }
        if (isAt('{')) {
            return inner(bracketed());
        }
        int from = at;
        String word = tokens.get(at++).text();
        switch (word) {
            case "if", "elif" -> {
                return List.of(conditional(level));
            }
            case "for", "while", "loop" -> {
                return List.of(loop(level, from));
            }
            case "switch", "match" -> {
                if (language != Language.PYTHON) {
                    header();
                    return List.of(
                            new Statement.Switch(arms(isAt('{') ? bracketed() : List.of(), word.equals("match"))));
                }
            }
            case "def", "class" -> {
                upTo('{');
                List<Token> header = tokens.subList(from, at);
                List<Statement> body = next(level + 1);
                return List.of(new Statement.Nested(header, body, Tokens.span(tokens.subList(from, at))));
            }
            case "do", "else", "unsafe", "async" -> {
                return next(level + 1);
            }
            case "try", "with", "finally", "except", "catch" -> {
                upTo('{');
                List<Statement> body = next(level + 1);
                return word.matches("except|catch") ? List.of() : body;
            }
            case "return" -> {
                return List.of(new Statement.Return(simple()));
            }
            default -> {}
        }
        at = from;
        List<Token> simple = simple();
        return simple.isEmpty() ? List.of() : List.of(new Statement.Simple(simple));
    }

    private List<Token> simple() {
        List<Token> simple = upTo(';');
        at = Math.min(tokens.size(), at + 1);
        return simple;
    }

    private List<Token> upTo(int kind) {
        int from = at;
        int found = Tokens.find(tokens.subList(at, tokens.size()), kind);
        at = found < 0 ? tokens.size() : at + found;
        return tokens.subList(from, at);
    }

    private List<Token> bracketed() {
        int close = Tokens.closer(tokens, at);
        List<Token> inside = tokens.subList(at + 1, close);
        at = Math.min(tokens.size(), close + 1);
        return inside;
    }

    private List<Token> header() {
        at += isAt("constexpr") ? 1 : 0;
        return isAt('(') && !language.endsAtLineEnd() && language != Language.RUST ? bracketed() : upTo('{');
    }

    private Statement conditional(int level) {
        List<Token> condition = header();
        List<Statement> then = next(level + 1);
        return new Statement.If(condition, then, isAt("else") || isAt("elif") ? next(level + 1) : List.of());
    }

    private Statement loop(int level, int from) {
        List<Token> header = header();
        List<Statement> body = next(level + 1);
        List<Token> all = tokens.subList(from, at);
        List<List<Token>> parts = Tokens.split(header, ';');
        if (parts.size() >= 2) {
            return new Statement.Loop(
                    parts.get(0), parts.get(1), parts.size() > 2 ? parts.get(2) : List.of(), body, all);
        }
        int in = Tokens.find(header, token -> token.isName("in") || token.isName("range") || token.kind() == ':');
        if (in < 0 || !tokens.get(from).isName("for")) {
            return new Statement.Loop(List.of(), header, List.of(), body, all);
        }
        List<String> names = header.subList(0, in).stream()
                .filter(token -> token.kind() == Lexer.NAME)
                .map(Token::text)
                .toList();
        boolean typed = language == Language.C || language == Language.JAVA || language == Language.DART;
        return new Statement.Each(
                typed && !names.isEmpty() ? names.subList(names.size() - 1, names.size()) : names,
                header.subList(in + 1, header.size()),
                body,
                all);
    }

    private List<List<Statement>> arms(List<Token> inside, boolean arrows) {
        List<List<Statement>> arms = new ArrayList<>();
        Statements rest = new Statements(inside, language, depth + 1);
        while (rest.at < inside.size()) {
            rest.upTo(arrows ? '>' : ':');
            rest.at = Math.min(inside.size(), rest.at + 1);
            List<Token> left = inside.subList(rest.at, inside.size());
            int end = arrows && rest.isAt('{')
                    ? Tokens.closer(left, 0) + 1
                    : Tokens.find(
                            left,
                            token -> arrows ? token.kind() == ',' : token.isName("case") || token.isName("default"));
            end = end < 0 ? left.size() : Math.min(end, left.size());
            if (end > 0) {
                arms.add(inner(left.subList(0, end)));
            }
            rest.at += end;
        }
        return arms;
    }
}
