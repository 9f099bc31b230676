package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Expression.Access;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.Statement.Block;
import dev.inklut.model.source.syntax.Statement.Case;
import dev.inklut.model.source.syntax.Statement.Each;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Statement.Label;
import dev.inklut.model.source.syntax.Statement.Leap;
import dev.inklut.model.source.syntax.Statement.Loop;
import dev.inklut.model.source.syntax.Statement.Switch;
import dev.inklut.model.source.syntax.Statement.Try;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Parses the statements that the languages with braces share. It never fails: what it cannot parse becomes a fault in the tree. */
public final class TreeParser extends ExpressionParser {
    /** The names of the types that have been declared so far. */
    final Set<String> types = new HashSet<>();

    /** Whether this is within a function, rather than a class, a namespace or the file. */
    boolean inFunction;

    /** How many more tokens may be parsed again, for the arrays within code that failed. */
    private int salvage;

    TreeParser(List<Token> tokens, Dialect dialect) {
        super(tokens, dialect);
        salvage = 4 * tokens.size();
    }

    public static Tree parse(List<Token> tokens, Dialect dialect) {
        TreeParser in = new TreeParser(tokens, dialect);
        Token first = in.peek();
        List<Tree> statements = new ArrayList<>();
        while (!in.atEnd()) {
            statements.add(in.statement());
        }
        return new Group(statements, in.from(first));
    }

    @Override
    TreeParser parser() {
        return this;
    }

    Tree statement() {
        int from = index;
        Token first = peek();
        try {
            return skip(";") || skipUnread() ? Tree.NONE : nested(false, () -> dialect.statement(this));
        } catch (Fault fault) {
            index = from;
            halfClosed = false;
            List<Tree> salvaged = new ArrayList<>();
            boolean ended = false;
            do {
                int after = index + after(0);
                ended = at(";")
                        || (index == from && first.closes())
                        || (at("{")
                                && !peek(after(0)).is(",")
                                && !peek(after(0)).is("else"));
                salvage -= at("{") ? after - index : 0;
                if (at("{") && salvage > 0 && !fault.isLimit) {
                    salvaged.add(attempt(() -> nested(false, this::block)));
                }
                index = after - 1;
                next();
            } while (!ended
                    && !atEnd()
                    && !at("}")
                    && (continues() || (dialect.has(Trait.INDENTED) && peek().column() > first.column())));
            return faulty(fault, from, salvaged);
        }
    }

    private boolean skipUnread() {
        boolean unread = peek().type() == Token.Type.UNREAD;
        index += unread ? 1 : 0;
        return unread;
    }

    /** The end of a statement. A line end will do for a semicolon, since macros often bring their own. */
    Tree ended(Tree statement) {
        if (!skip(";") && !at("}") && !peek().startsLine()) {
            throw unexpected();
        }
        return statement;
    }

    Block block() {
        return block(inFunction);
    }

    /** @param isCode whether it lies in a function */
    Block block(boolean isCode) {
        Token first = peek();
        return new Block(inBraces(isCode), from(first));
    }

    /** The body of a class or a namespace. */
    Group members() {
        Token first = peek();
        return new Group(inBraces(false), from(first));
    }

    private List<Tree> inBraces(boolean isCode) {
        int close = index + after(0) - 1;
        expect("{");
        boolean outer = inFunction;
        inFunction = isCode;
        List<Tree> statements = new ArrayList<>();
        while (index < close && !atEnd()) {
            statements.add(statement());
        }
        inFunction = outer;
        index = close;
        next();
        return statements;
    }

    /** The body of a function: a block, or one expression after an arrow. */
    Tree body() {
        Token first = peek();
        return at("{") ? block(true) : Jump.returning(nested(false, this::expression), from(first));
    }

    Function function(Token first, Token name, List<Parameter> parameters, Tree body) {
        return new Function(
                name.text(), name.start(), parameters, body, Tree.NONE, Tree.NONE, List.of(), Set.of(), from(first));
    }

    /** A function without a name, from its body on. */
    Function lambda(Token first, List<Parameter> parameters) {
        return function(first, first.as(Token.Type.NAME, ""), parameters, body());
    }

    Variable declare(Token first, Token name, Tree type, Tree value) {
        return new Variable(name.text(), name.start(), type, value, Tree.NONE, Set.of(), "", from(first));
    }

    /** What lies in brackets between commas, each read by a parser. One that fails is left without a name. */
    List<Tree> separated(Supplier<Tree> each) {
        int close = index + after(0) - 1;
        next();
        List<Tree> found = new ArrayList<>();
        while (index < close && !atEnd()) {
            found.add(attempt(() -> nested(false, each)));
            passTo(",");
            index += index < close ? 1 : 0;
        }
        index = close;
        next();
        return found;
    }

    /** A type's name with any template arguments, as in {@code std::array<uint8_t, 42>}. */
    NamedType namedType(String... separators) {
        Token first = peek();
        Tree path = nameOf(name());
        while (true) {
            Tree template = at("<") ? template(first, path) : Tree.NONE;
            if (halfClosed || !at(separators) || !peek(1).isName()) {
                return template instanceof NamedType type
                        ? type
                        : new NamedType(path.name(), path.nameAt(), path, List.of(), from(first));
            }
            next();
            Token member = next();
            path = new Member(
                    template.isNone() ? path : template,
                    Access.DOUBLE_COLON,
                    member.text(),
                    member.start(),
                    from(first));
        }
    }

    /** A name with the template arguments that start here; {@link Tree#NONE} if the bracket is a comparison. */
    Tree template(Token first, Tree name) {
        return attempt(() -> nested(false, () -> {
            List<Tree> arguments = new ArrayList<>();
            do {
                next();
                Tree type = attempt(() -> {
                    Tree read = dialect.type(this);
                    return at(",", ">", ">>") ? read : Tree.NONE;
                });
                if (type.isNone() && peek(1).is("(") && name.name().equals("function")) {
                    passTo(">");
                }
                arguments.add(type.isNone() && !at(">") ? binary(dialect.precedence("+")) : type);
            } while (at(",") && !halfClosed);
            halfClosed = at(">>") && !halfClosed;
            if (!halfClosed && !skip(">", ">>")) {
                throw unexpected();
            }
            return new NamedType(name.name(), name.nameAt(), name, arguments, from(first));
        }));
    }

    /** A statement that starts with one of the keywords of C; else {@link Tree#NONE}. */
    Tree control() {
        Token first = peek();
        return switch (first.text()) {
            case "{" -> block();
            case "if" -> conditional();
            case "while" -> {
                next();
                yield Loop.of(header(), statement(), Tree.NONE, from(first));
            }
            case "do" -> {
                next();
                Tree body = statement();
                expect("while");
                yield ended(new Loop("", false, header(), body, Tree.NONE, Tree.NONE, from(first)));
            }
            case "for", "foreach" -> forLoop();
            case "switch" -> {
                next();
                yield new Switch(header(), block(), from(first));
            }
            case "case", "default" -> peek(1).is("=") || peek(1).is("void") ? Tree.NONE : caseLabel();
            case "break", "continue", "goto", "return", "throw" -> ended(jump());
            case "try" -> tryStatement();
            default -> inFunction && first.isName() && peek(1).is(":") ? label() : Tree.NONE;
        };
    }

    /** A label, or the loop that it names. */
    Tree label() {
        Token name = next();
        next();
        boolean namesLoop = at("for", "while", "do", "loop") && dialect.has(Trait.LABELLED_LOOPS);
        return namesLoop ? labelled(statement(), name.text()) : new Label(name.text(), from(name));
    }

    /** A loop with a label. One that declares its counter stands in a block. */
    private static Tree labelled(Tree tree, String label) {
        if (tree instanceof Block block) {
            return new Block(
                    block.statements().stream()
                            .map(each -> labelled(each, label))
                            .toList(),
                    block.span());
        }
        if (tree instanceof Loop loop) {
            return new Loop(
                    label,
                    loop.testsFirst(),
                    loop.condition(),
                    loop.body(),
                    loop.step(),
                    loop.otherwise(),
                    loop.span());
        }
        return tree instanceof Each loop
                ? new Each(
                        label,
                        loop.target(),
                        loop.byReference(),
                        loop.list(),
                        loop.body(),
                        loop.otherwise(),
                        loop.span())
                : tree;
    }

    Tree jump() {
        Token first = next();
        Leap leap = Leap.valueOf(first.text().toUpperCase(Locale.ROOT));
        if (at(";", "}", ",") || !continues()) {
            return Jump.of(leap, from(first));
        }
        if (leap == Leap.RETURN || leap == Leap.THROW) {
            return new Jump(leap, "", dialect.has(Trait.ENDS_AT_LINE_END) ? tuple() : expression(), from(first));
        }
        return new Jump(leap, peek().startsLine() ? "" : name().text(), Tree.NONE, from(first));
    }

    /** What stands in brackets after if, while or switch. */
    private Tree header() {
        Token first = peek();
        expect("(");
        List<Tree> parts = new ArrayList<>();
        do {
            parts.add(dialect.simple(this));
        } while (skip(";"));
        expect(")");
        return parts.size() == 1 ? parts.get(0) : new Group(parts, from(first));
    }

    private Tree conditional() {
        Token first = next();
        skip("constexpr");
        return new If(header(), statement(), skip("else") ? statement() : Tree.NONE, from(first));
    }

    /** Expressions between commas, one after the other. */
    Tree commas() {
        Token first = peek();
        List<Tree> parts = new ArrayList<>();
        do {
            parts.add(expression());
        } while (skip(","));
        return parts.size() == 1 ? parts.get(0) : new Group(parts, from(first));
    }

    private Tree forLoop() {
        Token first = next();
        boolean counts = encloses(";");
        expect("(");
        if (counts) {
            Tree start = at(";") ? Tree.NONE : dialect.simple(this);
            expect(";");
            Tree condition = at(";") ? Tree.NONE : commas();
            expect(";");
            Tree step = at(")") ? Tree.NONE : commas();
            expect(")");
            return scoped(first, start, Loop.of(condition, statement(), step, from(first)));
        }
        Tree target = Tree.NONE;
        boolean byReference = false;
        while (!at(":", "in", "of")) {
            byReference |= at("&", "&&");
            if (atEnd() || peek().closes()) {
                throw unexpected();
            }
            target = peek().opens() ? list() : nameOf(next());
        }
        Tree list = next().is("in") && dialect.has(Trait.FOR_IN_GIVES_KEYS)
                ? intrinsic(Operation.KEYS, first, expression())
                : expression();
        expect(")");
        return Each.of(target, byReference, list, statement(), from(first));
    }

    private Tree caseLabel() {
        Token first = next();
        List<Tree> values = new ArrayList<>();
        while (!at(":", "->")) {
            Tree low = binary(dialect.precedence("|"));
            values.add(skip("...") ? new Binary("...", low, value(), from(first)) : low);
            skip(",");
        }
        Tree label = new Case(values, from(first));
        return next().is(":") ? label : group(first, label, statement(), Jump.of(Leap.BREAK, from(first)));
    }

    private Tree tryStatement() {
        Token first = next();
        passTo("{");
        Tree body = block();
        Tree always = Tree.NONE;
        List<Tree> handlers = new ArrayList<>();
        while (at("catch", "on", "finally")) {
            boolean isHandler = !at("finally");
            passTo("{");
            if (isHandler) {
                handlers.add(block());
            } else {
                always = block();
            }
        }
        return new Try(body, handlers, always, from(first));
    }
}
