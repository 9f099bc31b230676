package dev.inklut.model.source.outline;

import dev.inklut.model.InputException;
import dev.inklut.model.text.SourceText;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows the preprocessor's lines through a file: which conditional is open, and what is defined. */
final class Directives {
    private static final int LONGEST_CONDITION = 200;
    private static final Pattern BLANKS = Pattern.compile("[\\s\\\\]+");

    private final SourceText text;
    private final Declaration.Telltale telltale;
    private final Definitions definitions;
    private Branch branch = Branch.TOP;

    Directives(SourceText text, Definitions definitions, Declaration.Telltale telltale) {
        this.text = text;
        this.telltale = telltale;
        this.definitions = definitions;
    }

    Branch branch() {
        return branch;
    }

    /** Takes in one directive, and returns the array that it defines, as in {@code #define LUT {...}}. */
    @Nullable
    Declaration read(int start, int end) {
        Lexer lexer = new Lexer(text, Language.C, start + 1, end, false);
        String keyword = lexer.next() == Lexer.NAME ? lexer.word() : "";
        Branch parent = branch.parent;
        switch (keyword) {
            case "if", "ifdef", "ifndef" -> enter(end, arm(branch, null, keyword, lexer));
            case "elif", "elifdef", "elifndef", "else" ->
                enter(end, parent == null ? branch : arm(parent, branch, keyword, lexer));
            case "endif" -> enter(end, parent == null ? branch : parent);
            case "define", "undef" -> {
                return !branch.dead && lexer.next() == Lexer.NAME ? define(lexer, end, keyword.equals("undef")) : null;
            }
            case "include" -> {
                if (!branch.dead && lexer.next() == Lexer.STRING) {
                    definitions.includes.add(new Span(lexer.start + 1, Math.max(lexer.start + 1, lexer.end - 1)));
                }
            }
            default -> {}
        }
        return null;
    }

    private void enter(int offset, Branch next) {
        if (next.depth > Definitions.MAX_DEPTH) {
            throw new InputException(
                    "line " + text.line(offset) + ": " + Unreadable.tooDeep("preprocessor conditionals").reason);
        }
        branch = next;
        definitions.enter(offset, next);
    }

    private Branch arm(Branch parent, @Nullable Branch previous, String keyword, Lexer lexer) {
        lexer.next();
        int from = lexer.start;
        int to = from;
        for (; lexer.kind != Lexer.END; lexer.next()) {
            to = lexer.end;
        }
        String condition = text.slice(from, Math.min(to, from + LONGEST_CONDITION));
        return new Branch(parent, previous, keyword, BLANKS.matcher(condition).replaceAll(" "), new Span(from, to));
    }

    private @Nullable Declaration define(Lexer lexer, int end, boolean undefine) {
        String name = lexer.word();
        int nameStart = lexer.start;
        int nameEnd = lexer.end;
        boolean function = lexer.next() == '(' && lexer.start == nameEnd;
        Definitions.Form form =
                undefine ? Definitions.Form.UNDEFINED : function ? Definitions.Form.FUNCTION : Definitions.Form.MACRO;
        definitions.define(name, form, new Span(nameEnd, end), branch);
        if (lexer.kind != '{') {
            return null;
        }
        Declaration array = new Declaration(name, nameStart, nameEnd, branch);
        for (; lexer.kind != Lexer.END; lexer.next()) {
            array.take(lexer, text.units(), telltale);
        }
        return array;
    }
}
