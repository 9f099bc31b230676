package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Python, MicroPython and CircuitPython. */
final class PythonDialect extends Dialect {
    private static final Set<String> COMPARISONS = Set.of("<", ">", "<=", ">=", "==", "!=");

    PythonDialect() {
        super(
                "py pyi",
                "or , and , not in is < > <= >= == != , | , ^ , & , << >> , + - , * / // % @ , **",
                "",
                Trait.INDENTED,
                Trait.ENDS_AT_LINE_END,
                Trait.SINGLE_QUOTED_STRINGS);
    }

    @Override
    public Language language() {
        return Language.PYTHON;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        in.skip("async");
        return switch (in.peek().text()) {
            case "if" -> branches(in, first);
            case "while" ->
                in.tree(
                        Kind.LOOP,
                        in.next().text(),
                        first,
                        in.expression(),
                        suite(in, first),
                        Tree.NONE,
                        clause(in, first, "else"));
            case "for" -> loop(in, () -> suite(in, first), in::tuple, first);
            case "def" -> function(in, first);
            case "class" -> in.tree(Kind.CLASS, in.peek(1).text(), first, bases(in), suite(in, first));
            case "@" -> decorated(in, first);
            case "try" -> tryStatement(in, first);
            case "with" -> with(in, first);
            case "match" -> in.peek(1).spaced() && !in.peek(1).is("=") ? match(in, first) : in.ended(simple(in));
            default -> in.ended(simple(in));
        };
    }

    /** The statements after a colon: the rest of the line, or the lines that are indented further than the header. */
    private Tree suite(TreeParser in, Token header) {
        in.expect(":");
        boolean inline = !in.peek().startsLine();
        List<Tree> statements = new ArrayList<>();
        while (!in.atEnd() && (!in.peek().startsLine() || (!inline && in.peek().column() > header.column()))) {
            statements.add(in.statement());
        }
        return in.tree(Kind.GROUP, "", header, statements);
    }

    private Tree clause(TreeParser in, Token header, String keyword) {
        if (!in.at(keyword) || in.peek().column() != header.column()) {
            return Tree.NONE;
        }
        in.passTo(":");
        return suite(in, header);
    }

    private Tree branches(TreeParser in, Token first) {
        in.next();
        return in.tree(
                Kind.IF,
                "",
                first,
                in.expression(),
                suite(in, first),
                in.at("elif") && in.peek().column() == first.column()
                        ? in.nested(false, () -> branches(in, in.peek()))
                        : clause(in, first, "else"));
    }

    private Tree loop(TreeParser in, Supplier<Tree> body, Supplier<Tree> list, Token first) {
        in.next();
        List<Tree> names = new ArrayList<>();
        do {
            names.add(in.unary());
        } while (in.skip(",") && !in.at("in"));
        in.expect("in");
        Tree over = list.get();
        Tree target = names.size() == 1 ? names.get(0) : in.tree(Kind.LIST, "(", first, names);
        return in.tree(
                Kind.EACH,
                "",
                first,
                target,
                body.get(),
                over,
                first.startsLine() ? clause(in, first, "else") : Tree.NONE);
    }

    private Tree bases(TreeParser in) {
        in.index += 2;
        return in.at("(") ? in.list() : Tree.NONE;
    }

    private Tree function(TreeParser in, Token first) {
        in.next();
        Token name = in.name();
        List<Tree> parameters = in.separated(() -> parameter(in, true));
        parameters.removeIf(each -> each.is(Kind.NONE));
        in.passTo(":");
        return in.function(first, name, parameters, suite(in, first));
    }

    private Tree parameter(TreeParser in, boolean typed) {
        String rest = in.at("*", "**") ? in.next().text().replaceFirst("^\\*$", "...") : "";
        Token name = in.name();
        if (typed && in.skip(":")) {
            in.value();
        }
        return in.declare(name, name, Tree.NONE, in.skip("=") ? in.value() : Tree.NONE)
                .with(rest);
    }

    /** A decorator that the evaluator does not know as a modifier is called with the function. */
    private Tree decorated(TreeParser in, Token first) {
        in.next();
        Tree decorator = in.value();
        Tree declared = in.statement();
        String word = Map.of("staticmethod", "static", "property", "getter", "classmethod", "class", "setter", "setter")
                .getOrDefault(decorator.text, "");
        if (!word.isEmpty() || !declared.is(Kind.FUNCTION)) {
            return declared.is(Kind.NONE) ? declared : declared.with(word);
        }
        Tree name = TreeParser.implied(declared.text);
        return in.tree(
                Kind.GROUP,
                "",
                first,
                declared,
                in.tree(Kind.ASSIGN, "=", first, name, in.builtIn("decorate", first, decorator, name)));
    }

    private Tree tryStatement(TreeParser in, Token first) {
        Tree body = clause(in, first, "try");
        List<Tree> parts = new ArrayList<>();
        while (in.at("except") && in.peek().column() == first.column()) {
            parts.add(clause(in, first, "except"));
        }
        parts.add(0, in.tree(Kind.GROUP, "", first, body, clause(in, first, "else")));
        parts.add(1, clause(in, first, "finally"));
        return in.tree(Kind.TRY, "", first, parts);
    }

    private Tree with(TreeParser in, Token first) {
        List<Tree> parts = new ArrayList<>();
        List<Tree> exits = new ArrayList<>();
        do {
            in.next();
            Tree manager = TreeParser.implied("#manager" + in.index);
            parts.add(in.tree(Kind.ASSIGN, "=", first, manager, in.value()));
            Tree entered = in.tree(Kind.CALL, "", first, in.tree(Kind.MEMBER, "__enter__", first, manager));
            parts.add(in.skip("as") ? in.tree(Kind.ASSIGN, "=", first, in.unary(), entered) : entered);
            exits.add(0, in.tree(Kind.CALL, "", first, in.tree(Kind.MEMBER, "__exit__", first, manager)));
        } while (in.at(","));
        parts.add(suite(in, first));
        return in.tree(
                Kind.TRY, "", first, in.tree(Kind.GROUP, "", first, parts), in.tree(Kind.GROUP, "", first, exits));
    }

    private Tree match(TreeParser in, Token first) {
        in.next();
        Tree subject = in.tuple();
        in.expect(":");
        List<Tree> arms = new ArrayList<>();
        while (in.at("case") && in.peek().column() > first.column()) {
            Token arm = in.next();
            Tree fits = in.fits(arm, TreeParser.implied("#subject"), in.binary(1));
            arms.add(in.tree(
                    Kind.IF,
                    "",
                    arm,
                    in.skip("if") ? in.tree(Kind.BINARY, "&&", arm, fits, in.value()) : fits,
                    suite(in, arm)));
        }
        return in.match(first, subject, arms);
    }

    @Override
    Tree simple(TreeParser in) {
        Token first = in.peek();
        List<Tree> parts = new ArrayList<>();
        switch (first.text()) {
            case "return", "break", "continue" -> parts.add(in.jump());
            case "pass", "assert", "raise" -> {
                do {
                    in.pass();
                } while (in.continues() && !in.at(";"));
                parts.add(first.is("raise") ? in.tree(Kind.JUMP, "throw", first) : Tree.NONE);
            }
            case "global", "nonlocal" -> {
                while (in.skip(first.text(), ",")) {
                    parts.add(in.tree(Kind.GLOBAL, in.name().text(), first));
                }
            }
            case "del" -> parts.add(in.tree(Kind.UNARY, in.next().text(), first, in.value()));
            case "import", "from" -> imports(in, first, parts);
            default -> {
                Tree target = in.tupleExpression();
                if (in.continues() && in.skip(":")) {
                    in.value();
                    return in.skip("=")
                            ? in.tree(Kind.ASSIGN, "=", first, target, in.tuple())
                                    .with("typed")
                            : in.tree(Kind.DECLARE, target.text, first).with("typed");
                }
                return target;
            }
        }
        return parts.size() == 1 ? parts.get(0) : in.tree(Kind.GROUP, "", first, parts);
    }

    private void imports(TreeParser in, Token first, List<Tree> parts) {
        String from = in.skip("from") ? dotted(in) : "";
        in.expect("import");
        in.skip("(");
        do {
            Tree module = in.tree(Kind.IMPORT, from, first);
            if (in.skip("*")) {
                parts.add(in.tree(Kind.USING, "", first, module));
            } else if (!in.at(")")) {
                String name = dotted(in);
                Tree value =
                        from.isEmpty() ? in.tree(Kind.IMPORT, name, first) : in.tree(Kind.MEMBER, name, first, module);
                parts.add(in.tree(
                        Kind.ASSIGN,
                        "=",
                        first,
                        TreeParser.implied(in.skip("as") ? in.name().text() : "" + (name.isEmpty() ? "_" : name)),
                        value));
            }
        } while (in.skip(","));
        in.skip(")");
    }

    /** The last name of a module's path. */
    private String dotted(TreeParser in) {
        String name = "";
        do {
            name = in.peek().isName() && !in.at("import") ? in.next().text() : name;
        } while (in.continues() && in.skip(".", "..", "..."));
        return name;
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("not")) {
            return in.tree(Kind.UNARY, "!", first, in.nested(false, () -> in.binary(precedence("not"))));
        }
        if (in.skip("-")) {
            return in.tree(Kind.UNARY, "-", first, in.nested(false, () -> in.binary(precedence("**"))));
        }
        if (in.skip("*", "**")) {
            return in.tree(Kind.SPREAD, "", first, in.nested(false, () -> in.binary(precedence("|"))));
        }
        if (in.skip("yield")) {
            return in.tree(
                    Kind.YIELD,
                    "",
                    first,
                    in.skip("from") ? in.tree(Kind.SPREAD, "", first, in.value()) : in.nested(false, in::tuple));
        }
        if (!in.skip("lambda")) {
            return Tree.NONE;
        }
        List<Tree> parameters = new ArrayList<>();
        for (; !in.skip(":"); in.skip(",")) {
            parameters.add(parameter(in, false));
        }
        return in.function(
                first,
                first.as(Token.Type.NAME, ""),
                parameters,
                in.tree(Kind.JUMP, "return", first, in.nested(false, in::value)));
    }

    @Override
    Tree infix(TreeParser in, Token first, Tree left) {
        if (in.at("not", "is")) {
            String operator = in.at("is") ? "==" : "in";
            boolean negated = in.next().is("not") ? in.skip("in") : in.skip("not");
            Tree test = in.tree(Kind.BINARY, operator, first, left, in.binary(precedence("|")));
            return negated ? in.tree(Kind.UNARY, "!", first, test) : test;
        }
        Tree tree = super.infix(in, first, left);
        boolean chains = COMPARISONS.contains(tree.text)
                && COMPARISONS.contains(in.peek().text());
        return chains
                ? in.tree(Kind.BINARY, "&&", first, tree, in.nested(false, () -> infix(in, first, tree.part(1))))
                : tree;
    }

    @Override
    Tree conditional(TreeParser in, Token first, Tree left) {
        if (!in.continues() || !in.skip("if")) {
            return left;
        }
        Tree condition = in.binary(1);
        in.expect("else");
        return in.tree(Kind.IF, "", first, condition, left, in.nested(false, in::value));
    }

    @Override
    Tree item(TreeParser in) {
        Token first = in.peek();
        if (first.isName() && in.peek(1).is("=")) {
            return in.namedItem();
        }
        Tree key = in.expression();
        Tree item = in.skip(":") ? in.tree(Kind.KEYED, "", first, key, in.value()) : key;
        return in.at("for") ? clauses(in, first, in.tree(Kind.YIELD, "", first, item)) : item;
    }

    /** The loops and conditions of a comprehension, around what it yields. */
    private Tree clauses(TreeParser in, Token first, Tree yielded) {
        Supplier<Tree> rest = () -> in.nested(false, () -> clauses(in, first, yielded));
        if (in.at("for")) {
            return loop(in, rest, () -> in.binary(1), first);
        }
        return in.skip("if") ? in.tree(Kind.IF, "", first, in.binary(1), rest.get()) : yielded;
    }
}
