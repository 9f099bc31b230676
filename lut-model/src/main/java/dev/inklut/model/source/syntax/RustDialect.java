package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rust. {@code Some(x)} and {@code Ok(x)} stand for x, and {@code ?} is taken to succeed. */
final class RustDialect extends Dialect {
    RustDialect() {
        super(
                "rs",
                ".. ..= , || , && , == != < > <= >= , | , ^ , & , << >> , + - , * / % , as",
                "\\[\\s*u8\\s*[;\\]]",
                Trait.NESTED_COMMENTS,
                Trait.LIFETIMES);
    }

    @Override
    public Language language() {
        return Language.RUST;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        String condition = attributes(in);
        Tree item = definition(in, first);
        if (condition.isEmpty() || item.is(Kind.NONE)) {
            return item;
        }
        return item.is(Kind.DECLARE) || !in.inFunction
                ? item.with(condition)
                : in.tree(Kind.IF, "", first, TreeParser.implied(condition), item);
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
            return blockLike.is(Kind.NONE) ? in.ended(in.expression()) : blockLike;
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
            return in.ended(in.tree(Kind.ALIAS, name, first, type(in)));
        }
        if (!in.at("{") || keyword.equals("extern") || keyword.equals("macro_rules")) {
            in.pass();
            return Tree.NONE;
        }
        if (keyword.equals("mod")) {
            return in.tree(Kind.NAMESPACE, name, first, in.braces(Kind.GROUP, false));
        }
        List<Tree> members = in.separated(() -> {
            attributes(in);
            Token member = in.name();
            return in.declare(
                    member, member, in.skip(":") ? type(in) : Tree.NONE, in.skip("=") ? in.value() : Tree.NONE);
        });
        return keyword.equals("enum")
                ? in.tree(Kind.ENUM, name, first, members).with("scoped")
                : in.tree(Kind.CLASS, name, first, Tree.NONE, in.tree(Kind.GROUP, "", first, members));
    }

    /** A trait is a base of the types that implement it. */
    private Tree implementation(TreeParser in, Token first) {
        generics(in);
        Tree trait = TreeParser.leaf(Kind.NAME, in.name());
        while (in.skip("::")) {
            trait = TreeParser.leaf(Kind.NAME, in.name());
        }
        in.passTo("for", "{", "where");
        Tree implementer = in.skip("for") ? type(in) : Tree.NONE;
        in.passTo("{");
        boolean isOwn = implementer.is(Kind.NONE);
        return in.tree(
                Kind.CLASS,
                isOwn ? trait.text : implementer.text,
                first,
                isOwn ? Tree.NONE : in.tree(Kind.GROUP, "", first, trait),
                in.braces(Kind.GROUP, false));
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
        List<Tree> parameters = in.separated(() -> {
            Tree byReference = in.skip("&") ? in.tree(Kind.POINTER_TYPE, "&", first) : Tree.NONE;
            in.index += in.peek().text().startsWith("'") ? 1 : 0;
            in.skip("mut");
            return in.declare(first, in.name(), in.skip(":") ? type(in) : byReference, Tree.NONE);
        });
        Tree result = in.skip("->") ? in.attempt(() -> type(in)) : Tree.NONE;
        in.passTo("{", ";");
        Tree body = in.at("{") ? in.tree(Kind.JUMP, "return", first, in.body()) : Tree.NONE;
        return in.function(first, name, parameters, body, result)
                .with(!parameters.isEmpty() && parameters.get(0).text.equals("self") ? "" : "static");
    }

    private Tree variable(TreeParser in, Token first, String keyword) {
        String word = keyword.equals("let") || in.at("mut") ? "" : "const";
        in.skip("mut", "ref");
        Token name = in.peek();
        Tree pattern = name.isName() && in.peek(1).text().matches("[:=;]")
                ? TreeParser.leaf(Kind.NAME, in.next())
                : in.unary();
        Tree type = in.skip(":") ? type(in) : Tree.NONE;
        Tree value = in.skip("=") ? in.expression() : Tree.NONE;
        return pattern.is(Kind.NAME)
                ? in.declare(first, name, type, value).with(List.of(word, keyword.equals("let") ? "" : "static"))
                : in.tree(Kind.ASSIGN, ":=", first, pattern, value);
    }

    private Tree use(TreeParser in, Token first, Tree from) {
        if (in.skip("*")) {
            return in.tree(Kind.USING, "", first, from);
        }
        if (in.at("{")) {
            return in.tree(Kind.GROUP, "", first, in.separated(() -> use(in, first, from)));
        }
        Token name = in.name();
        Tree path =
                from.is(Kind.NONE) ? TreeParser.leaf(Kind.NAME, name) : in.tree(Kind.MEMBER, name.text(), first, from);
        return in.skip("::")
                ? in.nested(false, () -> use(in, first, path))
                : in.declare(first, in.skip("as") ? in.name() : name, Tree.NONE, path)
                        .with("using");
    }

    @Override
    Tree type(TreeParser in) {
        Token first = in.peek();
        if (in.skip("&", "*", "&&")) {
            in.index += in.peek().text().startsWith("'") ? 1 : 0;
            in.skip("mut", "const");
            return in.tree(Kind.POINTER_TYPE, "*", first, in.nested(false, () -> type(in)));
        }
        if (in.at("(")) {
            in.pass();
            return in.tree(Kind.TYPE, "", first);
        }
        in.skip("dyn", "impl");
        if (!in.skip("[")) {
            return in.namedType("::");
        }
        Tree element = in.nested(false, () -> type(in));
        Tree size = in.skip(";") ? in.value() : Tree.NONE;
        in.expect("]");
        return in.tree(Kind.ARRAY_TYPE, "", first, element, size);
    }

    @Override
    Tree operand(TreeParser in) {
        in.skip("mut", "move", "unsafe", "ref");
        Token first = in.peek();
        return switch (first.text()) {
            case "{" -> in.braces(Kind.BLOCK, true);
            case "if" ->
                in.tree(
                        Kind.BLOCK,
                        "",
                        first,
                        in.tree(
                                Kind.IF,
                                in.next().text(),
                                first,
                                condition(in),
                                in.block(),
                                in.skip("else") ? in.nested(false, () -> operand(in)) : Tree.NONE));
            case "while" -> in.tree(Kind.LOOP, in.next().text(), first, condition(in), in.block());
            case "loop" -> in.tree(Kind.LOOP, in.next().text(), first, Tree.NONE, in.block());
            case "for" -> loop(in, in.next());
            case "match" -> match(in, in.next());
            case "return", "break", "continue" -> in.jump();
            case "!" -> in.tree(Kind.UNARY, "not", in.next(), in.nested(in.inHeader, in::unary));
            case "..", "..=" -> infix(in, first, Tree.NONE);
            case "|", "||" -> closure(in, in.next());
            case "[" -> in.encloses(";") ? repetition(in, in.next()) : Tree.NONE;
            default -> Tree.NONE;
        };
    }

    private Tree condition(TreeParser in) {
        Token first = in.peek();
        if (!in.skip("let")) {
            return in.nested(true, in::value);
        }
        Tree pattern = in.nested(false, in::value);
        in.expect("=");
        Tree subject = TreeParser.implied("#subject");
        return in.tree(
                Kind.GROUP,
                "",
                first,
                in.tree(Kind.ASSIGN, ":=", first, subject, in.nested(true, in::value)),
                in.fits(first, subject, pattern));
    }

    private Tree loop(TreeParser in, Token first) {
        in.skip("&");
        Tree target = in.nested(true, in::unary);
        in.expect("in");
        Tree list = in.nested(true, in::value);
        return in.tree(Kind.EACH, "", first, target, in.block(), list).with(list.is(Kind.UNARY) ? "&" : "");
    }

    private Tree match(TreeParser in, Token first) {
        Tree subject = in.nested(true, in::value);
        List<Tree> arms = new ArrayList<>();
        for (in.expect("{"); !in.skip("}"); in.skip(",")) {
            attributes(in);
            Tree fits = in.fits(first, TreeParser.implied("#subject"), in.nested(false, in::value));
            Tree guarded = in.skip("if") ? in.tree(Kind.BINARY, "&&", first, fits, in.value()) : fits;
            in.expect("=>");
            arms.add(in.tree(Kind.IF, "", first, guarded, in.nested(false, in.at("{") ? in::block : in::expression)));
        }
        // A match is exhaustive, so its last arm needs no test but what it binds.
        Tree last = arms.isEmpty() ? Tree.NONE : arms.remove(arms.size() - 1);
        arms.add(in.tree(
                Kind.IF,
                "",
                first,
                in.tree(Kind.GROUP, "", first, last.part(0), TreeParser.implied("true")),
                last.part(1)));
        return in.match(first, subject, arms);
    }

    private Tree closure(TreeParser in, Token first) {
        List<Tree> parameters = new ArrayList<>();
        for (; first.is("|") && !in.skip("|"); in.skip(",")) {
            in.skip("&");
            parameters.add(in.declare(first, in.name(), in.skip(":") ? type(in) : Tree.NONE, Tree.NONE));
        }
        return in.function(
                first,
                first.as(Token.Type.NAME, ""),
                parameters,
                in.tree(Kind.JUMP, "return", first, in.nested(false, in::expression)));
    }

    private Tree repetition(TreeParser in, Token first) {
        Tree one = in.tree(Kind.LIST, "[", first, in.nested(false, in::value));
        in.expect(";");
        Tree times = in.nested(false, in::value);
        in.expect("]");
        return in.tree(Kind.BINARY, "*", first, one, times);
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        boolean isPath = operand.is(Kind.NAME) || operand.has("::");
        if (in.skip("?") || (in.peek(1).is("await") && in.skip(".") && in.skip("await"))) {
            return in.tree(Kind.GROUP, "", first, operand);
        }
        if (in.at("::") && in.peek(1).is("<") && in.skip("::")) {
            generics(in);
            return in.tree(Kind.TYPE, operand.text, first, operand);
        }
        if (isPath && in.at("!") && in.peek(1).opens() && in.skip("!")) {
            if (operand.text.matches("panic|unreachable|unimplemented|todo")) {
                in.pass();
                return in.tree(Kind.JUMP, "throw", first);
            }
            return operand.text.equals("vec")
                    ? in.nested(false, in::unary)
                    : in.tree(
                            Kind.CALL,
                            "",
                            first,
                            Stream.concat(Stream.of(operand), in.list().parts.stream())
                                    .toList());
        }
        if (!isPath || in.inHeader || !in.at("{")) {
            return operand;
        }
        Tree fields = in.list();
        return in.tree(
                Kind.CAST,
                "",
                first,
                operand,
                in.tree(
                        Kind.LIST,
                        "{",
                        first,
                        fields.parts.stream()
                                .map(field -> field(in, first, field))
                                .toList()));
    }

    /** A field that is given by its name alone takes the variable of that name, and {@code ..other} gives the rest. */
    private static Tree field(TreeParser in, Token first, Tree field) {
        if (field.is(Kind.BINARY) && field.text.equals("..")) {
            return in.tree(Kind.SPREAD, "..", first, field.part(1));
        }
        return field.is(Kind.NAME) ? in.tree(Kind.KEYED, field.text, first, field, field) : field;
    }

    @Override
    Tree infix(TreeParser in, Token first, Tree left) {
        if (in.skip("as")) {
            return in.tree(
                    Kind.CAST,
                    "",
                    first,
                    in.peek(1).is("<") ? in.tree(Kind.TYPE, in.next().text(), first) : type(in),
                    left);
        }
        if (!in.at("..", "..=")) {
            return super.infix(in, first, left);
        }
        boolean inclusive = in.next().is("..=");
        Tree last = in.peek().closes() || in.at("{", ",") ? Tree.NONE : in.binary(2);
        return in.tree(
                Kind.BINARY,
                "..",
                first,
                left,
                inclusive ? in.tree(Kind.BINARY, "+", first, last, TreeParser.implied("1")) : last);
    }

    @Override
    Tree item(TreeParser in) {
        attributes(in);
        return in.plainItem();
    }
}
