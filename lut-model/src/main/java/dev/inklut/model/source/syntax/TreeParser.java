package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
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
        return in.tree(Kind.GROUP, "", first, statements);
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

    Tree block() {
        return braces(Kind.BLOCK, inFunction);
    }

    /** Statements in braces, as the body of a function or else of a class or a namespace. */
    Tree braces(Kind kind, boolean isCode) {
        Token first = peek();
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
        return tree(kind, "", first, statements);
    }

    /** The body of a function: a block, or one expression after an arrow. */
    Tree body() {
        Token first = peek();
        return at("{") ? braces(Kind.BLOCK, true) : tree(Kind.JUMP, "return", first, nested(false, this::expression));
    }

    Tree function(Token first, Token name, List<Tree> parameters, Tree body, Tree... more) {
        List<Tree> parts = new ArrayList<>(List.of(tree(Kind.GROUP, "", first, parameters), body));
        parts.addAll(Arrays.asList(more));
        return tree(Kind.FUNCTION, name.text(), first, parts).namedAt(name.start());
    }

    /** A function without a name, from its body on. */
    Tree lambda(Token first, List<Tree> parameters) {
        return function(first, first.as(Token.Type.NAME, ""), parameters, body());
    }

    Tree declare(Token first, Token name, Tree type, Tree value) {
        return tree(Kind.DECLARE, name.text(), first, type, value).namedAt(name.start());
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
    Tree namedType(String... separators) {
        Token first = peek();
        Tree name = leaf(Kind.NAME, name());
        while (true) {
            Tree type = at("<") ? template(first, name) : Tree.NONE;
            if (halfClosed || !at(separators) || !peek(1).isName()) {
                return type.is(Kind.NONE)
                        ? tree(Kind.TYPE, name.text, first, name).namedAt(name.at)
                        : type;
            }
            next();
            Token member = next();
            name = tree(Kind.MEMBER, member.text(), first, type.is(Kind.NONE) ? name : type)
                    .namedAt(member.start())
                    .with("::");
        }
    }

    /** A name with the template arguments that start here; {@link Tree#NONE} if the bracket is a comparison. */
    Tree template(Token first, Tree name) {
        return attempt(() -> nested(false, () -> {
            List<Tree> parts = new ArrayList<>(List.of(name));
            do {
                next();
                Tree type = attempt(() -> {
                    Tree read = dialect.type(this);
                    return at(",", ">", ">>") ? read : Tree.NONE;
                });
                if (type.is(Kind.NONE) && peek(1).is("(") && name.text.equals("function")) {
                    passTo(">");
                }
                parts.add(type.is(Kind.NONE) && !at(">") ? binary(dialect.precedence("+")) : type);
            } while (at(",") && !halfClosed);
            halfClosed = at(">>") && !halfClosed;
            if (!halfClosed && !skip(">", ">>")) {
                throw unexpected();
            }
            return tree(Kind.TYPE, name.text, first, parts).namedAt(name.at);
        }));
    }

    /** A statement that starts with one of the keywords of C; else {@link Tree#NONE}. */
    Tree control() {
        Token first = peek();
        return switch (first.text()) {
            case "{" -> block();
            case "if" -> conditional();
            case "while" -> tree(Kind.LOOP, next().text(), first, header(), statement());
            case "do" -> {
                next();
                Tree body = statement();
                expect("while");
                yield ended(tree(Kind.LOOP, "", first, header(), body).with("do"));
            }
            case "for", "foreach" -> forLoop();
            case "switch" -> tree(Kind.SWITCH, next().text(), first, header(), block());
            case "case", "default" -> peek(1).is("=") || peek(1).is("void") ? Tree.NONE : caseLabel();
            case "break", "continue", "goto", "return", "throw" -> ended(jump());
            case "try" -> tryStatement();
            default -> inFunction && first.isName() && peek(1).is(":") ? label() : Tree.NONE;
        };
    }

    /** A label. A loop after it also answers to it. */
    Tree label() {
        Token name = next();
        next();
        Tree label = tree(Kind.LABEL, name.text(), name);
        if (!at("for", "while", "do", "loop") || dialect.has(Trait.PREPROCESSED)) {
            return label;
        }
        Tree loop = statement();
        (loop.is(Kind.BLOCK) ? loop.part(1) : loop).with(":" + name.text());
        return loop;
    }

    Tree jump() {
        Token first = next();
        boolean bare = at(";", "}", ",") || !continues();
        if (first.is("return") || first.is("throw")) {
            if (bare) {
                return tree(Kind.JUMP, first.text(), first);
            }
            return tree(Kind.JUMP, first.text(), first, dialect.has(Trait.ENDS_AT_LINE_END) ? tuple() : expression());
        }
        return tree(Kind.JUMP, bare || peek().startsLine() ? first.text() : first.text() + " " + name().text(), first);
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
        return parts.size() == 1 ? parts.get(0) : tree(Kind.GROUP, "", first, parts);
    }

    private Tree conditional() {
        Token first = next();
        skip("constexpr");
        return tree(Kind.IF, "", first, header(), statement(), skip("else") ? statement() : Tree.NONE);
    }

    /** Expressions between commas, one after the other. */
    Tree commas() {
        Token first = peek();
        List<Tree> parts = new ArrayList<>();
        do {
            parts.add(expression());
        } while (skip(","));
        return parts.size() == 1 ? parts.get(0) : tree(Kind.GROUP, "", first, parts);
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
            return tree(Kind.BLOCK, "", first, start, tree(Kind.LOOP, "", first, condition, statement(), step));
        }
        Tree target = Tree.NONE;
        boolean byReference = false;
        while (!at(":", "in", "of")) {
            byReference |= at("&", "&&");
            if (atEnd() || peek().closes()) {
                throw unexpected();
            }
            target = peek().opens() ? list() : leaf(Kind.NAME, next());
        }
        Tree list = next().is("in") && dialect.has(Trait.REGEX_LITERALS)
                ? builtIn("keys", first, expression())
                : expression();
        expect(")");
        return tree(Kind.EACH, "", first, target, statement(), list).with(byReference ? "&" : "");
    }

    private Tree caseLabel() {
        Token first = next();
        List<Tree> values = new ArrayList<>();
        while (!at(":", "->")) {
            Tree low = binary(dialect.precedence("|"));
            values.add(skip("...") ? tree(Kind.BINARY, "...", first, low, value()) : low);
            skip(",");
        }
        Tree label = tree(Kind.LABEL, "", first, values);
        return next().is(":")
                ? label
                : tree(Kind.GROUP, "", first, label, statement(), tree(Kind.JUMP, "break", first));
    }

    private Tree tryStatement() {
        Token first = next();
        passTo("{");
        List<Tree> parts = new ArrayList<>(List.of(block(), Tree.NONE));
        while (at("catch", "on", "finally")) {
            boolean always = at("finally");
            passTo("{");
            if (always) {
                parts.set(1, block());
            } else {
                parts.add(block());
            }
        }
        return tree(Kind.TRY, "", first, parts);
    }

    /** A match as a chain of conditions on a variable that holds its subject. Each arm is an if that lacks its else. */
    Tree match(Token first, Tree subject, List<Tree> arms) {
        Tree chain = Tree.NONE;
        for (int arm = arms.size() - 1; arm >= 0; arm--) {
            chain = tree(
                    Kind.IF, "", first, arms.get(arm).part(0), arms.get(arm).part(1), chain);
        }
        return tree(Kind.BLOCK, "", first, tree(Kind.ASSIGN, ":=", first, implied("#subject"), subject), chain);
    }

    /** The condition that a subject fits a pattern, which was parsed as an expression. A name in lower case binds it. */
    Tree fits(Token first, Tree subject, Tree pattern) {
        if (pattern.is(Kind.BINARY) && (pattern.text.equals("|") || pattern.text.equals("or"))) {
            return tree(
                    Kind.BINARY,
                    "||",
                    first,
                    fits(first, subject, pattern.part(0)),
                    fits(first, subject, pattern.part(1)));
        }
        if (pattern.is(Kind.BINARY) && pattern.text.equals("..")) {
            return tree(Kind.BINARY, "in", first, subject, pattern);
        }
        if (pattern.is(Kind.NAME) && pattern.text.matches("(?!true$|false$|null$)[a-z_]\\w*")) {
            return tree(Kind.GROUP, "", first, tree(Kind.ASSIGN, ":=", first, pattern, subject), implied("true"));
        }
        Tree all = implied("true");
        if (pattern.is(Kind.CALL) && pattern.part(0).text.equals("Some")) {
            return tree(
                    Kind.BINARY,
                    "&&",
                    first,
                    tree(Kind.BINARY, "!=", first, subject, implied("None")),
                    fits(first, subject, pattern.part(1)));
        }
        for (int item = 0; pattern.is(Kind.LIST) && item < pattern.parts.size(); item++) {
            all = tree(
                    Kind.BINARY,
                    "&&",
                    first,
                    all,
                    fits(first, tree(Kind.INDEX, "", first, subject, implied("" + item)), pattern.part(item)));
        }
        return pattern.is(Kind.LIST) ? all : tree(Kind.BINARY, "==", first, subject, pattern);
    }
}
