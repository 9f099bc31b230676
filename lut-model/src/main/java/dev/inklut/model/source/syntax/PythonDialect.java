package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Global;
import dev.inklut.model.source.syntax.Declaration.Import;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Declaration.Using;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.Expression.Spread;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Expression.Yield;
import dev.inklut.model.source.syntax.Statement.Delete;
import dev.inklut.model.source.syntax.Statement.Each;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Statement.Leap;
import dev.inklut.model.source.syntax.Statement.Loop;
import dev.inklut.model.source.syntax.Statement.Try;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Python, MicroPython and CircuitPython. */
final class PythonDialect extends Dialect {
    private static final Set<String> COMPARISONS = Set.of("<", ">", "<=", ">=", "==", "!=");

    private static final Map<String, Modifier> DECORATORS = Map.of(
            "staticmethod",
            Modifier.STATIC,
            "property",
            Modifier.GETTER,
            "classmethod",
            Modifier.CLASS_METHOD,
            "setter",
            Modifier.SETTER);

    PythonDialect() {
        super(
                "py pyi",
                "or , and , not in is < > <= >= == != , | , ^ , & , << >> , + - , * / // % @ , **",
                "",
                Trait.INDENTED,
                Trait.ENDS_AT_LINE_END,
                Trait.SINGLE_QUOTED_STRINGS,
                Trait.HASH_COMMENTS,
                Trait.TRIPLE_QUOTED_STRINGS,
                Trait.OCTAL_ESCAPES);
    }

    @Override
    public Language language() {
        return Language.PYTHON;
    }

    @Override
    Linking linking() {
        return Linking.BY_IMPORT;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        in.skip("async");
        return switch (in.peek().text()) {
            case "if" -> branches(in, first);
            case "while" -> {
                in.next();
                yield new Loop(
                        "",
                        true,
                        in.expression(),
                        suite(in, first),
                        Tree.NONE,
                        clause(in, first, "else"),
                        in.from(first));
            }
            case "for" -> loop(in, () -> suite(in, first), in::tuple, first);
            case "def" -> function(in, first);
            case "class" -> Composite.of(in.peek(1).text(), bases(in), suite(in, first), in.from(first));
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
        return new Group(statements, in.from(header));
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
        return new If(
                in.expression(),
                suite(in, first),
                in.at("elif") && in.peek().column() == first.column()
                        ? in.nested(false, () -> branches(in, in.peek()))
                        : clause(in, first, "else"),
                in.from(first));
    }

    private Tree loop(TreeParser in, Supplier<Tree> body, Supplier<Tree> list, Token first) {
        in.next();
        List<Tree> names = new ArrayList<>();
        do {
            names.add(in.unary());
        } while (in.skip(",") && !in.at("in"));
        in.expect("in");
        Tree over = list.get();
        Tree target = names.size() == 1 ? names.get(0) : new Items(Bracket.ROUND, names, -1, in.from(first));
        return new Each(
                "",
                target,
                false,
                over,
                body.get(),
                first.startsLine() ? clause(in, first, "else") : Tree.NONE,
                in.from(first));
    }

    private List<Tree> bases(TreeParser in) {
        in.index += 2;
        return in.at("(") ? in.list().items() : List.of();
    }

    private Tree function(TreeParser in, Token first) {
        in.next();
        Token name = in.name();
        List<Parameter> parameters = Parameter.among(in.separated(() -> parameter(in, true)).stream()
                .filter(each -> !each.isNone())
                .toList());
        in.passTo(":");
        return in.function(first, name, parameters, suite(in, first));
    }

    private Parameter parameter(TreeParser in, boolean typed) {
        Takes takes = in.skip("*") ? Takes.THE_REST : Takes.ONE;
        takes = in.skip("**") ? Takes.THE_NAMED_REST : takes;
        Token name = in.name();
        if (typed && in.skip(":")) {
            in.value();
        }
        return Parameter.of(name, takes, Tree.NONE, in.skip("=") ? in.value() : Tree.NONE);
    }

    /** A decorator that the evaluator does not know as a modifier is called with the function. */
    private Tree decorated(TreeParser in, Token first) {
        in.next();
        Tree decorator = in.value();
        Tree declared = in.statement();
        if (!(declared instanceof Function function)) {
            return declared;
        }
        Modifier modifier = DECORATORS.get(decorator.name());
        if (modifier != null) {
            return function.with(Set.of(modifier));
        }
        Tree name = TreeParser.implied(declared.name());
        return in.group(
                first, declared, in.assign(first, "=", name, in.intrinsic(Operation.DECORATE, first, decorator, name)));
    }

    private Tree tryStatement(TreeParser in, Token first) {
        Tree body = clause(in, first, "try");
        List<Tree> handlers = new ArrayList<>();
        while (in.at("except") && in.peek().column() == first.column()) {
            handlers.add(clause(in, first, "except"));
        }
        return new Try(
                in.group(first, body, clause(in, first, "else")),
                handlers,
                clause(in, first, "finally"),
                in.from(first));
    }

    private Tree with(TreeParser in, Token first) {
        List<Tree> parts = new ArrayList<>();
        List<Tree> exits = new ArrayList<>();
        do {
            in.next();
            Tree manager = TreeParser.implied("#manager" + in.index);
            parts.add(in.assign(first, "=", manager, in.value()));
            Tree entered = in.call(first, in.member(first, manager, "__enter__"), List.of());
            parts.add(in.skip("as") ? in.assign(first, "=", in.unary(), entered) : entered);
            exits.add(0, in.call(first, in.member(first, manager, "__exit__"), List.of()));
        } while (in.at(","));
        parts.add(suite(in, first));
        return new Try(new Group(parts, in.from(first)), List.of(), new Group(exits, in.from(first)), in.from(first));
    }

    private Tree match(TreeParser in, Token first) {
        in.next();
        Tree subject = in.tuple();
        in.expect(":");
        List<Tree> arms = new ArrayList<>();
        while (in.at("case") && in.peek().column() > first.column()) {
            Token arm = in.next();
            Tree fits = Matches.fits(in.binary(1), in.from(arm));
            arms.add(new If(
                    in.skip("if") ? new Binary("&&", fits, in.value(), in.from(arm)) : fits,
                    suite(in, arm),
                    Tree.NONE,
                    in.from(arm)));
        }
        return Matches.chain(subject, arms, in.from(first));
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
                parts.add(first.is("raise") ? Jump.of(Leap.THROW, in.from(first)) : Tree.NONE);
            }
            case "global", "nonlocal" -> {
                while (in.skip(first.text(), ",")) {
                    parts.add(new Global(in.name().text(), in.from(first)));
                }
            }
            case "del" -> {
                in.next();
                parts.add(new Delete(in.value(), in.from(first)));
            }
            case "import", "from" -> imports(in, first, parts);
            default -> {
                Tree target = in.tupleExpression();
                if (in.continues() && in.skip(":")) {
                    in.value();
                    return in.skip("=")
                            ? new Assign("=", target, in.tuple(), true, in.from(first))
                            : new Variable(
                                    target.name(),
                                    first.start(),
                                    Tree.NONE,
                                    Tree.NONE,
                                    Tree.NONE,
                                    Set.of(Modifier.ANNOTATED),
                                    "",
                                    in.from(first));
                }
                return target;
            }
        }
        return parts.size() == 1 ? parts.get(0) : new Group(parts, in.from(first));
    }

    private void imports(TreeParser in, Token first, List<Tree> parts) {
        String from = in.skip("from") ? dotted(in) : "";
        in.expect("import");
        in.skip("(");
        do {
            Tree module = new Import(from, in.from(first));
            if (in.skip("*")) {
                parts.add(new Using(module, in.from(first)));
            } else if (!in.at(")")) {
                String name = dotted(in);
                Tree value = from.isEmpty() ? new Import(name, in.from(first)) : in.member(first, module, name);
                parts.add(in.assign(
                        first,
                        "=",
                        TreeParser.implied(in.skip("as") ? in.name().text() : (name.isEmpty() ? "_" : name)),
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
            return new Unary("!", in.nested(false, () -> in.binary(precedence("not"))), in.from(first));
        }
        if (in.skip("-")) {
            return new Unary("-", in.nested(false, () -> in.binary(precedence("**"))), in.from(first));
        }
        if (in.skip("*", "**")) {
            return new Spread(in.nested(false, () -> in.binary(precedence("|"))), false, in.from(first));
        }
        if (in.skip("yield")) {
            return new Yield(
                    in.skip("from") ? new Spread(in.value(), false, in.from(first)) : in.nested(false, in::tuple),
                    in.from(first));
        }
        if (!in.skip("lambda")) {
            return Tree.NONE;
        }
        List<Parameter> parameters = new ArrayList<>();
        for (; !in.skip(":"); in.skip(",")) {
            parameters.add(parameter(in, false));
        }
        return in.function(
                first,
                first.as(Token.Type.NAME, ""),
                parameters,
                Jump.returning(in.nested(false, in::value), in.from(first)));
    }

    @Override
    Tree infix(TreeParser in, Token first, Tree left) {
        if (in.at("not", "is")) {
            String operator = in.at("is") ? "==" : "in";
            boolean negated = in.next().is("not") ? in.skip("in") : in.skip("not");
            Tree test = new Binary(operator, left, in.binary(precedence("|")), in.from(first));
            return negated ? new Unary("!", test, in.from(first)) : test;
        }
        Tree tree = super.infix(in, first, left);
        boolean goesOn = COMPARISONS.contains(in.peek().text());
        return goesOn && tree instanceof Binary comparison && COMPARISONS.contains(comparison.operator())
                ? new Binary("&&", tree, in.nested(false, () -> infix(in, first, comparison.right())), in.from(first))
                : tree;
    }

    @Override
    Tree conditional(TreeParser in, Token first, Tree left) {
        if (!in.continues() || !in.skip("if")) {
            return left;
        }
        Tree condition = in.binary(1);
        in.expect("else");
        return new If(condition, left, in.nested(false, in::value), in.from(first));
    }

    @Override
    Tree item(TreeParser in) {
        Token first = in.peek();
        if (first.isName() && in.peek(1).is("=")) {
            return in.namedItem();
        }
        Tree key = in.expression();
        Tree item = in.skip(":") ? new Keyed("", key, in.value(), in.from(first)) : key;
        return in.at("for") ? clauses(in, first, new Yield(item, in.from(first))) : item;
    }

    /** The loops and conditions of a comprehension, around what it yields. */
    private Tree clauses(TreeParser in, Token first, Tree yielded) {
        Supplier<Tree> rest = () -> in.nested(false, () -> clauses(in, first, yielded));
        if (in.at("for")) {
            return loop(in, rest, () -> in.binary(1), first);
        }
        return in.skip("if") ? new If(in.binary(1), rest.get(), Tree.NONE, in.from(first)) : yielded;
    }
}
