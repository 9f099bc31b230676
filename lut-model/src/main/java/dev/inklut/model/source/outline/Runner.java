package dev.inklut.model.source.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Follows a routine's statements. A condition that is not known becomes a fork, and short loops are unrolled. */
final class Runner {
    /** Longer than any table; a longer loop sends a picture. */
    private static final int MAX_TURNS = 320;

    private static final Operand.Items BUILT = Operand.Items.of(List.of(), true);

    private final Frame frame;
    private int loops;

    Runner(Frame frame) {
        this.frame = frame;
    }

    /** Returns whether the routine goes on after these statements. */
    boolean run(List<Statement> statements) {
        for (Statement statement : statements) {
            if (!frame.program.works(1) || !run(statement)) {
                return false;
            }
        }
        return true;
    }

    private boolean run(Statement statement) {
        if (statement instanceof Statement.Simple simple) {
            simple(simple.tokens());
        } else if (statement instanceof Statement.Return last) {
            frame.evaluate(last.tokens());
            frame.steps.add(new Step.Return());
            return false;
        } else if (statement instanceof Statement.If branch) {
            List<List<Token>> parts = Tokens.split(branch.condition(), ';');
            parts.stream().limit(Math.max(0, parts.size() - 1)).forEach(this::simple);
            if (!parts.isEmpty() && frame.evaluate(parts.get(parts.size() - 1)) instanceof Operand.Numeral known) {
                return run(known.value() != 0 ? branch.then() : branch.otherwise());
            }
            fork(List.of(branch.then(), branch.otherwise()));
        } else if (statement instanceof Statement.Switch choice) {
            fork(choice.arms());
        } else if (!unswitched(statement).isEmpty()) {
            fork(unswitched(statement));
        } else if (statement instanceof Statement.Loop loop) {
            loops++;
            loop(loop);
            loops--;
        } else if (statement instanceof Statement.Each each) {
            loops++;
            each(each);
            loops--;
        }
        return true;
    }

    private void fork(List<List<Statement>> arms) {
        List<Step> before = frame.steps;
        Map<String, Operand> locals = frame.locals;
        Map<String, Operand> merged = new HashMap<>();
        List<List<Step>> ways = new ArrayList<>();
        for (List<Statement> arm : arms) {
            frame.steps = new ArrayList<>();
            frame.locals = new HashMap<>(locals);
            if (run(arm)) {
                frame.locals.forEach((name, value) -> merged.merge(
                        name,
                        value,
                        (one, other) -> one == other ? one : isBuilt(one) || isBuilt(other) ? BUILT : Operand.UNKNOWN));
            }
            ways.add(frame.steps);
        }
        frame.steps = before;
        frame.locals = merged.isEmpty() ? locals : merged;
        if (!ways.stream().allMatch(List::isEmpty)) {
            before.add(new Step.Fork(ways));
        }
    }

    /** A loop that makes the same choice at every turn, as one loop for each arm; else nothing. */
    private List<List<Statement>> unswitched(Statement statement) {
        List<Statement> body = statement instanceof Statement.Loop loop
                ? loop.body()
                : statement instanceof Statement.Each each ? each.body() : List.of();
        if (body.size() != 1) {
            return List.of();
        }
        List<List<Statement>> arms =
                body.get(0) instanceof Statement.If branch && isUndecided(branch.condition(), statement)
                        ? List.of(branch.then(), branch.otherwise())
                        : body.get(0) instanceof Statement.Switch choice ? choice.arms() : List.of();
        return arms.stream()
                .map(arm -> List.<Statement>of(
                        statement instanceof Statement.Each each
                                ? new Statement.Each(each.variables(), each.over(), arm, each.all())
                                : ((Statement.Loop) statement).around(arm)))
                .toList();
    }

    private boolean isUndecided(List<Token> condition, Statement loop) {
        List<String> counters = loop instanceof Statement.Each each
                ? each.variables()
                : ((Statement.Loop) loop).condition().stream().map(Token::text).toList();
        return condition.stream()
                        .noneMatch(token ->
                                token.kind() == '(' || (token.kind() == Lexer.NAME && counters.contains(token.text())))
                && !(frame.evaluate(condition) instanceof Operand.Numeral);
    }

    private static boolean isBuilt(Operand operand) {
        return operand instanceof Operand.Items list && list.built();
    }

    private void loop(Statement.Loop loop) {
        Tokens.split(loop.first(), ',').forEach(this::simple);
        int less = Tokens.find(loop.condition(), '<');
        boolean endless = less > 0
                && frame.evaluate(loop.condition()
                                .subList(less + 1, loop.condition().size()))
                        instanceof Operand.Numeral bound
                && bound.value() > MAX_TURNS;
        int turns = 0;
        boolean unrolls = !endless && mayUnroll(loop.all(), loop.body());
        while (unrolls
                && frame.evaluate(loop.condition()) instanceof Operand.Numeral going
                && loop.condition().size() > 1) {
            if (going.value() == 0 || ++turns > MAX_TURNS || !run(loop.body())) {
                return;
            }
            Tokens.split(loop.step(), ',').forEach(this::simple);
        }
        if (turns == 0) {
            once(
                    loop.step().stream()
                            .filter(token -> token.kind() == Lexer.NAME)
                            .map(Token::text)
                            .limit(1)
                            .toList(),
                    loop.body());
        }
    }

    /** Loops within loops mostly send a picture, so they are unrolled only where they read an array. */
    private boolean mayUnroll(List<Token> all, List<Statement> body) {
        return (loops == 1 && !hasLoop(body))
                || (loops <= 2
                        && all.stream()
                                .anyMatch(token -> (frame.isVariable(token)
                                                || (frame.language == Language.PYTHON && token.kind() == Lexer.NAME))
                                        && Operands.isList(frame.lookUp(token, new Span(token.start(), token.end())))));
    }

    private static boolean hasLoop(List<Statement> body) {
        return body.stream()
                .anyMatch(statement -> statement instanceof Statement.Loop
                        || statement instanceof Statement.Each
                        || (statement instanceof Statement.If branch
                                && (hasLoop(branch.then()) || hasLoop(branch.otherwise()))));
    }

    private void once(List<String> counters, List<Statement> body) {
        counters.forEach(name -> frame.locals.put(name, Frame.COUNTER));
        fork(List.of(body));
        counters.forEach(name -> frame.locals.put(name, Operand.UNKNOWN));
    }

    private void each(Statement.Each each) {
        List<Operand> items = mayUnroll(each.all(), each.body()) ? items(each.over()) : List.of();
        if (items.isEmpty() || items.size() > MAX_TURNS) {
            once(each.variables(), each.body());
            return;
        }
        List<String> names = each.variables();
        for (int turn = 0; turn < items.size(); turn++) {
            List<Operand> values = frame.language == Language.GO
                    ? List.of(number(turn), items.get(turn))
                    : names.size() == 1 ? List.of(items.get(turn)) : frame.elements(items.get(turn));
            for (int index = 0; index < names.size(); index++) {
                frame.locals.put(names.get(index), index < values.size() ? values.get(index) : Operand.UNKNOWN);
            }
            if (!run(each.body())) {
                return;
            }
        }
    }

    private List<Operand> items(List<Token> over) {
        boolean called = over.size() > 3 && over.get(0).isName("range");
        List<List<Token>> bounds =
                called ? Tokens.split(over.subList(2, over.size() - 1), ',') : Tokens.split(over, Tokens.RANGE);
        if (!called && bounds.size() < 2) {
            Operand list = frame.evaluate(over);
            return isBuilt(list) ? List.of(list) : frame.elements(list);
        }
        long[] values = bounds.stream()
                .map(frame::evaluate)
                .mapToLong(bound -> bound instanceof Operand.Numeral known ? known.value() : -1)
                .toArray();
        if (values.length == 0 || Arrays.stream(values).anyMatch(value -> value < 0 || value > MAX_TURNS)) {
            return List.of();
        }
        long end = values[Math.min(1, values.length - 1)];
        long step = values.length > 2 ? Math.max(1, values[2]) : 1;
        return Stream.iterate(values.length > 1 ? values[0] : 0, value -> value < end, value -> value + step)
                .map(value -> number(value))
                .toList();
    }

    /** A counter has no place in the source where another value could be written. */
    private static Operand number(long value) {
        return Operand.Numeral.at(value, Site.NOWHERE, Value.Style.COMPUTED, "");
    }

    private void simple(List<Token> tokens) {
        int equals = Tokens.find(
                tokens,
                token -> token.kind() == '='
                        || ((token.kind() & 0xFF) == '='
                                && token.kind() > 0xFF
                                && "+-*/%&|^".indexOf(token.kind() >> 8) >= 0));
        if (equals <= 0) {
            boolean buffer = frame.language == Language.C
                    && tokens.size() > 3
                    && tokens.get(tokens.size() - 1).kind() == ']'
                    && tokens.get(1).kind() == Lexer.NAME;
            if (buffer) {
                frame.locals.put(Tokens.declaredName(tokens, frame.language), BUILT);
            } else {
                frame.evaluate(tokens);
            }
            return;
        }
        List<Token> target = tokens.subList(0, equals);
        String name = Tokens.declaredName(target, frame.language);
        int open = Tokens.find(target, '[');
        boolean declares = Tokens.find(target, ':') >= 0
                || (target.size() > 1
                        && target.get(0).kind() == Lexer.NAME
                        && (target.get(1).kind() == Lexer.NAME
                                || target.get(1).kind() == '*'
                                || (frame.language == Language.JAVA
                                        && open == 1
                                        && target.size() > 3
                                        && target.get(2).kind() == ']')));
        Declaration declared = open < 0 || declares ? frame.declaredAt(target, name) : null;
        Operand value = frame.evaluate(tokens.subList(equals + 1, tokens.size()));
        if (declared != null
                && value instanceof Operand.Bytes bytes
                && bytes.array().declaration.name.isEmpty()
                && frame.program.valueOf(declared) instanceof Operand.Bytes named) {
            value = named;
        }
        if (tokens.get(equals).kind() != '=') {
            value = new Operands(frame, tokens, 0)
                    .apply(
                            tokens.get(equals).kind() >> 8,
                            frame.locals.getOrDefault(name, Operand.UNKNOWN),
                            value,
                            Site.NOWHERE);
        }
        frame.locals.put(name, open > 0 && !declares ? stored(target, open, value) : value);
    }

    /** An array after one of its elements is set. */
    private Operand stored(List<Token> target, int open, Operand value) {
        List<Operand> items = new ArrayList<>(frame.elements(frame.evaluate(target.subList(0, open))));
        if (!(frame.evaluate(target.subList(open + 1, Tokens.closer(target, open))) instanceof Operand.Numeral index)
                || index.value() < 0
                || index.value() > MAX_TURNS) {
            return BUILT;
        }
        while (items.size() <= index.value()) {
            items.add(Operand.UNKNOWN);
        }
        items.set((int) index.value(), value);
        return Operand.Items.of(items, true);
    }
}
