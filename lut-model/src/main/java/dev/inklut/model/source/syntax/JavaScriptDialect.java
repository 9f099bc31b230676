package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.Statement.Group;
import java.util.ArrayList;
import java.util.EnumSet;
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
                Trait.COMMA_OPERATOR,
                Trait.LABELLED_LOOPS,
                Trait.BACKTICK_STRINGS,
                Trait.OCTAL_ESCAPES,
                Trait.FOR_IN_GIVES_KEYS);
    }

    @Override
    public Language language() {
        return Language.JAVASCRIPT;
    }

    @Override
    Linking linking() {
        return Linking.BY_INCLUDE;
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
            List<Tree> bases = in.skip("extends") ? List.of(type(in)) : List.of();
            List<Tree> members = new ArrayList<>();
            for (in.expect("{"); !in.skip("}"); in.skip(";")) {
                members.add(member(in));
            }
            return Composite.of(name, bases, new Group(members, in.from(first)), in.from(first));
        }
        Tree control = in.control();
        return control.isNone() ? in.ended(simple(in)) : control;
    }

    private Tree member(TreeParser in) {
        Token first = in.peek();
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        while (in.peek(1).isName() && in.at("static", "async", "get", "set", "#")) {
            switch (in.next().text()) {
                case "static" -> modifiers.add(Modifier.STATIC);
                case "get" -> modifiers.add(Modifier.GETTER);
                default -> {}
            }
        }
        Token name = in.name();
        return in.at("(")
                ? in.function(first, name, parameters(in), in.body()).with(modifiers)
                : in.declare(first, name, Tree.NONE, in.skip("=") ? in.expression() : Tree.NONE)
                        .with(modifiers);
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
            Tree pattern = name.opens() ? in.list() : TreeParser.nameOf(in.name());
            Tree value = in.skip("=") ? in.expression() : Tree.NONE;
            all.add(
                    name.opens()
                            ? in.assign(first, ":=", pattern, value)
                            : in.declare(first, name, Tree.NONE, value).with(Modifier.FINAL.onlyIf(first.is("const"))));
        } while (in.skip(","));
        return new Group(all, in.from(first));
    }

    private List<Parameter> parameters(TreeParser in) {
        return Parameter.among(in.separated(() -> {
            Takes takes = in.skip("...") ? Takes.THE_REST : Takes.ONE;
            return Parameter.of(in.name(), takes, Tree.NONE, in.skip("=") ? in.expression() : Tree.NONE);
        }));
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        in.skip("async", "new");
        if (in.skip("typeof", "delete", "void")) {
            return in.intrinsic(Operation.OPAQUE, first, in.nested(false, in::unary));
        }
        if (in.skip("function")) {
            Token name = in.peek().isName() ? in.next() : first.as(Token.Type.NAME, "");
            return in.function(first, name, parameters(in), in.body());
        }
        if (!(in.peek().isName() || in.at("(")) || !in.peek(in.after(0)).is("=>")) {
            return Tree.NONE;
        }
        List<Parameter> parameters = in.at("(") ? parameters(in) : List.of(Parameter.untyped(in.next()));
        in.next();
        return in.lambda(first, parameters);
    }

    @Override
    Tree item(TreeParser in) {
        boolean isMethod = in.peek().isName()
                && !in.at("function")
                && in.peek(1).is("(")
                && in.peek(in.after(1)).is("{");
        Token first = in.peek();
        return isMethod ? new Keyed(first.text(), Tree.NONE, member(in), in.from(first)) : in.plainItem();
    }
}
