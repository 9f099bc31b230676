package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a routine: what its names stand for, and the steps that it has taken. */
final class Frame {
    /** A loop's counter, when the loop is not unrolled: as an index it stands for the whole array. */
    static final Operand.Unknown COUNTER = new Operand.Unknown("#counter");

    final Program program;
    final Language language;
    Map<String, Operand> locals = new HashMap<>();
    List<Step> steps = new ArrayList<>();

    private final Map<Token, Operand> globals = new HashMap<>();
    private final Routine routine;
    private final int depth;
    private final Scope scope;

    Frame(Program program, Routine routine, int depth) {
        this.program = program;
        this.language = program.unit.language;
        this.routine = routine;
        this.depth = depth;
        this.scope = program.unit.scope(routine.branch);
    }

    Operand evaluate(List<Token> tokens) {
        return new Operands(this, tokens, 0).whole();
    }

    void call(Token name, List<Operand> arguments) {
        steps.add(new Step.Call(name.text(), arguments, name.start(), new Supplier<>() {
            private @Nullable List<Step> inside;

            @Override
            public List<Step> get() {
                inside = inside == null ? program.inside(name.text(), arguments, routine, depth) : inside;
                return inside;
            }
        }));
    }

    /** Whether a token names a local variable or an array, rather than a constant. */
    boolean isVariable(Token token) {
        return token.kind() == Lexer.NAME
                && (locals.containsKey(token.text()) || (language != Language.PYTHON && array(token) != null));
    }

    /** What a name stands for; {@code written} is the name with whatever qualifies it. */
    Operand lookUp(Token name, Span written) {
        Operand local = locals.get(name.text());
        if (local != null) {
            return local;
        }
        Operand known = globals.get(name);
        if (known == null) {
            known = global(name, written);
            globals.put(name, known);
        }
        return known;
    }

    private Operand global(Token name, Span written) {
        Declaration array = array(name);
        if (array != null && !(program.valueOf(array) instanceof Operand.Unknown)) {
            return program.valueOf(array) instanceof Operand.Numeral number
                    ? Operand.Numeral.at(number.value(), written, Value.Style.COMPUTED, name.text())
                    : program.valueOf(array);
        }
        try {
            Definitions.Definition found = scope.find(name.text(), name.start());
            boolean varies = found != null
                    && found.form == Definitions.Form.VALUE
                    && program.unit.named(name.text()).stream()
                                    .filter(each -> each.branch == found.branch)
                                    .count()
                            > 1;
            if ((found != null || name.text().matches("B[01]+"))
                    && !varies
                    && scope.evaluate(new Span(name.start(), name.end())) instanceof Value.Scalar scalar) {
                return Operand.Numeral.at(
                        scalar.number(), written, found == null ? scalar.style() : Value.Style.COMPUTED, name.text());
            }
        } catch (Unreadable e) {
            return new Operand.Unknown(name.text());
        }
        return program.unit.named(name.text()).stream()
                .filter(each ->
                        each.isAlias() && program.unit.named(name.text()).size() == 1)
                .map(program::valueOf)
                .filter(Operand.Bytes.class::isInstance)
                .findFirst()
                .orElse(new Operand.Unknown(name.text()));
    }

    /** The array of a name: of several, the one in this class, or else the nearest above. */
    private @Nullable Declaration array(Token name) {
        return program.unit.named(name.text()).stream()
                .filter(each -> (each.sequence || each.holdsOthers || (language == Language.PYTHON && each.tokens > 3))
                        && (each.block == null || each.block.owner == null))
                .min(Comparator.comparingLong(
                        each -> (each.nameStart >= routine.region.start() && each.nameStart < routine.region.end()
                                        ? 0L
                                        : 1L << 40)
                                + (each.branch.depth == 0 || each.branch == routine.branch ? 0L : 1L << 36)
                                + (each.nameStart <= name.start()
                                        ? name.start() - each.nameStart
                                        : (1L << 32) + each.nameStart)))
                .orElse(null);
    }

    /** The declaration whose name this is, if it is one's. */
    @Nullable
    Declaration declaredAt(List<Token> target, String name) {
        Span span = Tokens.span(target);
        return program.unit.namedWithin(name, span);
    }

    /** The value of an expression that has only literals, constants and macros in it. */
    Operand constant(Span span) {
        try {
            return scope.evaluate(span) instanceof Value.Scalar scalar
                    ? Operand.Numeral.at(scalar.number(), scalar.span(), scalar.style(), "")
                    : Operand.UNKNOWN;
        } catch (Unreadable e) {
            return Operand.UNKNOWN;
        }
    }

    boolean isMacro(Token name) {
        try {
            return language == Language.C && scope.isMacro(name.text(), name.start());
        } catch (Unreadable e) {
            return false;
        }
    }

    Operand literal(List<Token> tokens) {
        return tokens.stream().anyMatch(this::isVariable)
                ? Operand.UNKNOWN
                : program.literal(Tokens.span(tokens), routine.branch);
    }

    /** The elements of a list or the rows of an array; none for anything else. */
    List<Operand> elements(Operand operand) {
        if (operand instanceof Operand.Bytes bytes) {
            return IntStream.range(0, bytes.cells().size() / Math.max(1, bytes.inner()))
                    .mapToObj(index -> element(bytes, index))
                    .toList();
        }
        return operand instanceof Operand.Items list ? list.items() : List.of();
    }

    static Operand element(Operand operand, long index) {
        if (operand instanceof Operand.Bytes bytes && bytes.inner() > 0) {
            return bytes.slice(index * bytes.inner(), (index + 1) * bytes.inner());
        }
        if (operand instanceof Operand.Bytes bytes && index >= 0 && index < bytes.to() - bytes.from()) {
            Site.Cell cell = bytes.array().cells.get(bytes.from() + (int) index);
            return cell.isKnown()
                    ? new Operand.Numeral(cell.value, cell, "", bytes.slice(index, Integer.MAX_VALUE))
                    : Operand.UNKNOWN;
        }
        if (operand instanceof Operand.Items list && list.built()) {
            return Operand.Items.of(
                    List.of(
                            index >= 0 && index < list.items().size()
                                    ? list.items().get((int) index)
                                    : Operand.UNKNOWN),
                    true);
        }
        return operand instanceof Operand.Items list
                        && index >= 0
                        && index < list.items().size()
                ? list.items().get((int) index)
                : Operand.UNKNOWN;
    }
}
