package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Expression.Access;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Increment;
import dev.inklut.model.source.syntax.Expression.Index;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Slice;
import dev.inklut.model.source.syntax.Expression.Spread;
import dev.inklut.model.source.syntax.Expression.Text;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Statement.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Parses the expressions that the languages share. The dialect is asked first, for forms of its own. */
abstract class ExpressionParser extends TokenCursor {
    private static final Set<String> ASSIGNMENTS =
            Set.of("= := += -= *= /= %= &= |= ^= <<= >>= >>>= **= //= &^= ~/=".split(" "));

    /** Whether a brace here opens the body of an if or a loop, and so no literal. */
    boolean inHeader;

    private int depth;

    ExpressionParser(List<Token> tokens, Dialect dialect) {
        super(tokens, dialect);
    }

    abstract TreeParser parser();

    /** Runs a parser one level deeper. */
    Tree nested(boolean header, Supplier<Tree> inner) {
        if (depth >= MAX_DEPTH) {
            throw new Fault("brackets nest more than " + MAX_DEPTH + " deep", peek().start(), true);
        }
        boolean outer = inHeader;
        inHeader = header;
        depth++;
        try {
            return inner.get();
        } finally {
            depth--;
            inHeader = outer;
        }
    }

    /** An expression, which may be an assignment. */
    Tree expression() {
        Token first = peek();
        return assignment(first, value(), this::expression);
    }

    /** The same, where commas make tuples, as in {@code a, b = b, a}. */
    Tree tupleExpression() {
        Token first = peek();
        return assignment(first, tuple(), this::tupleExpression);
    }

    private Tree assignment(Token first, Tree target, Supplier<Tree> value) {
        if (!continues() || !ASSIGNMENTS.contains(peek().text())) {
            return target;
        }
        String operator = next().text();
        Tree assigned = nested(inHeader, value);
        return assign(first, operator, target, assigned);
    }

    Tree tuple() {
        Token first = peek();
        List<Tree> items = new ArrayList<>(List.of(value()));
        if (!at(",")) {
            return items.get(0);
        }
        int tail = peek(-1).end();
        while (skip(",") && !at("=", ";", ":", ")") && (continues() || !dialect.has(Trait.INDENTED))) {
            items.add(value());
            tail = peek(-1).end();
        }
        return new Items(Bracket.ROUND, items, tail, from(first));
    }

    /** An expression that is no assignment. */
    Tree value() {
        Token first = peek();
        return dialect.conditional(parser(), first, binary(1));
    }

    /** An expression whose operators bind at least so tightly. */
    Tree binary(int loosest) {
        Token first = peek();
        Tree left = unary();
        while (continues() && dialect.precedence(peek().text()) >= loosest) {
            left = dialect.infix(parser(), first, left);
        }
        return left;
    }

    Tree unary() {
        Token first = peek();
        Tree own = dialect.operand(parser());
        if (own.isNone() && skip("-", "+", "!", "~", "&", "*", "++", "--", "await")) {
            Tree operand = nested(inHeader, this::unary);
            if (first.is("++") || first.is("--")) {
                return new Increment(first.text().substring(1), operand, false, from(first));
            }
            return first.is("await") ? operand : new Unary(first.text(), operand, from(first));
        }
        Tree operand = own.isNone() ? primary() : own;
        for (Tree before = Tree.NONE; before != operand && continues(); ) {
            before = operand;
            operand = dialect.suffix(parser(), first, operand);
            operand = before == operand ? suffix(first, operand) : operand;
        }
        return operand;
    }

    private Tree primary() {
        Token first = peek();
        return switch (first.type()) {
            case NAME -> nameOf(next());
            case NUMBER -> numberOf(next());
            case CHARACTER -> new Text(List.of(next()), true, first.span());
            case STRING -> {
                List<Token> pieces = new ArrayList<>(List.of(next()));
                while (continues() && peek().type() == Token.Type.STRING) {
                    pieces.add(next());
                }
                yield new Text(pieces, false, from(first));
            }
            default -> {
                if (!first.opens()) {
                    throw unexpected();
                }
                Items list = list();
                if (first.is("(") && list.items().size() == 1 && !peek(-2).is(",") && !list.isComprehension()) {
                    yield list.first();
                }
                yield first.is("(") && dialect.has(Trait.COMMA_OPERATOR) ? new Group(list.items(), from(first)) : list;
            }
        };
    }

    private Tree suffix(Token first, Tree operand) {
        if (at("(")) {
            Items arguments = list();
            return call(first, operand, arguments.isComprehension() ? List.of(arguments) : arguments.items());
        }
        if (skip("[")) {
            return nested(false, () -> subscript(first, operand));
        }
        if (at(".", "->", "::", "?.") && (peek(1).isName() || peek(1).type() == Token.Type.NUMBER)) {
            Access access =
                    switch (next().text()) {
                        case "->" -> Access.ARROW;
                        case "::" -> Access.DOUBLE_COLON;
                        default -> Access.DOT;
                    };
            Token name = next();
            return name.isName()
                    ? new Member(operand, access, name.text(), name.start(), from(first))
                    : new Index(operand, implied(name.text()), from(first));
        }
        if (at("++", "--") && !peek().startsLine()) {
            return new Increment(next().text().substring(1), operand, true, from(first));
        }
        return operand;
    }

    private Tree subscript(Token first, Tree list) {
        List<Tree> bounds = new ArrayList<>();
        do {
            bounds.add(at(":", "::", "]") ? Tree.NONE : tupleExpression());
            if (at("::")) {
                bounds.add(Tree.NONE);
            }
        } while (skip(":", "::"));
        expect("]");
        if (bounds.get(0) instanceof Binary range && range.operator().equals("..")) {
            return new Slice(list, range.left(), range.right(), Tree.NONE, from(first));
        }
        return bounds.size() > 1
                ? new Slice(list, bounds.get(0), bounds.get(1), Tree.at(bounds, 2), from(first))
                : new Index(list, bounds.get(0), from(first));
    }

    /** Items in any brackets. An item that cannot be parsed spoils only itself. */
    Items list() {
        Token first = peek();
        int close = index + after(0) - 1;
        next();
        List<Tree> items = new ArrayList<>();
        int tail = first.end();
        while (index < close) {
            items.add(item());
            tail = peek(-1).end();
            if (!skip(",") && index < close) {
                throw unexpected();
            }
        }
        if (!peek().closes() || index != close) {
            throw unexpected();
        }
        next();
        Bracket bracket =
                switch (first.text()) {
                    case "(" -> Bracket.ROUND;
                    case "{" -> Bracket.CURLY;
                    default -> Bracket.SQUARE;
                };
        return new Items(bracket, items, first.written() < 0 ? -1 : tail, from(first));
    }

    Tree item() {
        int from = index;
        try {
            // Nearly all items of a table are plain numbers.
            boolean plain = peek().type() == Token.Type.NUMBER && peek(1).is(",");
            Tree item = plain ? numberOf(next()) : nested(false, () -> dialect.item(parser()));
            if (!at(",") && !peek().closes() && !atEnd()) {
                throw unexpected();
            }
            return item;
        } catch (Fault fault) {
            index = from;
            passTo(",");
            return faulty(fault, from, new ArrayList<>());
        }
    }

    /** An item with or without a key, as in {@code ww: [...]}, or a spread. */
    Tree plainItem() {
        Token first = peek();
        if (skip("...")) {
            return new Spread(value(), false, from(first));
        }
        Tree item = expression();
        if (skip("...")) {
            return new Spread(item, false, from(first));
        }
        return skip(":") ? new Keyed(item instanceof Name ? item.name() : "", item, expression(), from(first)) : item;
    }

    /** An item of the form {@code name = value}. */
    Tree namedItem() {
        Token name = name();
        expect("=");
        return new Keyed(name.text(), nameOf(name), expression(), from(name));
    }

    /** The node for the tokens from an index up to here, with the names among them. */
    Tree faulty(Fault fault, int start, List<Tree> salvaged) {
        boolean mayCall = false;
        for (int back = start - index; back < 0; back++) {
            mayCall |= peek(back).is("(");
            if (peek(back).isName()) {
                salvaged.add(nameOf(peek(back)));
            }
        }
        return new Tree.Unparsed(
                fault.reason, fault.offset, fault.isLimit, mayCall, salvaged, from(peek(start - index)));
    }
}
