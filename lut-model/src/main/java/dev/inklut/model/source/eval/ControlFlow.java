package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Runs statements. A jump is a value in a variable of the call, so that one under an unknown condition is a choice too. */
final class ControlFlow {

    static final Value GOES_ON = new TextValue("on", Tree.NONE);

    private final Machine machine;
    Frame frame;

    /** A call that is under way. */
    static final class Frame {
        final Slot jump;
        final Slot result;
        final Scope scope;
        final DeclaredType resultType;

        /** What {@code yield} adds to. */
        Value collected = TextValue.ABSENT;

        Frame(Machine machine, Scope scope, DeclaredType resultType) {
            this.jump = machine.branches.slot(GOES_ON);
            this.result = machine.branches.slot(TextValue.ABSENT);
            this.scope = scope;
            this.resultType = resultType;
        }
    }

    ControlFlow(Machine machine) {
        this.machine = machine;
        this.frame = new Frame(machine, machine.top, DeclaredType.ANY);
    }

    /** The scope of the call that is under way. */
    Scope scope() {
        return frame.scope;
    }

    /** Runs the body of a function, and gives what it returns. */
    Value body(Tree function, Scope scope, boolean yields) {
        Frame outer = frame;
        frame = new Frame(machine, scope, machine.conversions.resolve(function.part(2), scope));
        try {
            frame.collected = yields ? ListValue.of(List.of(), machine.branches) : TextValue.ABSENT;
            machine.evaluate(function.part(1), scope);
            if (frame.jump.get().alternatives().stream()
                    .anyMatch(each ->
                            each instanceof TextValue jump && jump.text().startsWith("goto"))) {
                return machine.forgetting.lose(
                        function, scope, new Unknown("a goto that jumps back cannot be followed", function.at), true);
            }
            Value result = frame.collected == TextValue.ABSENT ? frame.result.get() : frame.collected;
            if (result instanceof ListValue list && list.memory.end != Site.NOWHERE) {
                machine.definitions.name(result, function.text, function, requireNonNull(scope.parent), null);
            }
            return result == TextValue.ABSENT ? TextValue.NULL : result;
        } finally {
            frame.jump.set(GOES_ON);
            leave(scope);
            frame = outer;
        }
    }

    private void leave(Scope scope) {
        while (!scope.deferred.isEmpty()) {
            scope.deferred.remove(scope.deferred.size() - 1).run();
        }
    }

    /** Runs the loop of a comprehension. */
    void collecting(Value container, Tree loop, Scope scope) {
        Value outer = frame.collected;
        frame.collected = container;
        try {
            machine.evaluate(loop, scope);
        } finally {
            frame.collected = outer;
        }
    }

    Value run(Tree tree, Scope scope) {
        switch (tree.kind) {
            case GROUP -> {
                return statements(tree.parts, scope);
            }
            case BLOCK -> {
                return block(tree, scope);
            }
            case IF -> {
                return conditional(tree, scope);
            }
            case LOOP, EACH -> machine.loops.run(tree, scope);
            case SWITCH -> select(tree, scope);
            case JUMP -> jump(tree, scope);
            case TRY -> attempt(tree, scope);
            case YIELD -> machine.literals.add(frame.collected, tree.part(0), scope);
            case DEFER -> frame.scope.deferred.add(() -> machine.evaluate(tree.part(0), scope));
            default -> {}
        }
        return TextValue.NULL;
    }

    private Value block(Tree tree, Scope around) {
        if (around.role == Scope.Role.CLASS) {
            machine.declarations.whenDefined(
                    around, false, () -> statements(tree.parts, machine.branches.scope(Scope.Role.BLOCK, "", around)));
            return TextValue.NULL;
        }
        Scope scope = machine.semantics.has(LanguageRule.FUNCTION_SCOPES)
                ? around
                : machine.branches.scope(Scope.Role.BLOCK, "", around);
        Value last = statements(tree.parts, scope);
        if (scope != around) {
            leave(scope);
        }
        return last;
    }

    private static Tree labelOf(Tree statement) {
        return statement.is(Kind.GROUP) ? statement.part(0) : statement;
    }

    private static Value goTo(Tree label) {
        return new TextValue(
                "goto " + (label.text.isEmpty() ? "case " + System.identityHashCode(label) : label.text), Tree.NONE);
    }

    private Value statements(List<Tree> statements, Scope scope) {

        for (Tree each : machine.semantics.has(LanguageRule.HOISTS_FUNCTIONS) ? statements : List.<Tree>of()) {
            if (each.is(Kind.FUNCTION)) {
                machine.evaluate(each, scope);
            }
        }
        Value last = TextValue.NULL;
        for (int from = 0, to = 1; from < statements.size(); from = to++) {
            while (to < statements.size() && !labelOf(statements.get(to)).is(Kind.LABEL)) {
                to++;
            }
            last = stretch(statements.subList(from, to), scope);
        }
        return last;
    }

    /** Statements up to the next label, on the ways that reach them. */
    private Value stretch(List<Tree> statements, Scope scope) {
        Value last = TextValue.NULL;
        for (int index = 0; index < statements.size(); index++) {
            Tree statement = statements.get(index);
            if (frame.jump.get() != GOES_ON) {
                Value label = labelOf(statement).is(Kind.LABEL) ? goTo(labelOf(statement)) : GOES_ON;
                List<Tree> rest = statements.subList(index, statements.size());
                return whenReached(jump -> Value.same(jump, label), () -> stretch(rest, scope));
            }
            last = statement.is(Kind.FUNCTION) && machine.semantics.has(LanguageRule.HOISTS_FUNCTIONS)
                    ? TextValue.NULL
                    : machine.evaluate(statement, scope);
            if (statement.is(Kind.FAULT)
                    && scope.role != Scope.Role.CLASS
                    && (scope.role != Scope.Role.NAMESPACE || machine.semantics.has(LanguageRule.RUNS_TOP_LEVEL))) {
                machine.forgetting.lose(
                        statement,
                        scope,
                        new Unknown("a statement cannot be read: " + statement.text, statement.at),
                        true);
            }
        }
        return last;
    }

    /** Does some work on the ways that have not jumped, or whose jump ends here. */
    Value whenReached(Predicate<Value> endsHere, Supplier<Value> work) {
        Value reached = machine.branches.split(
                frame.jump.get(),
                jump -> jump instanceof Unknown ? jump : Numeral.of(jump == GOES_ON || endsHere.test(jump)));
        machine.budget.descend(2);
        try {
            return machine.branches.branch(
                    reached,
                    () -> {
                        frame.jump.set(GOES_ON);
                        return work.get();
                    },
                    null);
        } finally {
            machine.budget.ascend(2);
        }
    }

    /** Ends the jumps of one sort that are meant for a statement. */
    void land(Tree statement, String keyword) {
        if (frame.jump.get() != GOES_ON) {
            frame.jump.set(machine.branches.split(
                    frame.jump.get(),
                    each -> each instanceof TextValue jump
                                    && jump.text().startsWith(keyword)
                                    && (jump.text().equals(keyword)
                                            || statement.has(":" + jump.text().substring(keyword.length() + 1)))
                            ? GOES_ON
                            : each));
        }
    }

    private Value conditional(Tree tree, Scope scope) {
        Value condition = machine.evaluate(tree.part(0), scope);
        Tree arm = tree.part(1);
        Tree exit = arm.is(Kind.JUMP) ? arm : arm.part(arm.parts.size() - 1);
        boolean handlesFailure = exit.is(Kind.JUMP)
                && tree.part(2).is(Kind.NONE)
                && machine.branches.truth(condition) instanceof Value.Choice open
                && open.condition().isStatus;
        if (handlesFailure) {
            return TextValue.NULL;
        }
        return machine.branches.branch(
                condition,
                () -> machine.evaluate(arm, scope),
                tree.part(2).is(Kind.NONE) ? null : () -> machine.evaluate(tree.part(2), scope));
    }

    private void jump(Tree tree, Scope scope) {
        if (tree.text.equals("throw")) {
            throw new Branches.Thrown();
        }
        Value value = machine.evaluate(tree.part(0), scope);
        whenReached(jump -> false, () -> {
            if (tree.text.equals("return")) {
                frame.result.set(
                        frame.resultType.isAny() ? value : machine.conversions.convert(value, frame.resultType, tree));
            }
            frame.jump.set(new TextValue(tree.text, Tree.NONE));
            return value;
        });
    }

    private void select(Tree tree, Scope scope) {
        Value subject = machine.evaluate(tree.part(0), scope);
        List<Tree> labels = tree.part(1).parts.stream()
                .map(ControlFlow::labelOf)
                .filter(each -> each.is(Kind.LABEL) && each.text.isEmpty())
                .toList();
        Value target = labels.stream()
                .filter(label -> label.parts.isEmpty())
                .findFirst()
                .map(ControlFlow::goTo)
                .orElse(new TextValue("break", Tree.NONE));
        for (int index = labels.size() - 1; index >= 0; index--) {
            Tree label = labels.get(index);
            for (Tree value : label.parts) {
                Value otherwise = target;
                target = machine.branches.branch(
                        machine.operators.apply("==", subject, machine.evaluate(value, scope), value),
                        () -> goTo(label),
                        () -> machine.branches.resolve(otherwise));
            }
        }
        frame.jump.set(target);
        machine.evaluate(tree.part(1), scope);
        frame.jump.set(machine.branches.split(
                frame.jump.get(),
                jump -> labels.stream().anyMatch(label -> Value.same(jump, goTo(label))) ? GOES_ON : jump));
        land(tree, "break");
    }

    /** A handler runs if the body throws, and may run if the body did something that cannot be followed. */
    private void attempt(Tree tree, Scope scope) {
        List<Tree> handlers = tree.parts.subList(2, tree.parts.size());
        int risksBefore = machine.branches.risks();
        boolean threw = false;
        try {
            machine.evaluate(tree.part(0), scope);
        } catch (Branches.Thrown e) {
            threw = true;
        }
        for (Tree handler : threw || machine.branches.risks() > risksBefore ? handlers : List.<Tree>of()) {
            Value runs = threw && handlers.size() == 1
                    ? Numeral.TRUE
                    : new Unknown("it depends on whether an exception is thrown", handler.start);
            whenReached(
                    jump -> false, () -> machine.branches.branch(runs, () -> machine.evaluate(handler, scope), null));
        }
        Value pending = frame.jump.get();
        frame.jump.set(GOES_ON);
        machine.evaluate(tree.part(1), scope);
        frame.jump.set(frame.jump.get() == GOES_ON ? pending : frame.jump.get());
        if (threw && handlers.isEmpty()) {
            throw new Branches.Thrown();
        }
    }
}
