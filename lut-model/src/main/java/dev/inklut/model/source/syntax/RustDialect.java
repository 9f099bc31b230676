package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Alias;
import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Enumeration;
import dev.inklut.model.source.syntax.Declaration.Namespace;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Declaration.Using;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Access;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Spread;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Statement.Each;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Statement.Leap;
import dev.inklut.model.source.syntax.Statement.Loop;
import dev.inklut.model.source.syntax.TypeName.ArrayType;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rust. {@code Some(x)} and {@code Ok(x)} stand for x, and {@code ?} is taken to succeed. */
final class RustDialect extends Dialect {
    RustDialect() {
        super(
                "rs",
                ".. ..= , || , && , == != < > <= >= , | , ^ , & , << >> , + - , * / % , as",
                "\\[\\s*u8\\s*[;\\]]",
                Trait.NESTED_COMMENTS,
                Trait.LABELLED_LOOPS,
                Trait.LIFETIMES,
                Trait.HASHED_RAW_STRINGS,
                Trait.MULTILINE_STRINGS);
    }

    @Override
    public Language language() {
        return Language.RUST;
    }

    @Override
    Linking linking() {
        return Linking.BY_MODULE_PATH;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        String condition = attributes(in);
        Tree item = definition(in, first);
        if (item instanceof Variable variable) {
            return variable.under(condition);
        }
        return condition.isEmpty() || item.isNone() || !in.inFunction
                ? item
                : new If(TreeParser.implied(condition), item, Tree.NONE, in.from(first));
    }

    /** Passes over attributes and visibility, and gives the condition among them, such as {@code #[cfg(feature="a")]}. */
    private String attributes(TreeParser in) {
        String condition = "";
        while (in.at("#", "pub")
                || (in.at("unsafe", "async", "const", "default")
                        && in.peek(1).text().matches("fn|impl|unsafe|async"))) {
            boolean isPublic = in.next().is("pub");
            in.skip("!");
            if (in.at("[") && in.peek(1).is("cfg")) {
                condition = IntStream.range(0, in.after(0))
                        .mapToObj(ahead -> in.peek(ahead).text())
                        .collect(Collectors.joining("", "#", ""));
            }
            if (in.at(isPublic ? "(" : "[")) {
                in.pass();
            }
        }
        return condition;
    }

    private Tree definition(TreeParser in, Token first) {
        String keyword = in.peek().text();
        if (!in.skip(
                "fn",
                "let",
                "const",
                "static",
                "mod",
                "use",
                "struct",
                "enum",
                "impl",
                "trait",
                "type",
                "extern",
                "macro_rules")) {
            if (keyword.startsWith("'") && in.peek(1).is(":")) {
                return in.label();
            }
            Tree blockLike = in.at("if", "match", "for", "while", "loop", "{", "unsafe") ? operand(in) : Tree.NONE;
            in.skip("?");
            return blockLike.isNone() ? in.ended(in.expression()) : blockLike;
        }
        return switch (keyword) {
            case "fn" -> function(in, first);
            case "let", "const", "static" -> in.ended(variable(in, first, keyword));
            case "use" -> in.ended(use(in, first, Tree.NONE));
            case "impl", "trait" -> implementation(in, first);
            default -> type(in, first, keyword);
        };
    }

    private Tree type(TreeParser in, Token first, String keyword) {
        String name = in.peek().text();
        in.passTo("{", "(", ";", "=");
        if (in.skip("=")) {
            return in.ended(new Alias(name, type(in), in.from(first)));
        }
        if (!in.at("{") || keyword.equals("extern") || keyword.equals("macro_rules")) {
            in.pass();
            return Tree.NONE;
        }
        if (keyword.equals("mod")) {
            return new Namespace(name, in.members(), in.from(first));
        }
        List<Tree> members = in.separated(() -> {
            attributes(in);
            Token member = in.name();
            return in.declare(
                    member, member, in.skip(":") ? type(in) : Tree.NONE, in.skip("=") ? in.value() : Tree.NONE);
        });
        return keyword.equals("enum")
                ? new Enumeration(name, members, true, in.from(first))
                : Composite.of(name, List.of(), new Group(members, in.from(first)), in.from(first));
    }

    /** A trait is a base of the types that implement it. */
    private Tree implementation(TreeParser in, Token first) {
        generics(in);
        Tree trait = TreeParser.nameOf(in.name());
        while (in.skip("::")) {
            trait = TreeParser.nameOf(in.name());
        }
        in.passTo("for", "{", "where");
        Tree implementer = in.skip("for") ? type(in) : Tree.NONE;
        in.passTo("{");
        boolean isOwn = implementer.isNone();
        return Composite.of(
                isOwn ? trait.name() : implementer.name(),
                isOwn ? List.of() : List.of(trait),
                in.members(),
                in.from(first));
    }

    private void generics(TreeParser in) {
        for (int depth = in.skip("<") ? 1 : 0; depth > 0 && !in.atEnd(); in.pass()) {
            depth += in.at("<") ? 1 : 0;
            depth -= in.at(">", ">>") ? in.peek().text().length() : 0;
        }
    }

    private Tree function(TreeParser in, Token first) {
        Token name = in.name();
        generics(in);
        List<Parameter> parameters = Parameter.among(in.separated(() -> {
            Tree byReference = in.skip("&") ? new PointerType(Tree.NONE, true, false, in.from(first)) : Tree.NONE;
            in.index += in.peek().text().startsWith("'") ? 1 : 0;
            in.skip("mut");
            return Parameter.of(in.name(), Takes.ONE, in.skip(":") ? type(in) : byReference, Tree.NONE);
        }));
        Tree result = in.skip("->") ? in.attempt(() -> type(in)) : Tree.NONE;
        in.passTo("{", ";");
        Tree body = in.at("{") ? Jump.returning(in.body(), in.from(first)) : Tree.NONE;
        return in.function(first, name, parameters, body)
                .typed(result, Tree.NONE)
                .with(Modifier.STATIC.onlyIf(!Tree.at(parameters, 0).name().equals("self")));
    }

    private Tree variable(TreeParser in, Token first, String keyword) {
        boolean isLocal = keyword.equals("let");
        Set<Modifier> modifiers =
                Modifier.union(Modifier.STATIC.onlyIf(!isLocal), Modifier.CONST.onlyIf(!isLocal && !in.at("mut")));
        in.skip("mut", "ref");
        Token name = in.peek();
        Tree pattern = name.isName() && in.peek(1).text().matches("[:=;]") ? TreeParser.nameOf(in.next()) : in.unary();
        Tree type = in.skip(":") ? type(in) : Tree.NONE;
        Tree value = in.skip("=") ? in.expression() : Tree.NONE;
        return pattern instanceof Name
                ? in.declare(first, name, type, value).with(modifiers)
                : in.assign(first, ":=", pattern, value);
    }

    private Tree use(TreeParser in, Token first, Tree from) {
        if (in.skip("*")) {
            return new Using(from, in.from(first));
        }
        if (in.at("{")) {
            return new Group(in.separated(() -> use(in, first, from)), in.from(first));
        }
        Token name = in.name();
        Tree path = from.isNone() ? TreeParser.nameOf(name) : in.member(first, from, name.text());
        return in.skip("::")
                ? in.nested(false, () -> use(in, first, path))
                : in.declare(first, in.skip("as") ? in.name() : name, Tree.NONE, path)
                        .with(Set.of(Modifier.IMPORTED));
    }

    @Override
    Tree type(TreeParser in) {
        Token first = in.peek();
        if (in.skip("&", "*", "&&")) {
            in.index += in.peek().text().startsWith("'") ? 1 : 0;
            in.skip("mut", "const");
            return new PointerType(in.nested(false, () -> type(in)), false, false, in.from(first));
        }
        if (in.at("(")) {
            in.pass();
            return NamedType.builtIn("", in.from(first));
        }
        in.skip("dyn", "impl");
        if (!in.skip("[")) {
            return in.namedType("::");
        }
        Tree element = in.nested(false, () -> type(in));
        Tree size = in.skip(";") ? in.value() : Tree.NONE;
        in.expect("]");
        return new ArrayType(element, size, false, in.from(first));
    }

    @Override
    Tree operand(TreeParser in) {
        in.skip("mut", "move", "unsafe", "ref");
        Token first = in.peek();
        return switch (first.text()) {
            case "{" -> in.block(true);
            case "if" -> branches(in, in.next());
            case "while", "loop" ->
                Loop.of(in.next().is("loop") ? Tree.NONE : condition(in), in.block(), Tree.NONE, in.from(first));
            case "for" -> loop(in, in.next());
            case "match" -> match(in, in.next());
            case "return", "break", "continue" -> in.jump();
            case "!" -> {
                in.next();
                yield new Unary("not", in.nested(in.inHeader, in::unary), in.from(first));
            }
            case "..", "..=" -> infix(in, first, Tree.NONE);
            case "|", "||" -> closure(in, in.next());
            case "[" -> in.encloses(";") ? repetition(in, in.next()) : Tree.NONE;
            default -> Tree.NONE;
        };
    }

    /** What its condition binds is seen only within it. */
    private Tree branches(TreeParser in, Token first) {
        return in.scoped(
                first,
                new If(
                        condition(in),
                        in.block(),
                        in.skip("else") ? in.nested(false, () -> operand(in)) : Tree.NONE,
                        in.from(first)));
    }

    private Tree condition(TreeParser in) {
        Token first = in.peek();
        if (!in.skip("let")) {
            return in.nested(true, in::value);
        }
        Tree pattern = in.nested(false, in::value);
        in.expect("=");
        return in.group(
                first,
                in.assign(first, ":=", Matches.SUBJECT, in.nested(true, in::value)),
                Matches.fits(pattern, in.from(first)));
    }

    private Tree loop(TreeParser in, Token first) {
        in.skip("&");
        Tree target = in.nested(true, in::unary);
        in.expect("in");
        Tree list = in.nested(true, in::value);
        return Each.of(target, list instanceof Unary, list, in.block(), in.from(first));
    }

    private Tree match(TreeParser in, Token first) {
        Tree subject = in.nested(true, in::value);
        List<Tree> arms = new ArrayList<>();
        for (in.expect("{"); !in.skip("}"); in.skip(",")) {
            attributes(in);
            Tree fits = Matches.fits(in.nested(false, in::value), in.from(first));
            Tree guarded = in.skip("if") ? new Binary("&&", fits, in.value(), in.from(first)) : fits;
            in.expect("=>");
            arms.add(new If(
                    guarded, in.nested(false, in.at("{") ? in::block : in::expression), Tree.NONE, in.from(first)));
        }
        // A match is exhaustive, so its last arm needs no test but what it binds.
        if (Tree.at(arms, arms.size() - 1) instanceof If last) {
            arms.set(arms.size() - 1, new If(Matches.always(last.condition()), last.yes(), Tree.NONE, last.span()));
        }
        return Matches.chain(subject, arms, in.from(first));
    }

    private Tree closure(TreeParser in, Token first) {
        List<Parameter> parameters = new ArrayList<>();
        for (; first.is("|") && !in.skip("|"); in.skip(",")) {
            in.skip("&");
            parameters.add(Parameter.of(in.name(), Takes.ONE, in.skip(":") ? type(in) : Tree.NONE, Tree.NONE));
        }
        return in.function(
                first,
                first.as(Token.Type.NAME, ""),
                parameters,
                Jump.returning(in.nested(false, in::expression), in.from(first)));
    }

    private Tree repetition(TreeParser in, Token first) {
        Tree one = new Items(Bracket.SQUARE, List.of(in.nested(false, in::value)), -1, in.from(first));
        in.expect(";");
        Tree times = in.nested(false, in::value);
        in.expect("]");
        return new Binary("*", one, times, in.from(first));
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        boolean isPath =
                operand instanceof Name || (operand instanceof Member member && member.access() == Access.DOUBLE_COLON);
        if (in.skip("?") || (in.peek(1).is("await") && in.skip(".") && in.skip("await"))) {
            return in.group(first, operand);
        }
        if (in.at("::") && in.peek(1).is("<") && in.skip("::")) {
            generics(in);
            return new NamedType(operand.name(), first.start(), operand, List.of(), in.from(first));
        }
        if (isPath && in.at("!") && in.peek(1).opens() && in.skip("!")) {
            if (operand.name().matches("panic|unreachable|unimplemented|todo")) {
                in.pass();
                return Jump.of(Leap.THROW, in.from(first));
            }
            return operand.name().equals("vec")
                    ? in.nested(false, in::unary)
                    : in.call(first, operand, in.list().items());
        }
        if (!isPath || in.inHeader || !in.at("{")) {
            return operand;
        }
        Items fields = in.list();
        List<Tree> named =
                fields.items().stream().map(field -> field(in, first, field)).toList();
        return new Cast(operand, new Items(Bracket.CURLY, named, fields.tail(), in.from(first)), in.from(first));
    }

    /** A field that is given by its name alone takes the variable of that name, and {@code ..other} gives the rest. */
    private static Tree field(TreeParser in, Token first, Tree field) {
        if (field instanceof Binary rest && rest.operator().equals("..")) {
            return new Spread(rest.right(), true, in.from(first));
        }
        return field instanceof Name ? new Keyed(field.name(), field, field, in.from(first)) : field;
    }

    @Override
    Tree infix(TreeParser in, Token first, Tree left) {
        if (in.skip("as")) {
            return new Cast(
                    in.peek(1).is("<") ? NamedType.builtIn(in.next().text(), in.from(first)) : type(in),
                    left,
                    in.from(first));
        }
        if (!in.at("..", "..=")) {
            return super.infix(in, first, left);
        }
        boolean inclusive = in.next().is("..=");
        Tree last = in.peek().closes() || in.at("{", ",") ? Tree.NONE : in.binary(2);
        return new Binary(
                "..",
                left,
                inclusive ? new Binary("+", last, TreeParser.implied("1"), in.from(first)) : last,
                in.from(first));
    }

    @Override
    Tree item(TreeParser in) {
        attributes(in);
        return in.plainItem();
    }
}
