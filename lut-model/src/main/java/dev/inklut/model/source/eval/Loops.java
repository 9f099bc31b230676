package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs loops: turn by turn while their course is known, and else as one turn that stands for all. */
final class Loops {
    private final Machine machine;

    /** Loops within loops that will turn more often than this are sending a picture. */
    private static final int MAX_NESTED_TURNS = 1024;

    private static final int MAX_LOOP_STEPS = 60_000;

    private static final int MAX_ROUNDS = 4;

    private int depth;

    private long nestedTurns = 1;

    private int stepsAtLoop;

    Loops(Machine machine) {
        this.machine = machine;
    }

    void run(Tree loop, Scope scope) {
        Tree condition = loop.part(0);
        if (loop.is(Kind.EACH)) {
            machine.branches.split(
                    machine.evaluate(loop.part(2), scope), list -> each(loop, list.dereferenced(), scope));
        } else {
            repeat(
                    loop,
                    scope,
                    expectedTurns(condition, scope),
                    () -> condition.is(Kind.NONE) ? Numeral.TRUE : machine.evaluate(condition, scope),
                    () -> scope);
        }
    }

    private Value each(Tree loop, Value given, Scope scope) {
        List<Value> keys = given instanceof ListValue ? null : given.iterated();
        Value list = keys == null ? given : ListValue.of(keys, machine.branches);
        Slot counter = machine.branches.slot(Numeral.of(0));
        Unknown unknown = (given instanceof Unknown cause
                        ? cause
                        : new Unknown("what the loop runs over cannot be followed", loop.start))
                .replacing(TextValue.NULL);
        unknown.varies = true;
        repeat(
                loop,
                scope,
                list instanceof ListValue all ? all.content().size() : 1,
                () -> list instanceof ListValue known && known.from >= 0 && counter.get() instanceof Numeral turn
                        ? Numeral.of(turn.whole < known.content().size())
                        : unknown,
                () -> {
                    Scope turn = machine.semantics.has(LanguageRule.FUNCTION_SCOPES)
                            ? scope
                            : machine.branches.scope(Scope.Role.BLOCK, "", scope);
                    Value.Location element = machine.elements.at(
                            list, list instanceof ListValue known && known.from >= 0 ? counter.get() : unknown, loop);
                    if (loop.has("&")
                            && loop.part(0).is(Kind.NAME)
                            && machine.semantics.has(LanguageRule.C_DECLARATIONS)) {
                        turn.add(loop.part(0).text, TextValue.NULL).alias = element;
                    } else {
                        boolean borrows = loop.has("&")
                                && loop.part(1).all().stream()
                                        .anyMatch(each -> each.is(Kind.ASSIGN)
                                                && each.part(0).text.equals("*"));
                        machine.assignments.bind(
                                loop.part(0), borrows ? new Value.Reference(element) : element.get(), loop, turn);
                    }
                    counter.set(machine.operators.apply("+", counter.get(), Numeral.of(1), Tree.NONE));
                    return turn;
                });
        return TextValue.NULL;
    }

    /** How often a loop of the form {@code i < n} will turn; 1 for any other. */
    private long expectedTurns(Tree condition, Scope scope) {
        boolean counts = condition.is(Kind.BINARY)
                && condition.text.startsWith("<")
                && condition.part(0).is(Kind.NAME)
                && machine.evaluate(condition.part(0), scope) instanceof Numeral;
        Value left = !counts
                ? TextValue.NULL
                : machine.branches
                        .attempt(() -> machine.operators.apply(
                                "-",
                                machine.evaluate(condition.part(1), scope),
                                machine.evaluate(condition.part(0), scope),
                                condition))
                        .value();
        return left instanceof Numeral turns ? Math.min(Integer.MAX_VALUE, turns.whole) : 1;
    }

    /** Runs a loop turn by turn while its course is known, and sums the rest up. */
    private void repeat(Tree loop, Scope scope, long turns, Supplier<Value> test, Supplier<Scope> enter) {
        long outerTurns = nestedTurns;
        if (depth++ == 0) {
            machine.budget.startLoop();
            stepsAtLoop = machine.budget.stepsLeft();
        }
        nestedTurns = Math.min(Integer.MAX_VALUE, outerTurns * Math.max(1, turns));
        if (nestedTurns > MAX_NESTED_TURNS) {
            machine.budget.distrustLoop();
        }
        Runnable turn = () -> {
            machine.evaluate(loop.part(1), enter.get());
            machine.callStack.land(loop, "continue");
            if (loop.is(Kind.LOOP)) {
                machine.callStack.whenReached(jump -> false, () -> machine.evaluate(loop.part(2), scope));
            }
        };
        try {
            Value goesOn = loop.has("do") ? Numeral.TRUE : machine.branches.truth(test.get());
            while (goesOn == Numeral.TRUE
                    && machine.budget.spendTurn()
                    && stepsAtLoop - machine.budget.stepsLeft() < MAX_LOOP_STEPS
                    && machine.budget.stepsLeft() > 0) {
                turn.run();
                goesOn = machine.callStack.jump().get() == CallStack.GOES_ON
                        ? machine.branches.truth(test.get())
                        : TextValue.NULL;
            }
            if (goesOn != Numeral.FALSE) {
                machine.callStack.whenReached(jump -> false, () -> summarise(loop, scope, test, turn));
            }
        } finally {
            depth--;
            nestedTurns = outerTurns;
        }
        machine.callStack.whenReached(jump -> false, () -> machine.evaluate(loop.part(3), scope));
        machine.callStack.land(loop, "break");
    }

    /** Runs a turn, makes unknown what it changed, and does so again until nothing more changes. The last turn stands for all. */
    private Value summarise(Tree loop, Scope scope, Supplier<Value> test, Runnable turn) {
        Unknown why = new Unknown("it is set in a loop that cannot be followed to its end", loop.start);
        why.varies = true;
        // A counter is sure to change, and widening it first saves a round.
        Slot counter = loop.is(Kind.LOOP)
                        && loop.part(2).part(0).is(Kind.NAME)
                        && !loop.part(2).is(Kind.CALL)
                ? machine.variables.lookUp(loop.part(2).part(0).text, scope)
                : null;
        if (counter != null && counter.get() instanceof Numeral) {
            counter.set(why.replacing(counter.get()));
        }
        for (int round = 1; ; round++) {
            Branches.Arm arm = machine.branches.attempt(() -> {
                if (machine.branches.truth(test.get()) != Numeral.FALSE) {
                    turn.run();
                }
                return TextValue.NULL;
            });
            boolean changed = false;
            for (Map.Entry<Slot, Value> write : arm.writes().entrySet()) {
                Slot slot = write.getKey();
                Value wide = slot == machine.callStack.jump() || slot == machine.callStack.frame().result
                        ? slot.value
                        : Branches.widen(slot.value, write.getValue(), why);
                changed |= wide != slot.value;
                slot.set(wide);
            }
            if (!changed || round == MAX_ROUNDS) {
                machine.branches.steps.addAll(
                        arm.steps().isEmpty() ? List.of() : List.of(new Step.Repeat(arm.steps(), why)));
                machine.callStack
                        .jump()
                        .set(Branches.merge(
                                why,
                                arm.writes().getOrDefault(machine.callStack.jump(), CallStack.GOES_ON),
                                CallStack.GOES_ON));
                machine.callStack
                        .frame()
                        .result
                        .set(Branches.merge(
                                why,
                                arm.writes().getOrDefault(machine.callStack.frame().result, TextValue.ABSENT),
                                machine.callStack.frame().result.get()));
                return TextValue.NULL;
            }
        }
    }
}
