package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** JavaScript. */
final class JavaScriptDialect extends Dialect {
    JavaScriptDialect() {
        super(
                "js mjs cjs",
                C_OPERATORS.replace("<=", "<= instanceof in") + " , **",
                "Uint8Array|\\bBuffer\\.from|\\b(let|var|const)\\s+\\w+\\s*=\\s*\\[",
                Trait.SINGLE_QUOTED_STRINGS,
                Trait.REGEX_LITERALS,
                Trait.COMMA_OPERATOR);
    }

    @Override
    public Language language() {
        return Language.JAVASCRIPT;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        if (in.at("import") || (in.at("export") && in.peek(1).is("{"))) {
            do {
                in.pass();
            } while (!in.at(";") && !in.peek().startsLine());
            return Tree.NONE;
        }
        if (in.skip("export")) {
            in.skip("default");
        }
        if (in.at("function") || (in.at("async") && in.peek(1).is("function"))) {
            return operand(in);
        }
        if (in.skip("class")) {
            String name = in.name().text();
            Tree bases = in.skip("extends") ? in.tree(Kind.GROUP, "", first, type(in)) : Tree.NONE;
            List<Tree> members = new ArrayList<>();
            for (in.expect("{"); !in.skip("}"); in.skip(";")) {
                members.add(member(in));
            }
            return in.tree(Kind.CLASS, name, first, bases, in.tree(Kind.GROUP, "", first, members));
        }
        Tree control = in.control();
        return control.is(Kind.NONE) ? in.ended(simple(in)) : control;
    }

    private Tree member(TreeParser in) {
        Token first = in.peek();
        Set<String> words = new HashSet<>();
        while (in.peek(1).isName() && in.at("static", "async", "get", "set", "#")) {
            words.add(in.at("get") ? in.next().text() + "ter" : in.next().text());
        }
        Token name = in.name();
        return (in.at("(")
                        ? in.function(first, name, parameters(in), in.body())
                        : in.declare(first, name, Tree.NONE, in.skip("=") ? in.expression() : Tree.NONE))
                .with(words);
    }

    @Override
    Tree simple(TreeParser in) {
        Token first = in.peek();
        if (!in.skip("var", "let", "const")) {
            return in.commas();
        }
        List<Tree> all = new ArrayList<>();
        do {
            Token name = in.peek();
            Tree pattern = name.opens() ? in.list() : TreeParser.leaf(Kind.NAME, in.name());
            Tree value = in.skip("=") ? in.expression() : Tree.NONE;
            all.add(
                    name.opens()
                            ? in.tree(Kind.ASSIGN, ":=", first, pattern, value)
                            : in.declare(first, name, Tree.NONE, value)
                                    .with(first.is("const") ? "final" : first.text()));
        } while (in.skip(","));
        return in.tree(Kind.GROUP, "", first, all);
    }

    private List<Tree> parameters(TreeParser in) {
        return in.separated(() -> {
            String rest = in.skip("...") ? "..." : "";
            return in.declare(in.peek(), in.name(), Tree.NONE, in.skip("=") ? in.expression() : Tree.NONE)
                    .with(rest);
        });
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        in.skip("async", "new");
        if (in.skip("typeof", "delete", "void")) {
            return in.builtIn(first.text(), first, in.nested(false, in::unary));
        }
        if (in.skip("function")) {
            Token name = in.peek().isName() ? in.next() : first.as(Token.Type.NAME, "");
            return in.function(first, name, parameters(in), in.body());
        }
        if (!(in.peek().isName() || in.at("(")) || !in.peek(in.after(0)).is("=>")) {
            return Tree.NONE;
        }
        List<Tree> parameters =
                in.at("(") ? parameters(in) : List.of(in.declare(first, in.next(), Tree.NONE, Tree.NONE));
        in.next();
        return in.lambda(first, parameters);
    }

    @Override
    Tree item(TreeParser in) {
        boolean isMethod = in.peek().isName()
                && !in.at("function")
                && in.peek(1).is("(")
                && in.peek(in.after(1)).is("{");
        return isMethod ? in.tree(Kind.KEYED, in.peek().text(), in.peek(), Tree.NONE, member(in)) : in.plainItem();
    }
}
