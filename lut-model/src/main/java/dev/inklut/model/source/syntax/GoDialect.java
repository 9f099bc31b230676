package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Alias;
import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Expression.Intrinsic;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Statement.Block;
import dev.inklut.model.source.syntax.Statement.Defer;
import dev.inklut.model.source.syntax.Statement.Each;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Statement.Leap;
import dev.inklut.model.source.syntax.Statement.Loop;
import dev.inklut.model.source.syntax.Statement.Switch;
import dev.inklut.model.source.syntax.TypeName.ArrayType;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Go and TinyGo. */
final class GoDialect extends Dialect {
    GoDialect() {
        super(
                "go",
                "|| , && , == != < > <= >= , + - | ^ , * / % << >> & &^",
                "\\](byte|uint8)\\{",
                Trait.ENDS_AT_LINE_END,
                Trait.OCTAL_ZERO,
                Trait.LABELLED_LOOPS,
                Trait.BACKTICK_STRINGS,
                Trait.OCTAL_ESCAPES);
    }

    @Override
    public Language language() {
        return Language.GO;
    }

    @Override
    Linking linking() {
        return Linking.BY_FOLDER;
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
            case "defer", "go" -> {
                in.next();
                yield in.ended(new Defer(in.value(), in.from(first)));
            }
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
                Tree own = names.size() == 1
                        ? value
                        : Tree.at(value instanceof Items tuple ? tuple.items() : List.of(), index);
                if (several && keyword.is("const")) {
                    own = in.scoped(
                            first,
                            in.assign(first, ":=", TreeParser.implied("iota"), TreeParser.implied("" + iota)),
                            own);
                }
                all.add(in.declare(first, names.get(index), type, own)
                        .with(Modifier.CONST.onlyIf(keyword.is("const"))));
            }
        }
        return new Group(all, in.from(keyword));
    }

    /** A struct's fields that have no name are its bases. */
    private Tree definition(TreeParser in, Token first, String name) {
        in.skip("=");
        if (!in.skip("struct")) {
            return new Alias(name, type(in), in.from(first));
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
        return Composite.of(name, bases, new Group(fields, in.from(first)), in.from(first));
    }

    @Override
    Tree type(TreeParser in) {
        Token first = in.peek();
        if (in.skip("*")) {
            return new PointerType(in.nested(false, () -> type(in)), false, false, in.from(first));
        }
        if (in.at("[")) {
            boolean isSlice = in.peek(1).is("]");
            Tree size = in.list().first();
            return new ArrayType(
                    in.nested(false, () -> type(in)),
                    size instanceof Tree.Unparsed ? Tree.NONE : size,
                    isSlice,
                    in.from(first));
        }
        if (!in.skip("map", "func", "interface", "struct", "chan")) {
            return in.namedType(".");
        }
        in.pass();
        boolean goesOn = first.is("map")
                || (first.is("func") && in.continues() && (in.peek().isName() || in.at("[", "*")));
        return new NamedType(
                first.text(),
                first.start(),
                Tree.NONE,
                goesOn ? List.of(in.nested(false, () -> type(in))) : List.of(),
                in.from(first));
    }

    private Tree function(TreeParser in, Token first) {
        List<Parameter> parameters = in.at("(") ? parameters(in) : new ArrayList<>();
        Tree receiver = parameters.isEmpty() ? Tree.NONE : parameters.get(0).type();
        Token name = in.name();
        parameters.addAll(parameters(in));
        Tree result = in.peek().isName() ? type(in) : Tree.NONE;
        in.passTo("{");
        return in.function(first, name, parameters, in.body())
                .typed(result, receiver instanceof PointerType pointer ? pointer.target() : receiver);
    }

    /** Names without a type have that of the next one. */
    private List<Parameter> parameters(TreeParser in) {
        List<Parameter> all = new ArrayList<>(Parameter.among(in.separated(() -> Parameter.of(
                in.name(),
                in.skip("...") ? Takes.THE_REST : Takes.ONE,
                in.at(",", ")") ? Tree.NONE : type(in),
                Tree.NONE))));
        for (int index = all.size() - 2; index >= 0; index--) {
            Parameter each = all.get(index);
            if (each.type().isNone()) {
                all.set(
                        index,
                        new Parameter(
                                each.name(), Takes.ONE, all.get(index + 1).type(), Tree.NONE, Set.of(), each.span()));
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
        return in.scoped(
                first,
                header.get(0),
                new If(header.get(1), in.block(), in.skip("else") ? in.statement() : Tree.NONE, in.from(first)));
    }

    private Tree loop(TreeParser in, Token first) {
        List<Tree> header = header(in);
        Tree last = header.get(1);
        Tree range = last instanceof Assign assignment ? assignment.value() : last;
        if (!(range instanceof Intrinsic)) {
            return in.scoped(first, header.get(0), Loop.of(last, in.block(), Tree.at(header, 2), in.from(first)));
        }
        Tree target = last instanceof Assign assignment ? assignment.target() : TreeParser.implied("_");
        return Each.of(
                target instanceof Items ? target : new Items(Bracket.ROUND, List.of(target), -1, in.from(first)),
                false,
                range,
                in.block(),
                in.from(first));
    }

    private Tree selection(TreeParser in, Token first) {
        List<Tree> header = header(in);
        List<Tree> body = new ArrayList<>();
        for (in.expect("{"); !in.skip("}"); ) {
            if (in.at("case", "default")) {
                body.addAll(List.of(
                        in.peek(-1).is("fallthrough") ? Tree.NONE : Jump.of(Leap.BREAK, in.from(first)), in.control()));
            } else if (in.atEnd()) {
                throw in.unexpected();
            } else {
                body.add(in.statement());
            }
        }
        Tree subject = header.get(1).isNone() ? TreeParser.implied("true") : header.get(1);
        return in.scoped(first, header.get(0), new Switch(subject, new Block(body, in.from(first)), in.from(first)));
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("range")) {
            return in.intrinsic(Operation.ENTRIES, first, in.nested(true, in::value));
        }
        if (in.skip("^")) {
            return new Unary("~", in.nested(in.inHeader, in::unary), in.from(first));
        }
        if (in.skip("func")) {
            List<Parameter> parameters = parameters(in);
            in.passTo("{");
            return in.lambda(first, parameters);
        }
        if (!in.at("[", "map", "struct")) {
            return Tree.NONE;
        }
        Tree type = type(in);
        if (in.at("(")) {
            return new Cast(type, in.list().first(), in.from(first));
        }
        return in.at("{") ? new Cast(type, in.list(), in.from(first)) : type;
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        boolean isLiteral = in.at("{") && !in.inHeader && (operand instanceof Name || operand instanceof Member);
        return isLiteral ? new Cast(operand, in.list(), in.from(first)) : operand;
    }
}
