package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Expression.Access;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Intrinsic;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.Statement.Block;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.text.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** A position in a list of tokens, from which trees are made. */
class TokenCursor {
    /** The deepest that brackets, statements and conditionals may nest. */
    static final int MAX_DEPTH = 200;

    final Dialect dialect;
    int index;

    /** Whether the first half of a {@code >>} has closed a template. */
    boolean halfClosed;

    private final List<Token> tokens;
    private final Token end;
    private final int[] closers;

    /** Text that cannot be parsed. It is expected often, so it carries no stack trace. */
    static final class Fault extends RuntimeException {
        final String reason;
        final int offset;
        final boolean isLimit;

        Fault(String reason, int offset, boolean isLimit) {
            super(reason, null, false, false);
            this.reason = reason;
            this.offset = offset;
            this.isLimit = isLimit;
        }
    }

    TokenCursor(List<Token> tokens, Dialect dialect) {
        this.tokens = tokens;
        this.dialect = dialect;
        int last = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end();
        this.end = new Token(Token.Type.END, "", last, last, -1, 0, true);
        this.closers = new int[tokens.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int at = 0; at < tokens.size(); at++) {
            Token token = tokens.get(at);
            closers[at] = token.opens() ? tokens.size() : at;
            // A brace also ends any round or square bracket that was left open within it.
            while (token.is("}") && !open.isEmpty() && !tokens.get(open.peek()).is("{")) {
                closers[open.pop()] = at - 1;
            }
            if (token.opens()) {
                open.push(at);
            } else if (token.closes()
                    && !open.isEmpty()
                    && (token.is("}") || !tokens.get(open.peek()).is("{"))) {
                closers[open.pop()] = at;
            }
        }
    }

    Token peek(int ahead) {
        return index + ahead >= 0 && index + ahead < tokens.size() ? tokens.get(index + ahead) : end;
    }

    Token peek() {
        return peek(0);
    }

    boolean atEnd() {
        return index >= tokens.size();
    }

    /** Whether the next token is one of these. */
    boolean at(String... wanted) {
        for (String each : wanted) {
            if (peek().is(each)) {
                return true;
            }
        }
        return false;
    }

    Token next() {
        Token token = peek();
        index = Math.min(index + 1, tokens.size());
        return token;
    }

    boolean skip(String... wanted) {
        boolean there = at(wanted);
        index += there ? 1 : 0;
        return there;
    }

    void expect(String wanted) {
        if (!skip(wanted)) {
            throw unexpected();
        }
    }

    Token name() {
        if (!peek().isName()) {
            throw unexpected();
        }
        return next();
    }

    /** How far ahead the token is that follows the one so far ahead, and any brackets that it opens. */
    int after(int ahead) {
        return index + ahead < tokens.size() ? closers[index + ahead] + 1 - index : ahead + 1;
    }

    /** Moves over a token, or over brackets with all that they hold. */
    void pass() {
        index = Math.min(tokens.size(), index + after(0));
    }

    /** Moves on to one of some tokens, or to the end of the brackets around. */
    void passTo(String... wanted) {
        while (!atEnd() && !at(wanted) && !peek().closes()) {
            pass();
        }
    }

    /** Whether one of some tokens lies directly within the brackets that open here. */
    boolean encloses(String... wanted) {
        int from = index++;
        passTo(wanted);
        boolean found = at(wanted);
        index = from;
        return found;
    }

    /** Whether the next token belongs to the statement so far. */
    boolean continues() {
        return !atEnd() && !(peek().startsLine() && dialect.has(Trait.ENDS_AT_LINE_END));
    }

    Fault unexpected() {
        Token token = peek();
        return switch (token.type()) {
            case END -> new Fault("it ends too soon; a bracket may be missing", token.start(), false);
            case UNREAD -> new Fault(token.text(), token.start(), true);
            default ->
                new Fault(
                        "'"
                                + Names.oneLine(token.text()
                                        .substring(0, Math.min(20, token.text().length())))
                                + "' is not expected here; a comma may be missing",
                        token.start(),
                        false);
        };
    }

    /** What a parser gives, or {@link Tree#NONE} and no move if the text is something else. */
    Tree attempt(Supplier<Tree> parser) {
        int from = index;
        boolean half = halfClosed;
        Tree found;
        try {
            found = parser.get();
        } catch (Fault e) {
            found = Tree.NONE;
        }
        if (found.isNone()) {
            index = from;
            halfClosed = half;
        }
        return found;
    }

    /** From a token up to the last one read. */
    Span from(Token first) {
        return first.spanTo(peek(-1));
    }

    static Name nameOf(Token token) {
        return new Name(token.text(), token.span());
    }

    static Numeric numberOf(Token token) {
        return new Numeric(token.text(), token.written(), token.span());
    }

    /** A name or a number that a construct implies, and that is written nowhere. */
    static Tree implied(String text) {
        return Character.isDigit(text.charAt(0)) ? new Numeric(text, -1, Span.NOWHERE) : new Name(text, Span.NOWHERE);
    }

    Tree intrinsic(Operation operation, Token first, Tree... operands) {
        return new Intrinsic(operation, List.of(operands), from(first));
    }

    Group group(Token first, Tree... statements) {
        return new Group(List.of(statements), from(first));
    }

    Block scoped(Token first, Tree... statements) {
        return new Block(List.of(statements), from(first));
    }

    Tree assign(Token first, String operator, Tree target, Tree value) {
        return new Assign(operator, target, value, false, from(first));
    }

    Tree member(Token first, Tree owner, String name) {
        return new Member(owner, Access.DOT, name, first.start(), from(first));
    }

    Tree call(Token first, Tree callee, List<Tree> arguments) {
        return new Call(callee, arguments, false, from(first));
    }
}
