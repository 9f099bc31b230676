package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Index;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Statement.Block;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import java.util.List;

/** Turns a match on patterns into a chain of conditions, on a variable that holds its subject. */
final class Matches {

    static final Tree SUBJECT = TokenCursor.implied("#subject");
    private static final Tree TRUE = TokenCursor.implied("true");

    private Matches() {}

    /** @param arms conditions that lack their else. Any other node stands for an arm that could not be parsed */
    static Tree chain(Tree subject, List<Tree> arms, Span span) {
        Tree chain = Tree.NONE;
        for (int index = arms.size() - 1; index >= 0; index--) {
            chain = arms.get(index) instanceof If arm ? new If(arm.condition(), arm.yes(), chain, span) : chain;
        }
        return new Block(List.of(new Assign(":=", SUBJECT, subject, false, span), chain), span);
    }

    /** The condition that the subject fits a pattern, which was parsed as an expression. A name in lower case binds it. */
    static Tree fits(Tree pattern, Span span) {
        return fits(SUBJECT, pattern, span);
    }

    private static Tree fits(Tree subject, Tree pattern, Span span) {
        if (pattern instanceof Binary either
                && (either.operator().equals("|") || either.operator().equals("or"))) {
            return new Binary("||", fits(subject, either.left(), span), fits(subject, either.right(), span), span);
        }
        if (pattern instanceof Binary range && range.operator().equals("..")) {
            return new Binary("in", subject, range, span);
        }
        if (pattern instanceof Name && pattern.name().matches("(?!true$|false$|null$)[a-z_]\\w*")) {
            return always(new Assign(":=", pattern, subject, false, span));
        }
        if (pattern instanceof Call some && some.callee().name().equals("Some")) {
            return new Binary(
                    "&&",
                    new Binary("!=", subject, TokenCursor.implied("None"), span),
                    fits(subject, Tree.at(some.arguments(), 0), span),
                    span);
        }
        if (!(pattern instanceof Items tuple)) {
            return new Binary("==", subject, pattern, span);
        }
        Tree all = TRUE;
        for (int index = 0; index < tuple.items().size(); index++) {
            Tree element = new Index(subject, TokenCursor.implied(Integer.toString(index)), span);
            all = new Binary("&&", all, fits(element, tuple.items().get(index), span), span);
        }
        return all;
    }

    /** A condition that holds, and that does something first. */
    static Tree always(Tree effect) {
        return new Group(List.of(effect, TRUE), effect.span());
    }
}
