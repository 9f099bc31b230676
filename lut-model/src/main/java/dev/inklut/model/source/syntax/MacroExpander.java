package dev.inklut.model.source.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Replaces macros by their text, as the C preprocessor does. */
final class MacroExpander {
    /** Stops macros that double in size at each level. */
    private static final int LONGEST_EXPANSION = 50_000;

    private static final int MOST_TOKENS = 3_000_000;

    /** So many tokens are a table. */
    private static final int TABLE_BODY = 50;

    private final Map<String, Macro> macros = new HashMap<>();
    private final Consumer<Use> uses;
    private final Set<String> active = new HashSet<>();
    private int total;
    private int made;
    private int depth;
    private int argumentUses;

    /**
     * A definition.
     *
     * @param parameters null if it takes no arguments
     * @param guesses the conditions that it was defined under, and that the source leaves open
     */
    record Macro(
            @Nullable List<String> parameters, boolean variadic, List<Token> body, List<Preprocessor.Guess> guesses) {
        boolean isInitializer() {
            return !body.isEmpty() && body.get(0).is("{");
        }

        /** Such a macro is where a table is written, so its numbers are changed there and not at its use. */
        boolean holdsTable() {
            return body.size() > TABLE_BODY || isInitializer();
        }
    }

    record Use(String name, Macro macro, int offset) {}

    MacroExpander(Consumer<Use> uses) {
        this.uses = uses;
    }

    boolean isDefined(String name) {
        return macros.containsKey(name);
    }

    void undefine(String name) {
        macros.remove(name);
    }

    /** Takes in what follows {@code #define}. */
    void define(List<Token> line, List<Preprocessor.Guess> guesses) {
        List<String> parameters = null;
        boolean variadic = false;
        int at = 1;
        if (line.size() > 1 && line.get(1).is("(") && !line.get(1).spaced()) {
            parameters = new ArrayList<>();
            for (at = 2; at < line.size() && !line.get(at - 1).is(")"); at++) {
                variadic |= line.get(at).is("...");
                if (line.get(at).isName()
                        || (line.get(at).is("...") && !line.get(at - 1).isName())) {
                    parameters.add(line.get(at).isName() ? line.get(at).text() : "__VA_ARGS__");
                }
            }
        }
        macros.put(line.get(0).text(), new Macro(parameters, variadic, line.subList(at, line.size()), guesses));
    }

    /** A definition of an array under a macro's name, if its text is a list of numbers; else nothing. */
    List<Token> asArray(Token name) {
        Macro macro = macros.get(name.text());
        if (macro == null || macro.parameters() != null || !macro.holdsTable()) {
            return List.of();
        }
        Token first = macro.body().get(0);
        boolean isBare =
                first.type() == Token.Type.NUMBER && macro.body().get(1).is(",");
        if (!isBare && !first.opens()) {
            return List.of();
        }
        List<Token> definition = new ArrayList<>(List.of(
                name.as(Token.Type.SYMBOL, ";"),
                name.as(Token.Type.NAME, "auto"),
                name,
                name.as(Token.Type.SYMBOL, "=")));
        definition.addAll(isBare ? List.of(first.as(Token.Type.SYMBOL, "{")) : List.of());
        definition.addAll(expand(macro.body()));
        definition.addAll(
                isBare ? List.of(macro.body().get(macro.body().size() - 1).as(Token.Type.SYMBOL, "}")) : List.of());
        return definition;
    }

    List<Token> expand(List<Token> tokens) {
        List<Token> out = new ArrayList<>(tokens.size());
        Deque<Token> in = new ArrayDeque<>(tokens);
        int outermost = 0;
        for (Token token = take(in); token != null; token = take(in)) {
            Macro macro = token.isName() && !active.contains(token.text()) ? macros.get(token.text()) : null;
            if (macro != null && active.isEmpty() && depth == 0) {
                made = 0;
                outermost = out.size();
            }
            if (macro == null || (macro.parameters() != null && !isCalled(in))) {
                boolean circular =
                        token.isName() && active.size() > 1 && active.contains(token.text()) && !isCalled(in);
                out.add(
                        circular
                                ? token.as(
                                        Token.Type.UNREAD,
                                        "the constant " + token.text()
                                                + " is circular: it is defined in terms of itself")
                                : token);
            } else if (made > LONGEST_EXPANSION || total > MOST_TOKENS || depth > TreeParser.MAX_DEPTH) {
                while (depth == 0 && !active.isEmpty() && !in.isEmpty()) {
                    active.remove(in.removeFirst().text().replace("#", ""));
                }
                out.subList(depth == 0 ? outermost : 0, out.size()).clear();
                out.add(token.as(Token.Type.UNREAD, "its constants expand to far more than any LUT holds"));
            } else {
                push(macro, token, in);
            }
        }
        return out;
    }

    /** The next token. An END in the queue marks where the expansion of the macro that it names is over. */
    private @Nullable Token take(Deque<Token> in) {
        while (!in.isEmpty() && in.getFirst().type() == Token.Type.END) {
            active.remove(in.removeFirst().text().substring(1));
        }
        return in.pollFirst();
    }

    private static boolean isCalled(Deque<Token> in) {
        for (Token token : in) {
            if (token.type() != Token.Type.END) {
                return token.is("(");
            }
        }
        return false;
    }

    private void push(Macro macro, Token name, Deque<Token> in) {
        uses.accept(new Use(name.text(), macro, name.start()));
        List<String> parameters = macro.parameters() == null ? List.of() : macro.parameters();
        List<List<Token>> arguments = new ArrayList<>();
        int end = name.end();
        int level = 0;
        for (Token token = macro.parameters() == null ? null : take(in);
                token != null;
                token = level == 0 ? null : take(in)) {
            level += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
            end = Math.max(end, token.end());
            boolean rest = macro.variadic() && arguments.size() >= parameters.size();
            if (arguments.isEmpty() || (level == 1 && token.is(",") && !rest)) {
                arguments.add(new ArrayList<>());
            } else if (level > 0) {
                arguments.get(arguments.size() - 1).add(token);
            }
        }
        List<Token> body = substitute(macro, parameters, arguments);
        made += body.size() + 1;
        total += body.size() + 1;
        active.add(name.text());
        in.addFirst(name.as(Token.Type.END, "#" + name.text()));
        for (int index = body.size() - 1; index >= 0; index--) {
            Token token = body.get(index);
            in.addFirst(new Token(
                    token.type(),
                    token.text(),
                    name.start(),
                    end,
                    token.written(),
                    index == 0 ? name.column() : -1,
                    token.spaced(),
                    token.argument()));
        }
    }

    private List<Token> substitute(Macro macro, List<String> parameters, List<List<Token>> arguments) {
        List<Token> body = macro.body();
        List<Token> out = new ArrayList<>();

        boolean pastes = false;
        for (int index = 0; index < body.size(); index++) {
            Token token = body.get(index);
            int position = parameters.indexOf(token.text());
            List<Token> piece = List.of(macro.holdsTable() ? token : token.as(token.type(), token.text()));
            boolean beforePaste = index + 1 < body.size() && body.get(index + 1).is("##");
            if (position >= 0) {
                piece = position < arguments.size() ? arguments.get(position) : List.of();
                depth++;
                int use = ++argumentUses;
                piece = pastes || beforePaste
                        ? piece
                        : expand(piece).stream().map(each -> each.passed(use)).toList();
                depth--;
            }
            if (token.is("#") && index + 1 < body.size()) {
                out.add(token.as(Token.Type.STRING, "\"" + body.get(++index).text() + "\""));
            } else if (pastes
                    && !out.isEmpty()
                    && !piece.isEmpty()
                    && !out.get(out.size() - 1).is(",")) {
                Token left = out.remove(out.size() - 1);
                out.add(left.as(left.type(), left.text() + piece.get(0).text()));
                out.addAll(piece.subList(1, piece.size()));
            } else if (!token.is("##")) {
                out.addAll(piece);
            }
            pastes = token.is("##");
        }
        return out;
    }
}
