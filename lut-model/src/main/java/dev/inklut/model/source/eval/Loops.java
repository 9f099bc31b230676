package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Increment;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Statement.Each;
import dev.inklut.model.source.syntax.Statement.Leap;
import dev.inklut.model.source.syntax.Statement.Loop;
import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs loops: turn by turn while their course is known, and else as one turn that stands for all. */
final class Loops {

    /** Loops within loops that will turn more often than this are sending a picture. */
    private static final int MAX_NESTED_TURNS = 1024;

    private static final int MAX_LOOP_STEPS = 60_000;

    private static final int MAX_ROUNDS = 4;

    private int depth;

    private long nestedTurns = 1;

    private int stepsAtLoop;

    private final Semantics semantics;
    private final Budget budget;
    private final Branches branches;
    private final Evaluator evaluator;
    private final CallStack callStack;
    private final Variables variables;
    private final Operators operators;
    private final Elements elements;
    private final Assignments assignments;

    Loops(
            Semantics semantics,
            Budget budget,
            Branches branches,
            Evaluator evaluator,
            CallStack callStack,
            Variables variables,
            Operators operators,
            Elements elements,
            Assignments assignments) {
        this.semantics = semantics;
        this.budget = budget;
        this.branches = branches;
        this.evaluator = evaluator;
        this.callStack = callStack;
        this.variables = variables;
        this.operators = operators;
        this.elements = elements;
        this.assignments = assignments;
    }

    void run(Loop loop, Scope scope) {
        Tree condition = loop.condition();
        repeat(
                loop,
                scope,
                expectedTurns(condition, scope),
                () -> condition.isNone() ? Numeral.TRUE : evaluator.evaluate(condition, scope),
                () -> scope);
    }

    void each(Each loop, Scope scope) {
        branches.split(evaluator.evaluate(loop.list(), scope), list -> each(loop, list.dereferenced(), scope));
    }

    private Value each(Each loop, Value given, Scope scope) {
        List<Value> keys = given instanceof ListValue ? null : given.iterated();
        Value list = keys == null ? given : ListValue.of(keys, branches);
        Slot counter = branches.slot(Numeral.of(0));
        Unknown unknown = (given instanceof Unknown cause
                        ? cause
                        : new Unknown("what the loop runs over cannot be followed", loop.start()))
                .replacing(TextValue.NULL);
        unknown.varies = true;
        Loop course = new Loop(loop.label(), true, Tree.NONE, loop.body(), Tree.NONE, loop.otherwise(), loop.span());
        repeat(
                course,
                scope,
                list instanceof ListValue all ? all.content().size() : 1,
                () -> list instanceof ListValue known && known.from >= 0 && counter.get() instanceof Numeral turn
                        ? Numeral.of(turn.whole < known.content().size())
                        : unknown,
                () -> {
                    Scope turn = semantics.has(LanguageRule.FUNCTION_SCOPES)
                            ? scope
                            : branches.scope(Scope.Role.BLOCK, "", scope);
                    Value.Location element = elements.at(
                            list, list instanceof ListValue known && known.from >= 0 ? counter.get() : unknown, loop);
                    if (loop.byReference()
                            && loop.target() instanceof Name
                            && semantics.has(LanguageRule.REFERENCE_VARIABLES)) {
                        turn.add(loop.target().name(), TextValue.NULL).alias = element;
                    } else {
                        boolean borrows = loop.byReference()
                                && loop.body().all().stream()
                                        .anyMatch(each -> each instanceof Assign assignment
                                                && assignment.target() instanceof Unary target
                                                && target.operator().equals("*"));
                        assignments.bind(
                                loop.target(), borrows ? new Value.Reference(element) : element.get(), loop, turn);
                    }
                    counter.set(operators.apply("+", counter.get(), Numeral.of(1), Tree.NONE));
                    return turn;
                });
        return TextValue.NULL;
    }

    /** How often a loop of the form {@code i < n} will turn; 1 for any other. */
    private long expectedTurns(Tree condition, Scope scope) {
        if (!(condition instanceof Binary test)
                || !test.operator().startsWith("<")
                || !(test.left() instanceof Name)
                || !(evaluator.evaluate(test.left(), scope) instanceof Numeral counter)) {
            return 1;
        }
        Value left = branches.attempt(
                        () -> operators.apply("-", evaluator.evaluate(test.right(), scope), counter, test))
                .value();
        return left instanceof Numeral turns ? Math.min(Integer.MAX_VALUE, turns.whole) : 1;
    }

    /** Runs a loop turn by turn while its course is known, and sums the rest up. */
    private void repeat(Loop loop, Scope scope, long turns, Supplier<Value> test, Supplier<Scope> enter) {
        long outerTurns = nestedTurns;
        if (depth++ == 0) {
            budget.startLoop();
            stepsAtLoop = budget.stepsLeft();
        }
        nestedTurns = Math.min(Integer.MAX_VALUE, outerTurns * Math.max(1, turns));
        if (nestedTurns > MAX_NESTED_TURNS) {
            budget.distrustLoop();
        }
        Runnable turn = () -> {
            evaluator.evaluate(loop.body(), enter.get());
            callStack.land(Leap.CONTINUE, loop.label());
            if (!loop.step().isNone()) {
                callStack.whenReached(jump -> false, () -> evaluator.evaluate(loop.step(), scope));
            }
        };
        try {
            Value goesOn = loop.testsFirst() ? branches.truth(test.get()) : Numeral.TRUE;
            while (goesOn == Numeral.TRUE
                    && budget.spendTurn()
                    && stepsAtLoop - budget.stepsLeft() < MAX_LOOP_STEPS
                    && budget.stepsLeft() > 0) {
                turn.run();
                goesOn = callStack.jump().get() == CallStack.GOES_ON ? branches.truth(test.get()) : TextValue.NULL;
            }
            if (goesOn != Numeral.FALSE) {
                callStack.whenReached(jump -> false, () -> summarise(loop, scope, test, turn));
            }
        } finally {
            depth--;
            nestedTurns = outerTurns;
        }
        callStack.whenReached(jump -> false, () -> evaluator.evaluate(loop.otherwise(), scope));
        callStack.land(Leap.BREAK, loop.label());
    }

    /** Runs a turn, makes unknown what it changed, and does so again until nothing more changes. The last turn stands for all. */
    private Value summarise(Loop loop, Scope scope, Supplier<Value> test, Runnable turn) {
        Unknown why = new Unknown("it is set in a loop that cannot be followed to its end", loop.start());
        why.varies = true;
        // A counter is sure to change, and widening it first saves a round.
        Tree stepped = loop.step() instanceof Increment increment ? increment.target() : Tree.NONE;
        stepped = loop.step() instanceof Assign assignment ? assignment.target() : stepped;
        Slot counter = stepped instanceof Name ? variables.lookUp(stepped.name(), scope) : null;
        if (counter != null && counter.get() instanceof Numeral) {
            counter.set(why.replacing(counter.get()));
        }
        for (int round = 1; ; round++) {
            Branches.Arm arm = branches.attempt(() -> {
                if (branches.truth(test.get()) != Numeral.FALSE) {
                    turn.run();
                }
                return TextValue.NULL;
            });
            boolean changed = false;
            for (Map.Entry<Slot, Value> write : arm.writes().entrySet()) {
                Slot slot = write.getKey();
                Value wide = slot == callStack.jump() || slot == callStack.frame().result
                        ? slot.value
                        : Branches.widen(slot.value, write.getValue(), why);
                changed |= wide != slot.value;
                slot.set(wide);
            }
            if (!changed || round == MAX_ROUNDS) {
                branches.steps.addAll(arm.steps().isEmpty() ? List.of() : List.of(new Step.Repeat(arm.steps(), why)));
                callStack
                        .jump()
                        .set(Branches.merge(
                                why,
                                arm.writes().getOrDefault(callStack.jump(), CallStack.GOES_ON),
                                CallStack.GOES_ON));
                callStack
                        .frame()
                        .result
                        .set(Branches.merge(
                                why,
                                arm.writes().getOrDefault(callStack.frame().result, TextValue.ABSENT),
                                callStack.frame().result.get()));
                return TextValue.NULL;
            }
        }
    }
}
