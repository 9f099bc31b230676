package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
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
                Trait.PREPROCESSED);
    }

    @Override
    public Language language() {
        return Language.C_SHARP;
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
            return in.tree(Kind.BLOCK, "", first, resource, in.statement());
        }
        return super.statement(in);
    }

    @Override
    Tree operand(TreeParser in) {
        if (in.at("stackalloc")) {
            return in.tree(Kind.CAST, "new", in.next(), type(in), in.at("{") ? in.list() : Tree.NONE);
        }
        in.skip("ref", "out", "@");
        return super.operand(in);
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        if (!in.at("switch") || !in.peek(1).is("{") || !in.skip("switch")) {
            return super.suffix(in, first, operand);
        }
        return in.match(first, operand, in.separated(() -> {
            int from = in.index;
            in.passTo("=>");
            List<Token> pattern =
                    IntStream.range(from - in.index, 0).mapToObj(in::peek).toList();
            in.expect("=>");
            return in.tree(
                    Kind.IF,
                    "",
                    first,
                    in.fits(first, TreeParser.implied("#subject"), new TreeParser(pattern, this).item()),
                    in.expression());
        }));
    }

    @Override
    Tree item(TreeParser in) {
        return in.peek().isName() && in.peek(1).is("=") ? in.namedItem() : in.plainItem();
    }
}
