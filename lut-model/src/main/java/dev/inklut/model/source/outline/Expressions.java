package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Evaluates an initializer: literals, constants, arithmetic, casts and lists. Nothing of the user's is ever run. */
final class Expressions {
    private static final Pattern BYTE_TYPE = Pattern.compile("u?int8(_t)?|u8|i8|byte|BYTE|UBYTE|char|uchar|UINT8");
    static final Pattern TYPE = Pattern.compile(
            BYTE_TYPE.pattern() + "|\\w+_t|[ui](16|32|64|size)|int|short|long|unsigned|signed|const|std");
    private static final Pattern ARDUINO_BINARY = Pattern.compile("B[01]{1,8}");
    static final Set<String> WRAPPERS = Set.of(
            "bytes",
            "bytearray",
            "tuple",
            "list",
            "memoryview",
            "array",
            "to_array",
            "vec",
            "vector",
            "const",
            "static_cast",
            "fromList");
    private static final Set<String> BIT_MACROS = Set.of("_BV", "BIT", "bit");
    private static final int SCOPED = Lexer.pair(':', ':');

    private final Scope scope;
    private final Language language;
    private final Cursor in;
    private final int offset;
    private final boolean preprocessor;
    private int depth;

    Expressions(Scope scope, List<Token> tokens, int offset, boolean preprocessor) {
        this.scope = scope;
        this.language = scope.language;
        this.in = new Cursor(tokens, offset);
        this.offset = offset;
        this.preprocessor = preprocessor;
    }

    Value whole() {
        Token first = in.peek(0);
        Value value = expression();
        if (in.kind() == ',') {
            in.index = 0;
            value = list(first, Lexer.END, "(", ",)");
        }
        in.expect(Lexer.END);
        return value;
    }

    private Value expression() {
        Token first = in.peek(0);
        Value value = binary(1);
        if (!in.skip('?')) {
            return value;
        }
        Value yes = nested(this::expression);
        in.expect(':');
        Value no = nested(this::expression);
        return (Arithmetic.scalar(value).number() != 0 ? yes : no).computedAt(in.since(first));
    }

    private Value binary(int loosest) {
        Token first = in.peek(0);
        Value left = unary();
        while (Arithmetic.precedence(in.kind()) >= loosest) {
            int operator = in.next().kind();
            Value right = binary(Arithmetic.precedence(operator) + 1);
            left = Arithmetic.apply(operator, left, right, in.since(first), language);
        }
        return left;
    }

    private Value unary() {
        scope.step();
        Token first = in.peek(0);
        Value value = first.kind() == Lexer.NUMBER ? number(in.next()) : nested(() -> prefixed(first));
        while (language == Language.RUST && in.peek(0).isName("as")) {
            in.next();
            value = cast(value, in.next().text(), first);
        }
        return value;
    }

    private Value nested(Supplier<Value> work) {
        if (depth > Definitions.MAX_DEPTH) {
            throw Unreadable.tooDeep("brackets");
        }
        depth++;
        try {
            return scope.nested(work);
        } finally {
            depth--;
        }
    }

    private Value prefixed(Token first) {
        if (in.skip('&') || in.skip('*') || in.skip('+')) {
            return unary();
        }
        if (in.skip('-') || in.skip('~') || in.skip('!')) {
            Value.Scalar operand = Arithmetic.scalar(unary());
            long number = operand.number();
            long result = first.kind() == '-'
                    ? -number
                    : first.kind() == '~' || language == Language.RUST ? ~number : number == 0 ? 1 : 0;
            boolean signed = first.kind() == '-' && language == Language.JAVA && operand.style() == Value.Style.LITERAL;
            return new Value.Scalar(
                    result, signed ? Value.Style.SIGNED_LITERAL : Value.Style.COMPUTED, in.since(first));
        }
        return switch (first.kind()) {
            case '(' -> parenthesized(in.next());
            case '[' -> language == Language.GO ? typed() : list(in.next(), ']', "[", "]");
            case '<' -> typed();
            case '{' -> list(in.next(), '}', "{", "}");
            case Lexer.STRING -> strings(first);
            case Lexer.CHARACTER -> character(in.next());
            case Lexer.NAME ->
                ARDUINO_BINARY.matcher(first.text()).matches() && scope.find(first.text(), offset) == null
                        ? number(in.next())
                        : named(first);
            default -> throw in.unexpected();
        };
    }

    /** A list after its type: {@code []byte{...}} in Go, {@code <int>[...]} in Dart. */
    private Value typed() {
        int opener = language == Language.GO ? '{' : '[';
        while (in.kind() != opener && in.kind() != '(' && in.kind() != Lexer.END) {
            in.next();
        }
        return unary();
    }

    private Value number(Token token) {
        return new Value.Scalar(
                Numbers.parse(token.text(), language).value(),
                token.expanded() ? Value.Style.COMPUTED : Value.Style.LITERAL,
                in.since(token));
    }

    private Value character(Token token) {
        List<Value> bytes = new ArrayList<>();
        Strings.read(token, language, bytes);
        if (bytes.size() != 1) {
            throw new Unreadable(token.text() + " is not one character");
        }
        return bytes.get(0).computedAt(in.since(token));
    }

    private Value strings(Token first) {
        List<Value> bytes = new ArrayList<>();
        int tail = -1;
        boolean expanded = false;
        while (in.kind() == Lexer.STRING) {
            expanded |= in.peek(0).expanded();
            tail = Strings.read(in.next(), language, bytes);
        }
        return new Value.Sequence(
                bytes, language == Language.C ? "\"" : "b\"", "\"", in.since(first), expanded ? -1 : tail, expanded);
    }

    private Value parenthesized(Token open) {
        int inside = in.index;
        if (language == Language.C || language == Language.JAVA) {
            String type = type();
            if (!type.isEmpty() && in.skip(')')) {
                return cast(unary(), type, open);
            }
            in.index = inside;
        }
        if (language == Language.PYTHON) {
            in.skipElement();
            boolean tuple = in.kind() == ',' || in.index == inside;
            in.index = inside;
            if (tuple) {
                return list(open, ')', "(", ",)");
            }
        }
        Value value = expression();
        in.expect(')');
        return value instanceof Value.Scalar scalar ? widen(scalar, scalar.number(), scalar.style(), open) : value;
    }

    /** Reads the words of a type, and returns the last; none if no type starts here. */
    private String type() {
        String last = "";
        while (in.kind() == Lexer.NAME && TYPE.matcher(in.peek(0).text()).matches()) {
            last = in.next().text();
            in.skip(SCOPED);
        }
        while (!last.isEmpty() && in.skip('[')) {
            in.skipElement();
            in.skip(']');
        }
        return last;
    }

    private Value cast(Value value, String type, Token first) {
        if (!(value instanceof Value.Scalar scalar)) {
            return value;
        }
        if (!BYTE_TYPE.matcher(type).matches()) {
            return widen(scalar, scalar.number(), scalar.style(), first);
        }
        long cut = language == Language.JAVA ? (byte) scalar.number() : scalar.number() & 0xFF;
        return widen(
                scalar, cut, scalar.style() == Value.Style.LITERAL ? Value.Style.CAST_LITERAL : scalar.style(), first);
    }

    /** Brackets and casts stay when what they hold is replaced, unless a macro gave them. */
    private Value widen(Value.Scalar scalar, long number, Value.Style style, Token first) {
        Span outer = in.since(first);
        return new Value.Scalar(
                number, style, style == Value.Style.COMPUTED && first.expanded() ? outer : scalar.span(), outer);
    }

    private Value named(Token first) {
        if (first.isName("new") || (first.isName("const") && language == Language.DART)) {
            in.next();
            type();
            return unary();
        }
        String name = in.next().text();
        while ((in.kind() == '.' || in.kind() == SCOPED) && in.peek(1).kind() == Lexer.NAME) {
            in.next();
            name = in.next().text();
        }
        if (preprocessor) {
            return new Value.Scalar(
                    name.equals("true") || (name.equals("defined") && defined()) ? 1 : 0,
                    Value.Style.COMPUTED,
                    in.since(first));
        }
        if (WRAPPERS.contains(name)
                || TYPE.matcher(name).matches()
                || BIT_MACROS.contains(name)
                || name.equals("fromhex")) {
            return call(name, first);
        }
        Definitions.Definition constant = in.kind() == '(' ? null : scope.find(name, offset);
        if (constant == null) {
            throw in.kind() == '(' ? new Unreadable(name + "() would have to be run") : scope.undefined(name);
        }
        return scope.valueOf(constant).computedAt(in.since(first));
    }

    private boolean defined() {
        boolean bracketed = in.skip('(');
        boolean found = scope.isMacro(in.next().text(), offset);
        if (bracketed) {
            in.expect(')');
        }
        return found;
    }

    private Value call(String name, Token first) {
        String type = name;
        if (in.skip('<')) {
            type = type();
            while (in.kind() != Lexer.END && !in.skip('>')) {
                in.next();
            }
        }
        in.skip('!');
        if (name.equals("array") && in.kind() == '(' && in.peek(1).kind() == Lexer.STRING) {
            in.index += 3;
            Value items = expression();
            in.expect(')');
            return items;
        }
        Value argument = unary();
        Span span = in.since(first);
        if (argument instanceof Value.Sequence sequence) {
            return switch (name) {
                case "fromhex" -> Strings.fromHex(sequence, span);
                case "bytes", "bytearray", "tuple", "list" ->
                    new Value.Sequence(List.of(sequence), name + "([", "])", span, -1, false);
                default ->
                    TYPE.matcher(name).matches() && sequence.items().size() == 1
                            ? cast(sequence.items().get(0), name, first)
                            : sequence;
            };
        }
        long number = Arithmetic.scalar(argument).number();
        if (name.startsWith("byte") && language == Language.PYTHON) {
            return Arithmetic.repeat(
                    new Value.Sequence(
                            List.of(new Value.Scalar(0, Value.Style.COMPUTED, span)),
                            name + "([",
                            "])",
                            span,
                            -1,
                            true),
                    number,
                    span);
        }
        return BIT_MACROS.contains(name)
                ? new Value.Scalar(1L << number, Value.Style.COMPUTED, span)
                : cast(argument, type, first);
    }

    private Value list(Token first, int closer, String open, String close) {
        List<Value> items = new ArrayList<>();
        int tail = first.end();
        while (in.kind() != closer) {
            items.add(element());
            tail = in.since(first).end();
            if (items.size() == 1 && language == Language.RUST && in.skip(';')) {
                long times = Arithmetic.scalar(expression()).number();
                in.expect(closer);
                return Arithmetic.repeat(
                        new Value.Sequence(items, open, close, in.since(first), -1, true), times, in.since(first));
            }
            if (!in.skip(',')) {
                break;
            }
        }
        in.expect(closer);
        return new Value.Sequence(items, open, close, in.since(first), first.expanded() ? -1 : tail, first.expanded());
    }

    private Value element() {
        Token first = in.peek(0);
        int from = in.index;
        try {
            Value value;
            if (language == Language.C && in.skip('[')) {
                long index = Arithmetic.scalar(expression()).number();
                in.expect(']');
                in.expect('=');
                value = new Value.Indexed((int) Math.max(0, Math.min(index, Declaration.MAX_TOKENS)), expression());
            } else {
                value = expression();
            }
            if (in.kind() != ',' && in.kind() != ';' && in.kind() != Lexer.END && Token.nesting(in.kind()) >= 0) {
                first = in.peek(0);
                throw in.unexpected();
            }
            return value;
        } catch (Unreadable e) {
            scope.step();
            in.index = from;
            in.skipElement();
            return new Value.Fault(e, in.since(first));
        }
    }
}
