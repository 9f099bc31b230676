package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Tree.Kind;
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
        return tree(Kind.ASSIGN, operator, first, target, assigned);
    }

    Tree tuple() {
        Token first = peek();
        List<Tree> items = new ArrayList<>(List.of(value()));
        if (!at(",")) {
            return items.get(0);
        }
        while (skip(",") && !at("=", ";", ":", ")") && (continues() || !dialect.has(Trait.INDENTED))) {
            items.add(value());
        }
        return tree(Kind.LIST, "(", first, items);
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
        if (own.is(Kind.NONE) && skip("-", "+", "!", "~", "&", "*", "++", "--", "await")) {
            Tree operand = nested(inHeader, this::unary);
            return first.is("await") ? operand : tree(Kind.UNARY, first.text(), first, operand);
        }
        Tree operand = own.is(Kind.NONE) ? primary() : own;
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
            case NAME -> leaf(Kind.NAME, next());
            case NUMBER -> leaf(Kind.NUMBER, next());
            case CHARACTER -> leaf(Kind.CHARACTER, next());
            case STRING -> {
                List<Tree> pieces = new ArrayList<>(List.of(leaf(Kind.STRING, next())));
                while (continues() && peek().type() == Token.Type.STRING) {
                    pieces.add(leaf(Kind.STRING, next()));
                }
                yield tree(Kind.STRING, "", first, pieces);
            }
            default -> {
                if (!first.opens()) {
                    throw unexpected();
                }
                Tree list = list();
                boolean onlyGroups = first.is("(") && list.parts.size() == 1 && !peek(-2).is(",") && !list.has("built");
                boolean hasTuples = !dialect.has(Trait.COMMA_OPERATOR);
                if (onlyGroups) {
                    yield list.part(0);
                }
                yield first.is("(") && !hasTuples ? tree(Kind.GROUP, "", first, list.parts) : list;
            }
        };
    }

    private Tree suffix(Token first, Tree operand) {
        if (at("(")) {
            Tree arguments = list();
            List<Tree> parts = new ArrayList<>(List.of(operand));
            parts.addAll(arguments.has("built") ? List.of(arguments) : arguments.parts);
            return tree(Kind.CALL, "", first, parts);
        }
        if (skip("[")) {
            return nested(false, () -> subscript(first, operand));
        }
        if (at(".", "->", "::", "?.") && (peek(1).isName() || peek(1).type() == Token.Type.NUMBER)) {
            String separator = next().text();
            Token name = next();
            return name.isName()
                    ? tree(Kind.MEMBER, name.text(), first, operand)
                            .namedAt(name.start())
                            .with(separator)
                    : tree(Kind.INDEX, "", first, operand, implied(name.text()));
        }
        if (at("++", "--") && !peek().startsLine()) {
            return tree(Kind.UNARY, next().text(), first, operand).with("after");
        }
        return operand;
    }

    private Tree subscript(Token first, Tree list) {
        List<Tree> parts = new ArrayList<>(List.of(list));
        do {
            parts.add(at(":", "::", "]") ? Tree.NONE : tupleExpression());
            if (at("::")) {
                parts.add(Tree.NONE);
            }
        } while (skip(":", "::"));
        expect("]");
        Tree index = parts.get(1);
        if (index.is(Kind.BINARY) && index.text.equals("..")) {
            return tree(Kind.SLICE, "", first, list, index.part(0), index.part(1));
        }
        return tree(parts.size() > 2 ? Kind.SLICE : Kind.INDEX, "", first, parts);
    }

    /** Items in any brackets. An item that cannot be parsed spoils only itself. The word "built" marks a comprehension. */
    Tree list() {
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
        Tree list = tree(Kind.LIST, first.text(), first, items).namedAt(first.written() < 0 ? -1 : tail);
        return items.size() == 1 && items.get(0).is(Kind.EACH) ? list.with("built") : list;
    }

    Tree item() {
        int from = index;
        try {
            // Nearly all items of a table are plain numbers.
            boolean plain = peek().type() == Token.Type.NUMBER && peek(1).is(",");
            Tree item = plain ? leaf(Kind.NUMBER, next()) : nested(false, () -> dialect.item(parser()));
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
            return tree(Kind.SPREAD, "", first, value());
        }
        Tree item = expression();
        if (skip("...")) {
            return tree(Kind.SPREAD, "", first, item);
        }
        return skip(":") ? tree(Kind.KEYED, item.is(Kind.NAME) ? item.text : "", first, item, expression()) : item;
    }

    /** An item of the form {@code name = value}. */
    Tree namedItem() {
        Token name = name();
        expect("=");
        return tree(Kind.KEYED, name.text(), name, leaf(Kind.NAME, name), expression());
    }

    /** The node for the tokens from an index up to here, with the names among them. The word "calls" marks a round bracket. */
    Tree faulty(Fault fault, int from, List<Tree> parts) {
        boolean calls = false;
        for (int back = from - index; back < 0; back++) {
            calls |= peek(back).is("(");
            if (peek(back).isName()) {
                parts.add(leaf(Kind.NAME, peek(back)));
            }
        }
        return tree(Kind.FAULT, fault.reason, peek(from - index), parts)
                .namedAt(fault.offset)
                .with(List.of(fault.isLimit ? "limit" : "", calls ? "calls" : ""));
    }
}
