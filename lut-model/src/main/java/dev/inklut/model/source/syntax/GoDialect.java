package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;

/** Go and TinyGo. */
final class GoDialect extends Dialect {
    GoDialect() {
        super(
                "go",
                "|| , && , == != < > <= >= , + - | ^ , * / % << >> & &^",
                "\\](byte|uint8)\\{",
                Trait.ENDS_AT_LINE_END,
                Trait.OCTAL_ZERO);
    }

    @Override
    public Language language() {
        return Language.GO;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        return switch (first.text()) {
            case "package", "import" -> {
                do {
                    in.pass();
                } while (in.continues());
                yield Tree.NONE;
            }
            case "func" -> in.inFunction ? in.ended(simple(in)) : function(in, in.next());
            case "var", "const", "type" -> specifications(in, in.next());
            case "if" -> conditional(in, in.next());
            case "for" -> loop(in, in.next());
            case "switch" -> selection(in, in.next());
            case "defer", "go" -> in.ended(in.tree(Kind.DEFER, in.next().text(), first, in.value()));
            case "{", "break", "continue", "goto", "return" -> in.control();
            default -> first.isName() && in.peek(1).is(":") ? in.label() : in.ended(simple(in));
        };
    }

    @Override
    Tree simple(TreeParser in) {
        return in.tupleExpression();
    }

    /** One declaration, or several in brackets. A constant without a value repeats the one before, with the next iota. */
    private Tree specifications(TreeParser in, Token keyword) {
        boolean several = in.skip("(");
        List<Tree> all = new ArrayList<>();
        Tree type = Tree.NONE;
        Tree value = Tree.NONE;
        for (int iota = 0; several ? !in.skip(")") : iota == 0; iota++) {
            Token first = several ? in.peek() : keyword;
            List<Token> names = new ArrayList<>();
            do {
                names.add(in.name());
            } while (in.skip(","));
            if (keyword.is("type")) {
                all.add(definition(in, first, names.get(0).text()));
                continue;
            }
            if (in.continues() && !in.at(";", ")")) {
                type = in.at("=") ? Tree.NONE : type(in);
                value = in.skip("=") ? in.tuple() : Tree.NONE;
            }
            in.skip(";");
            for (int index = 0; index < names.size(); index++) {
                Tree own = names.size() == 1 ? value : value.part(index);
                if (several && keyword.is("const")) {
                    own = in.tree(
                            Kind.BLOCK,
                            "",
                            first,
                            in.tree(
                                    Kind.ASSIGN,
                                    ":=",
                                    first,
                                    TreeParser.implied("iota"),
                                    TreeParser.implied("" + iota)),
                            own);
                }
                all.add(in.declare(first, names.get(index), type, own).with(keyword.text()));
            }
        }
        return in.tree(Kind.GROUP, "", keyword, all);
    }

    /** A struct's fields that have no name are its bases. */
    private Tree definition(TreeParser in, Token first, String name) {
        in.skip("=");
        if (!in.skip("struct")) {
            return in.tree(Kind.ALIAS, name, first, type(in));
        }
        List<Tree> bases = new ArrayList<>();
        List<Tree> fields = new ArrayList<>();
        for (in.expect("{"); !in.skip("}"); in.skip(";")) {
            List<Token> names = new ArrayList<>();
            while (in.peek().isName()
                    && !in.peek(1).startsLine()
                    && !in.peek(1).text().matches("[.;}]")
                    && (names.isEmpty() || in.peek(-1).is(","))) {
                names.add(in.next());
                in.skip(",");
            }
            Tree type = type(in);
            bases.addAll(names.isEmpty() ? List.of(type) : List.of());
            names.forEach(field -> fields.add(in.declare(field, field, type, Tree.NONE)));
            in.index += in.peek().type() == Token.Type.STRING ? 1 : 0;
        }
        return in.tree(
                Kind.CLASS, name, first, in.tree(Kind.GROUP, "", first, bases), in.tree(Kind.GROUP, "", first, fields));
    }

    @Override
    Tree type(TreeParser in) {
        Token first = in.peek();
        if (in.skip("*")) {
            return in.tree(Kind.POINTER_TYPE, "*", first, in.nested(false, () -> type(in)));
        }
        if (in.at("[")) {
            boolean isSlice = in.peek(1).is("]");
            Tree size = in.list().part(0);
            return in.tree(
                    Kind.ARRAY_TYPE,
                    isSlice ? "slice" : "",
                    first,
                    in.nested(false, () -> type(in)),
                    size.is(Kind.FAULT) ? Tree.NONE : size);
        }
        if (!in.skip("map", "func", "interface", "struct", "chan")) {
            return in.namedType(".");
        }
        in.pass();
        boolean goesOn = first.is("map")
                || (first.is("func") && in.continues() && (in.peek().isName() || in.at("[", "*")));
        return in.tree(
                Kind.TYPE, first.text(), first, Tree.NONE, goesOn ? in.nested(false, () -> type(in)) : Tree.NONE);
    }

    private Tree function(TreeParser in, Token first) {
        List<Tree> parameters = in.at("(") ? parameters(in) : new ArrayList<>();
        Tree receiver = parameters.isEmpty() ? Tree.NONE : parameters.get(0).part(0);
        Token name = in.name();
        parameters.addAll(parameters(in));
        Tree result = in.peek().isName() ? type(in) : Tree.NONE;
        in.passTo("{");
        return in.function(
                first,
                name,
                parameters,
                in.body(),
                result,
                receiver.is(Kind.POINTER_TYPE) ? receiver.part(0) : receiver);
    }

    /** Names without a type have that of the next one. */
    private List<Tree> parameters(TreeParser in) {
        List<Tree> all = in.separated(() -> {
            Token name = in.name();
            String rest = in.skip("...") ? "..." : "";
            return in.declare(name, name, in.at(",", ")") ? Tree.NONE : type(in), Tree.NONE)
                    .with(rest);
        });
        for (int index = all.size() - 2; index >= 0; index--) {
            Tree each = all.get(index);
            if (each.is(Kind.DECLARE) && each.part(0).is(Kind.NONE)) {
                all.set(
                        index,
                        new Tree(
                                Kind.DECLARE,
                                each.text,
                                each.start,
                                each.end,
                                List.of(all.get(index + 1).part(0))));
            }
        }
        return all;
    }

    /** The statements between the semicolons of a header. */
    private List<Tree> header(TreeParser in) {
        List<Tree> parts = new ArrayList<>();
        do {
            parts.add(in.at(";", "{") ? Tree.NONE : in.nested(true, () -> simple(in)));
        } while (in.skip(";"));
        if (parts.size() == 1) {
            parts.add(0, Tree.NONE);
        }
        return parts;
    }

    private Tree conditional(TreeParser in, Token first) {
        List<Tree> header = header(in);
        return in.tree(
                Kind.BLOCK,
                "",
                first,
                header.get(0),
                in.tree(Kind.IF, "", first, header.get(1), in.block(), in.skip("else") ? in.statement() : Tree.NONE));
    }

    private Tree loop(TreeParser in, Token first) {
        List<Tree> header = header(in);
        Tree last = header.get(1);
        Tree range = last.is(Kind.ASSIGN) ? last.part(1) : last;
        if (!range.part(0).text.equals("#enumerate")) {
            return in.tree(
                    Kind.BLOCK,
                    "",
                    first,
                    header.get(0),
                    in.tree(Kind.LOOP, "", first, last, in.block(), header.size() > 2 ? header.get(2) : Tree.NONE));
        }
        Tree target = last.is(Kind.ASSIGN) ? last.part(0) : TreeParser.implied("_");
        return in.tree(
                Kind.EACH,
                "",
                first,
                target.is(Kind.LIST) ? target : in.tree(Kind.LIST, "(", first, target),
                in.block(),
                range);
    }

    private Tree selection(TreeParser in, Token first) {
        List<Tree> header = header(in);
        List<Tree> body = new ArrayList<>();
        for (in.expect("{"); !in.skip("}"); ) {
            if (in.at("case", "default")) {
                body.addAll(List.of(
                        in.peek(-1).is("fallthrough") ? Tree.NONE : in.tree(Kind.JUMP, "break", first), in.control()));
            } else if (in.atEnd()) {
                throw in.unexpected();
            } else {
                body.add(in.statement());
            }
        }
        Tree subject = header.get(1).is(Kind.NONE) ? TreeParser.implied("true") : header.get(1);
        return in.tree(
                Kind.BLOCK,
                "",
                first,
                header.get(0),
                in.tree(Kind.SWITCH, "", first, subject, in.tree(Kind.BLOCK, "", first, body)));
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("range")) {
            return in.builtIn("enumerate", first, in.nested(true, in::value));
        }
        if (in.skip("^")) {
            return in.tree(Kind.UNARY, "~", first, in.nested(in.inHeader, in::unary));
        }
        if (in.skip("func")) {
            List<Tree> parameters = parameters(in);
            in.passTo("{");
            return in.lambda(first, parameters);
        }
        if (!in.at("[", "map", "struct")) {
            return Tree.NONE;
        }
        Tree type = type(in);
        if (in.at("(")) {
            return in.tree(Kind.CAST, "", first, type, in.list().part(0));
        }
        return in.at("{") ? in.tree(Kind.CAST, "", first, type, in.list()) : type;
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        boolean isLiteral = in.at("{") && !in.inHeader && (operand.is(Kind.NAME) || operand.is(Kind.MEMBER));
        return isLiteral ? in.tree(Kind.CAST, "", first, operand, in.list()) : operand;
    }
}
