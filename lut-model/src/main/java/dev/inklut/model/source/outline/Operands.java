package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Follows an expression in a routine: through locals, pointers, indexes and fields. Each call in it becomes a step. */
final class Operands {
    private static final int MAX_DEPTH = 40;
    private static final Set<String> PREFIXES = Set.of("await", "mut", "const", "new", "try", "defer");
    private static final Set<String> SIZES = Set.of("sizeof", "len", "size", "ARRAY_SIZE");
    private static final Set<String> SAME_BYTES =
            Set.of("data", "iter", "as_slice", "as_ref", "to_vec", "into", "copied", "begin", "unwrap");

    /** What the fields of a command, its data and its length are called. */
    static final List<String> STEP_FIELDS = List.of(
            "(?i)cmd|command|reg.*|addr.*", "(?i)data|params?|args|lut|buf.*", "(?i).*(len|length|size|bytes|count)");

    private final Frame frame;
    private final List<Token> tokens;
    private final Cursor in;
    private final int depth;

    Operands(Frame frame, List<Token> tokens, int depth) {
        this.frame = frame;
        this.tokens = tokens;
        this.in = new Cursor(tokens, 0);
        this.depth = depth;
    }

    /** Where the expression is not understood, its calls are still noted. */
    Operand whole() {
        if (tokens.isEmpty() || depth > MAX_DEPTH || !frame.program.works(1)) {
            return Operand.UNKNOWN;
        }
        int question = frame.language == Language.RUST ? -1 : Tokens.find(tokens, '?');
        int colon = question < 0 ? -1 : Tokens.find(tokens, ':');
        if (colon > question && question >= 0) {
            return of(tokens.subList(0, question)) instanceof Operand.Numeral known
                    ? of(
                            known.value() != 0
                                    ? tokens.subList(question + 1, colon)
                                    : tokens.subList(colon + 1, tokens.size()))
                    : Operand.UNKNOWN;
        }
        Operand value = binary(1);
        while (in.kind() != Lexer.END) {
            int before = in.index;
            binary(1);
            in.index = Math.max(in.index, before + 1);
            value = Operand.UNKNOWN;
        }
        return value;
    }

    private Operand of(List<Token> part) {
        return new Operands(frame, part, depth + 1).whole();
    }

    private Operand binary(int loosest) {
        Token first = in.peek(0);
        Operand left = unary(0);
        while (Arithmetic.precedence(in.kind()) >= loosest) {
            int operator = in.next().kind();
            left = apply(operator, left, binary(Arithmetic.precedence(operator) + 1), in.since(first));
        }
        return left;
    }

    Operand apply(int operator, Operand left, Operand right, Span span) {
        if (left instanceof Operand.Numeral one && right instanceof Operand.Numeral other) {
            try {
                return Operand.Numeral.at(
                        Arithmetic.apply(Arithmetic.spell(operator), one.value(), other.value(), frame.language),
                        span,
                        Value.Style.COMPUTED,
                        "");
            } catch (Unreadable e) {
                return Operand.UNKNOWN;
            }
        }
        if (left instanceof Operand.Bytes bytes && right instanceof Operand.Numeral number) {
            return operator == '+'
                    ? bytes.slice(number.value(), Integer.MAX_VALUE)
                    : operator == '*'
                            ? Operand.Items.of(
                                    Collections.nCopies((int) Math.max(0, Math.min(300, number.value())), left), false)
                            : Operand.UNKNOWN;
        }
        if (operator == '+' && isList(left) && (isList(right) || right.equals(Frame.COUNTER))) {
            return isList(right) ? Operand.Items.of(List.of(left, right), false) : left;
        }
        return Operand.UNKNOWN;
    }

    static boolean isList(Operand operand) {
        return operand instanceof Operand.Bytes || operand instanceof Operand.Items;
    }

    private Operand unary(int level) {
        Token first = in.peek(0);
        if (level > MAX_DEPTH) {
            return Operand.UNKNOWN;
        }
        if (in.skip('&')) {
            Operand target = unary(level + 1);
            return target instanceof Operand.Numeral number && number.element() != null ? number.element() : target;
        }
        if (in.skip('*')) {
            Operand target = unary(level + 1);
            return frame.language == Language.C && target instanceof Operand.Bytes ? Frame.element(target, 0) : target;
        }
        if (in.skip(Tokens.INCREMENT) || in.skip(Tokens.DECREMENT)) {
            Token name = in.peek(0);
            return count(name, unary(level + 1), first.kind());
        }
        if (in.skip('-') || in.skip('~') || in.skip('!')) {
            return unary(level + 1) instanceof Operand.Numeral number
                    ? Operand.Numeral.at(
                            first.kind() == '-'
                                    ? -number.value()
                                    : first.kind() == '~' ? ~number.value() : number.value() == 0 ? 1 : 0,
                            in.since(first),
                            Value.Style.COMPUTED,
                            "")
                    : Operand.UNKNOWN;
        }
        if (PREFIXES.contains(first.text()) || isCast()) {
            in.index = first.kind() == '(' ? Tokens.closer(tokens, in.index) + 1 : in.index + 1;
            return unary(level + 1);
        }
        return postfix(first, primary(first));
    }

    private boolean isCast() {
        if (in.kind() != '(' || (frame.language != Language.C && frame.language != Language.JAVA)) {
            return false;
        }
        int close = Tokens.closer(tokens, in.index);
        return close + 1 < tokens.size()
                && close > in.index + 1
                && (Expressions.TYPE.matcher(in.peek(1).text()).matches()
                        || tokens.get(close - 1).kind() == '*');
    }

    private Operand count(Token name, Operand value, int operator) {
        Span span = new Span(name.start(), name.end());
        Operand next = apply(
                operator == Tokens.INCREMENT ? '+' : '-',
                value,
                Operand.Numeral.at(1, span, Value.Style.COMPUTED, ""),
                span);
        frame.locals.computeIfPresent(name.text(), (unused, old) -> next);
        return next;
    }

    private Operand primary(Token first) {
        int from = in.index;
        if (first.kind() == Lexer.NUMBER) {
            try {
                return Operand.Numeral.at(
                        Numbers.parse(in.next().text(), frame.language).value(),
                        in.since(first),
                        Value.Style.LITERAL,
                        "");
            } catch (Unreadable e) {
                return Operand.UNKNOWN;
            }
        }
        if (first.kind() == Lexer.STRING) {
            while (in.kind() == Lexer.STRING) {
                in.next();
            }
            return first.text().startsWith("b") || first.text().contains("\\x")
                    ? frame.literal(tokens.subList(from, in.index))
                    : new Operand.Text(first.text().replaceAll("[\"']", ""));
        }
        int opener = first.kind() == '<'
                        || (first.kind() == '[' && frame.language == Language.GO)
                        || first.kind() == Lexer.NAME
                ? listAfterType()
                : Token.nesting(first.kind()) > 0 ? from : -1;
        if (opener >= 0) {
            in.index = opener;
            return list(bracketed(), opener);
        }
        return in.next().kind() == Lexer.NAME ? name(first, first, Operand.UNKNOWN) : Operand.UNKNOWN;
    }

    /** Where the list opens in {@code []byte{}}, {@code <int>[]}, {@code vec![]} or {@code Tables {}}; else -1. */
    private int listAfterType() {
        List<Token> rest = tokens.subList(in.index, tokens.size());
        boolean square =
                in.kind() == '<' || (in.peek(0).isName("vec") && in.peek(1).kind() == '!');
        int found = square
                        || in.kind() == '['
                        || in.peek(1).kind() == '{'
                        || (in.peek(3).kind() == '{' && in.peek(1).kind() == '[')
                ? Tokens.find(rest, square ? '[' : '{')
                : -1;
        return found < 0 ? -1 : in.index + found;
    }

    private List<Token> bracketed() {
        int close = Tokens.closer(tokens, in.index);
        List<Token> inside = tokens.subList(in.index + 1, close);
        in.index = Math.min(tokens.size(), close + 1);
        return inside;
    }

    private Operand list(List<Token> inside, int opener) {
        if (tokens.get(opener).kind() == '(' && Tokens.find(inside, ',') < 0) {
            return of(inside);
        }
        if (frame.literal(tokens.subList(opener, in.index)) instanceof Operand.Bytes bytes) {
            return bytes;
        }
        List<Operand> items = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (List<Token> item : Tokens.split(inside, ',')) {
            int mark = Tokens.find(item, token -> token.kind() == '=' || token.kind() == ':' || token.kind() == '?');
            boolean named = mark > 0 && item.get(mark).kind() != '?';
            names.add(named ? item.get(mark - 1).text().replaceAll("[\"']", "") : "");
            items.add(of(named ? item.subList(mark + 1, item.size()) : item));
        }
        return new Operand.Items(items, names, inside.stream().anyMatch(token -> token.isName("for")));
    }

    private Operand postfix(Token first, Operand start) {
        Operand value = start;
        while (true) {
            if (in.kind() == '.' && in.peek(1).kind() == Lexer.NAME) {
                in.next();
                value = name(first, in.next(), value);
            } else if (in.kind() == '[') {
                value = index(value, bracketed());
            } else if (in.kind() == Tokens.INCREMENT || in.kind() == Tokens.DECREMENT) {
                count(first, value, in.next().kind());
            } else if (in.peek(0).isName("as")) {
                in.index = Math.min(tokens.size(), in.index + 2);
            } else if (!in.skip('?')) {
                return value;
            }
        }
    }

    /** A name, or a member of {@code owner}. The owner of {@code self.lut} and {@code Command::Lut} is unknown, and makes no difference. */
    private Operand name(Token first, Token name, Operand owner) {
        if (name.text().endsWith("_cast") && in.kind() == '<') {
            in.index += Math.max(0, Tokens.find(tokens.subList(in.index, tokens.size()), '('));
        }
        if (in.kind() == '(') {
            return call(first, name, owner);
        }
        if (owner instanceof Operand.Items struct && struct.names().contains(name.text())) {
            return struct.items().get(struct.names().indexOf(name.text()));
        }
        if (owner instanceof Operand.Items step && step.names().equals(STEP_FIELDS)) {
            return IntStream.range(0, STEP_FIELDS.size())
                    .filter(field -> name.text().matches(STEP_FIELDS.get(field)))
                    .mapToObj(step.items()::get)
                    .findFirst()
                    .orElse(Operand.UNKNOWN);
        }
        if (isList(owner)) {
            return name.isName("length") ? size(owner, in.since(first), false) : Operand.UNKNOWN;
        }
        boolean ofVariable = !name.equals(first) && frame.locals.containsKey(first.text());
        return ofVariable ? new Operand.Unknown(name.text()) : frame.lookUp(name, in.since(first));
    }

    private Operand call(Token first, Token name, Operand owner) {
        int from = tokens.indexOf(first);
        List<Token> inside = bracketed();
        String called = name.text();
        boolean wraps = Expressions.WRAPPERS.contains(called) || called.endsWith("_cast") || called.equals("fromhex");
        if (wraps && frame.literal(tokens.subList(from, in.index)) instanceof Operand.Bytes bytes) {
            return bytes;
        }
        List<Operand> arguments = Tokens.split(inside, ',').stream()
                .map(argument -> of(
                        argument.size() > 2
                                        && (argument.get(1).kind() == '='
                                                || argument.get(1).kind() == ':')
                                ? argument.subList(2, argument.size())
                                : argument))
                .toList();
        Operand last = arguments.isEmpty() ? owner : arguments.get(arguments.size() - 1);
        if (SIZES.contains(called)) {
            return size(last, in.since(first), called.equals("sizeof"));
        }
        if (called.startsWith("pgm_read_")) {
            return last instanceof Operand.Bytes ? Frame.element(last, 0) : last;
        }
        if (wraps
                || Expressions.TYPE.matcher(called).matches()
                || (arguments.isEmpty() && SAME_BYTES.contains(called))) {
            return called.equals("bytearray") && !isList(last) ? Operand.Items.of(List.of(), true) : last;
        }
        if (inside.stream().noneMatch(frame::isVariable)
                && frame.isMacro(name)
                && depth > 0
                && frame.constant(in.since(name)) instanceof Operand.Numeral number) {
            return number;
        }
        frame.call(name, arguments);
        return Operand.RESULT;
    }

    private Operand size(Operand of, Span span, boolean inBytes) {
        int size = of instanceof Operand.Bytes bytes && inBytes
                ? bytes.cells().size()
                : frame.elements(of).size();
        return size == 0 || (inBytes && !(of instanceof Operand.Bytes))
                ? Operand.UNKNOWN
                : Operand.Numeral.at(size, span, Value.Style.COMPUTED, "");
    }

    private Operand index(Operand array, List<Token> inside) {
        int range = Tokens.find(inside, token -> token.kind() == ':' || token.kind() == Tokens.RANGE);
        if (range >= 0) {
            long start = bound(inside.subList(0, range), 0);
            long end = bound(inside.subList(range + 1, inside.size()), Integer.MAX_VALUE);
            return array instanceof Operand.Bytes bytes && start >= 0 && end >= 0
                    ? bytes.slice(start, end)
                    : array instanceof Operand.Items list && list.built() ? array : Operand.UNKNOWN;
        }
        Operand index = of(inside);
        if (index instanceof Operand.Text key
                && array instanceof Operand.Items map
                && map.names().contains(key.text())) {
            return map.items().get(map.names().indexOf(key.text()));
        }
        if (index instanceof Operand.Numeral number) {
            return Frame.element(array, number.value());
        }
        return index.equals(Frame.COUNTER) && isList(array) ? array : Operand.UNKNOWN;
    }

    private long bound(List<Token> part, long open) {
        return part.isEmpty() ? open : of(part) instanceof Operand.Numeral number ? number.value() : -1;
    }
}
