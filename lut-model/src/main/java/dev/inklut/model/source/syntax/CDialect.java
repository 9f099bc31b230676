package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;

/** C, C++ and Arduino sketches. */
final class CDialect extends TypeFirstDialect {
    CDialect() {
        super(
                "c h cc cpp cxx c++ hh hpp hxx ino pde inl inc ipp tpp",
                C_OPERATORS.replace("||", "|| or").replace("&&", "&& and"),
                "[=\\]>\\w]\\s*\\{",
                "::",
                Trait.PREPROCESSED,
                Trait.OCTAL_ZERO,
                Trait.COMMA_OPERATOR,
                Trait.CPP_CLASSES);
    }

    @Override
    public Language language() {
        return Language.C;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        if (in.at("public", "private", "protected") && in.peek(1).is(":")) {
            in.index += 2;
            return Tree.NONE;
        }
        if (in.at("extern") && in.peek(1).type() == Token.Type.STRING) {
            in.index += 2;
            return in.at("{") ? in.braces(Kind.GROUP, false) : in.statement();
        }
        boolean declaresOnly = in.at("class", "struct") && in.peek(2).is(";");
        if (declaresOnly || in.at("static_assert", "_Static_assert", "asm", "__asm", "__asm__", "delete")) {
            in.next();
            in.passTo(";");
            return Tree.NONE;
        }
        if (in.skip("template")) {
            return template(in, first);
        }
        if (in.at("inline") && in.peek(1).is("namespace")) {
            in.index += 3;
            return in.braces(Kind.GROUP, false);
        }
        if (in.skip("typedef")) {
            return typedef(in, first);
        }
        return in.skip("using") ? in.ended(using(in, first)) : super.statement(in);
    }

    private Tree using(TreeParser in, Token first) {
        if (in.skip("namespace", "enum")) {
            return in.tree(Kind.USING, "", first, type(in));
        }
        Tree name = type(in);
        boolean renames = in.skip("=");
        if (renames) {
            in.types.add(name.text);
        }
        return renames
                ? in.tree(Kind.ALIAS, name.text, first, type(in))
                : in.tree(Kind.DECLARE, name.text, first, Tree.NONE, name.part(0))
                        .with("using");
    }

    private Tree typedef(TreeParser in, Token first) {
        List<Tree> all = new ArrayList<>();
        Tree declared = declaration(in);
        for (Tree each : declared.is(Kind.GROUP) ? declared.parts : List.of(declared)) {
            in.types.add(each.text);
            all.add(each.is(Kind.DECLARE) ? in.tree(Kind.ALIAS, each.text, first, each.part(0)) : each);
        }
        return in.ended(in.tree(Kind.GROUP, "", first, all));
    }

    private Tree template(TreeParser in, Token first) {
        List<Tree> parameters = new ArrayList<>();
        for (int depth = in.skip("<") ? 1 : 0; depth > 0 && !in.atEnd(); in.pass()) {
            if (depth == 1
                    && in.peek().isName()
                    && List.of(",", ">", "=").contains(in.peek(1).text())
                    && !in.peek(-1).is("=")) {
                boolean defaults = in.peek(1).is("=")
                        && in.peek(2).type() == Token.Type.NUMBER
                        && ",>".contains(in.peek(3).text());
                parameters.add(in.declare(
                        first, in.peek(), Tree.NONE, defaults ? TreeParser.leaf(Kind.NUMBER, in.peek(2)) : Tree.NONE));
            }
            depth += in.at("<") ? 1 : 0;
            depth -= in.at(">", ">>") ? in.peek().text().length() : 0;
        }
        Tree declared = in.statement();
        if (!declared.is(Kind.FUNCTION) && !declared.is(Kind.CLASS)) {
            return declared;
        }
        List<Tree> parts = new ArrayList<>(declared.parts);
        parts.add(in.tree(Kind.GROUP, "", first, parameters));
        return in.tree(declared.kind, declared.text, first, parts)
                .namedAt(declared.at)
                .with(declared.words);
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("::")) {
            return in.tree(Kind.MEMBER, in.name().text(), first, TreeParser.implied("crate"));
        }
        if (in.skip("not")) {
            return in.tree(Kind.UNARY, "!", first, in.nested(false, in::unary));
        }
        if (in.skip("sizeof")) {
            Tree inside = in.attempt(() -> {
                in.expect("(");
                Tree read = type(in);
                return in.skip(")") && !read.is(Kind.ARRAY_TYPE) && DeclarationHead.isKnownType(in, read)
                        ? read
                        : Tree.NONE;
            });
            return in.builtIn("sizeof", first, inside.is(Kind.NONE) ? in.nested(false, in::unary) : inside);
        }
        if (first.text().endsWith("_cast") && in.peek(1).is("<")) {
            return in.tree(
                    Kind.CAST, "", first, in.namedType().part(1), in.list().part(0));
        }
        if (first.is("[")) {
            boolean byValue = !in.encloses("&") && !in.peek(1).is("]");
            in.pass();
            List<Tree> parameters = in.at("(") ? parameters(in) : List.of();
            in.passTo("{");
            return in.lambda(first, parameters).with(byValue ? "copies" : "");
        }
        return super.operand(in);
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        boolean isName = operand.is(Kind.NAME) || operand.is(Kind.MEMBER) || operand.is(Kind.TYPE);
        if (isName && in.at("{") && !in.peek().startsLine()) {
            return in.tree(Kind.CAST, "", first, operand, in.list());
        }
        boolean joinsStrings = (operand.is(Kind.STRING) && in.peek().isName())
                || (isName && in.peek().type() == Token.Type.STRING);
        return joinsStrings
                ? in.tree(Kind.BINARY, "+", first, operand, in.nested(false, in::unary))
                : super.suffix(in, first, operand);
    }

    @Override
    Tree item(TreeParser in) {
        Token first = in.peek();
        if (in.at(".") && in.peek(2).is("=") && in.skip(".")) {
            return in.namedItem();
        }
        if (!in.at("[") || !in.peek(in.after(0)).is("=")) {
            return in.plainItem();
        }
        Tree index = in.list().part(0);
        in.next();
        return in.tree(Kind.KEYED, "", first, index, in.expression());
    }
}
