package dev.inklut.model.source.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives Python and Go the semicolons, and Python the braces, that their line ends and indentation stand for. */
final class Layout {
    private final byte[] units;
    private final boolean indents;
    private final List<Token> out = new ArrayList<>();
    private final Deque<Integer> columns = new ArrayDeque<>();

    private Layout(Scope scope) {
        this.units = scope.text.units();
        this.indents = scope.language == Language.PYTHON;
    }

    static List<Token> spelledOut(Scope scope, List<Token> tokens) {
        return scope.language.endsAtLineEnd() ? new Layout(scope).spell(tokens) : tokens;
    }

    private List<Token> spell(List<Token> tokens) {
        int depth = 0;
        int column = 0;
        boolean header = false;
        Token previous = null;
        for (Token token : tokens) {
            int starts = previous == null ? 0 : depth > 0 && indents ? -1 : column(previous.end(), token.start());
            if (starts >= 0) {
                endLine(previous, starts);
                column = starts;
                header = token.text().matches("if|elif|else|for|while|def|class|try|except|finally|with|async");
            }
            depth = Math.max(0, depth + Token.nesting(token.kind()));
            if (indents && header && depth == 0 && token.kind() == ':') {
                columns.push(column);
                header = false;
                mark('{', token);
            } else {
                out.add(token);
            }
            previous = token;
        }
        endLine(previous, 0);
        return out;
    }

    private void endLine(@Nullable Token last, int nextColumn) {
        if (last == null) {
            return;
        }
        if (indents || last.kind() < 0 || Token.nesting(last.kind()) < 0 || last.kind() == Tokens.INCREMENT) {
            mark(';', last);
        }
        while (!columns.isEmpty() && columns.getFirst() >= nextColumn) {
            columns.pop();
            mark('}', last);
        }
    }

    private void mark(int kind, Token after) {
        out.add(new Token(kind, "", after.end(), after.end(), false));
    }

    /** The column of a token that starts a line; else -1. */
    private int column(int previousEnd, int start) {
        for (int at = start - 1; at >= previousEnd; at--) {
            if (units[at] == '\n' || units[at] == '\r') {
                int before = at > 1 && units[at - 1] == '\r' ? at - 2 : at - 1;
                return before >= previousEnd && units[before] == '\\' ? -1 : start - at - 1;
            }
        }
        return -1;
    }
}
