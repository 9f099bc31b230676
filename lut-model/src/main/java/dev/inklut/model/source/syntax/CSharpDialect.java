package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Statement.If;
import java.util.List;
import java.util.stream.IntStream;

/** C#. */
final class CSharpDialect extends TypeFirstDialect {
    CSharpDialect() {
        super(
                "cs",
                C_OPERATORS.replace("<=", "<= is").replace("%", "% , .."),
                "\\breadonly\\s+\\w+\\[\\]|using System",
                ".",
                Trait.PREPROCESSED,
                Trait.GREEDY_HEX_ESCAPES);
    }

    @Override
    public Language language() {
        return Language.C_SHARP;
    }

    @Override
    Linking linking() {
        return Linking.BY_CLASS;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        if (in.at("using") && !in.inFunction) {
            in.passTo(";");
            return Tree.NONE;
        }
        if (in.skip("using", "lock", "fixed", "checked", "unchecked") && in.skip("(")) {
            Tree resource = simple(in);
            in.expect(")");
            return in.scoped(first, resource, in.statement());
        }
        return super.statement(in);
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("stackalloc")) {
            return new Cast(type(in), in.at("{") ? in.list() : Tree.NONE, in.from(first));
        }
        in.skip("ref", "out", "@");
        return super.operand(in);
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        if (!in.at("switch") || !in.peek(1).is("{") || !in.skip("switch")) {
            return super.suffix(in, first, operand);
        }
        List<Tree> arms = in.separated(() -> {
            int from = in.index;
            in.passTo("=>");
            List<Token> pattern =
                    IntStream.range(from - in.index, 0).mapToObj(in::peek).toList();
            in.expect("=>");
            return new If(
                    Matches.fits(new TreeParser(pattern, this).item(), in.from(first)),
                    in.expression(),
                    Tree.NONE,
                    in.from(first));
        });
        return Matches.chain(operand, arms, in.from(first));
    }

    @Override
    Tree item(TreeParser in) {
        return in.peek().isName() && in.peek(1).is("=") ? in.namedItem() : in.plainItem();
    }
}
