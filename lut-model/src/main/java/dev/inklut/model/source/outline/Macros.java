package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Replaces macros by their text, as the C preprocessor does, so that {@code T*2} with {@code T} as {@code 1+2} is 5. */
final class Macros {
    private final Scope scope;
    private final Set<String> expanding = new HashSet<>();
    private int depth;

    Macros(Scope scope) {
        this.scope = scope;
    }

    List<Token> expand(List<Token> tokens) {
        if (!scope.language.isPreprocessed()) {
            return tokens;
        }
        List<Token> out = new ArrayList<>(tokens.size());
        int index = 0;
        while (index < tokens.size()) {
            index = expandOne(tokens, index, out);
        }
        return out;
    }

    /** Expands what starts at {@code index}, and returns the index after it. */
    private int expandOne(List<Token> tokens, int index, List<Token> out) {
        scope.step();
        Token token = tokens.get(index);
        boolean tested = (index > 0 && tokens.get(index - 1).isName("defined"))
                || (index > 1 && tokens.get(index - 2).isName("defined"));
        Definitions.Definition macro =
                token.kind() == Lexer.NAME && !tested ? scope.find(token.text(), token.start()) : null;
        boolean called = index + 1 < tokens.size() && tokens.get(index + 1).kind() == '(';
        if (macro == null
                || !(macro.form == Definitions.Form.MACRO || (macro.form == Definitions.Form.FUNCTION && called))) {
            out.add(token);
            return index + 1;
        }
        List<List<Token>> arguments = new ArrayList<>();
        int next = macro.form == Definitions.Form.FUNCTION ? split(tokens, index + 1, arguments) : index + 1;
        int end = tokens.get(next - 1).end();
        try {
            out.addAll(replace(macro, arguments, token.start(), end));
        } catch (Unreadable e) {
            if (depth > 0) {
                throw e;
            }
            out.add(new Token(Token.FAULT, e.reason, token.start(), end, true));
        }
        return next;
    }

    private List<Token> replace(Definitions.Definition macro, List<List<Token>> arguments, int start, int end) {
        if (depth >= Definitions.MAX_DEPTH) {
            throw Unreadable.tooDeep("constants");
        }
        if (expanding.contains(macro.name)) {
            throw Unreadable.circular(macro.name);
        }
        depth++;
        try {
            List<Token> body = scope.of(macro).tokens(macro.body);
            if (macro.form == Definitions.Form.FUNCTION) {
                body = substitute(body, arguments.stream().map(this::expand).toList());
            }
            expanding.add(macro.name);
            return expand(body.stream().map(token -> token.usedAt(start, end)).toList());
        } finally {
            expanding.remove(macro.name);
            depth--;
        }
    }

    private List<Token> substitute(List<Token> definition, List<List<Token>> arguments) {
        List<List<Token>> parameters = new ArrayList<>();
        int bodyStart = split(definition, 0, parameters);
        List<String> names = parameters.stream()
                .map(parameter -> parameter.isEmpty() ? "" : parameter.get(0).text())
                .toList();
        List<Token> body = new ArrayList<>();
        for (Token token : definition.subList(bodyStart, definition.size())) {
            int position = token.kind() == Lexer.NAME ? names.indexOf(token.text()) : -1;
            for (Token each : position >= 0 && position < arguments.size() ? arguments.get(position) : List.of(token)) {
                scope.step();
                body.add(each);
            }
        }
        return body;
    }

    /** Splits the bracketed list at {@code open} by its commas, and returns the index after it. */
    private int split(List<Token> tokens, int open, List<List<Token>> into) {
        int level = 0;
        int from = open + 1;
        for (int index = open; index < tokens.size(); index++) {
            scope.step();
            int kind = tokens.get(index).kind();
            level += Token.nesting(kind);
            if (level == 0 || (level == 1 && kind == ',')) {
                into.add(tokens.subList(from, index));
                from = index + 1;
            }
            if (level == 0) {
                return index + 1;
            }
        }
        return tokens.size();
    }
}
