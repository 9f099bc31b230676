package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;

/** Runs blocks, conditions, jumps and handlers. */
record ControlFlow(
        Semantics semantics,
        Branches branches,
        Evaluator evaluator,
        CallStack callStack,
        DefinitionOrder definitionOrder,
        Definitions definitions,
        Forgetting forgetting,
        Operators operators,
        Types types,
        ListLiterals listLiterals,
        Conversions conversions,
        Loops loops) {

    /** Runs the body of a function, and gives what it returns. */
    Value body(Tree function, Scope scope, boolean yields) {
        CallStack.Frame frame = callStack.push(scope, types.resolve(function.part(2), scope));
        try {
            frame.collected = yields ? ListValue.of(List.of(), branches) : TextValue.ABSENT;
            evaluator.evaluate(function.part(1), scope);
            if (frame.jump.get().alternatives().stream()
                    .anyMatch(each ->
                            each instanceof TextValue jump && jump.text().startsWith("goto"))) {
                return forgetting.lose(
                        function, scope, new Unknown("a goto that jumps back cannot be followed", function.at), true);
            }
            Value result = frame.collected == TextValue.ABSENT ? frame.result.get() : frame.collected;
            if (result instanceof ListValue list && list.memory.end != Site.NOWHERE) {
                definitions.name(result, function.text, function, requireNonNull(scope.parent), null);
            }
            return result == TextValue.ABSENT ? TextValue.NULL : result;
        } finally {
            frame.jump.set(CallStack.GOES_ON);
            leave(scope);
            callStack.pop();
        }
    }

    private void leave(Scope scope) {
        while (!scope.deferred.isEmpty()) {
            scope.deferred.remove(scope.deferred.size() - 1).run();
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
            case LOOP, EACH -> loops.run(tree, scope);
            case SWITCH -> select(tree, scope);
            case JUMP -> jump(tree, scope);
            case TRY -> attempt(tree, scope);
            case YIELD -> listLiterals.add(callStack.frame().collected, tree.part(0), scope);
            case DEFER -> callStack.frame().scope.deferred.add(() -> evaluator.evaluate(tree.part(0), scope));
            default -> {}
        }
        return TextValue.NULL;
    }

    private Value block(Tree tree, Scope around) {
        if (around.role == Scope.Role.CLASS) {
            definitionOrder.whenDefined(
                    around, false, () -> statements(tree.parts, branches.scope(Scope.Role.BLOCK, "", around)));
            return TextValue.NULL;
        }
        Scope scope =
                semantics.has(LanguageRule.FUNCTION_SCOPES) ? around : branches.scope(Scope.Role.BLOCK, "", around);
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

        for (Tree each : semantics.has(LanguageRule.HOISTS_FUNCTIONS) ? statements : List.<Tree>of()) {
            if (each.is(Kind.FUNCTION)) {
                evaluator.evaluate(each, scope);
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
            if (callStack.jump().get() != CallStack.GOES_ON) {
                Value label = labelOf(statement).is(Kind.LABEL) ? goTo(labelOf(statement)) : CallStack.GOES_ON;
                List<Tree> rest = statements.subList(index, statements.size());
                return callStack.whenReached(jump -> Value.same(jump, label), () -> stretch(rest, scope));
            }
            last = statement.is(Kind.FUNCTION) && semantics.has(LanguageRule.HOISTS_FUNCTIONS)
                    ? TextValue.NULL
                    : evaluator.evaluate(statement, scope);
            if (statement.is(Kind.FAULT)
                    && scope.role != Scope.Role.CLASS
                    && (scope.role != Scope.Role.NAMESPACE || semantics.has(LanguageRule.RUNS_TOP_LEVEL))) {
                forgetting.lose(
                        statement,
                        scope,
                        new Unknown("a statement cannot be read: " + statement.text, statement.at),
                        true);
            }
        }
        return last;
    }

    private Value conditional(Tree tree, Scope scope) {
        Value condition = evaluator.evaluate(tree.part(0), scope);
        Tree arm = tree.part(1);
        Tree exit = arm.is(Kind.JUMP) ? arm : arm.part(arm.parts.size() - 1);
        boolean handlesFailure = exit.is(Kind.JUMP)
                && tree.part(2).is(Kind.NONE)
                && branches.truth(condition) instanceof Value.Choice open
                && open.condition().isStatus;
        if (handlesFailure) {
            return TextValue.NULL;
        }
        return branches.branch(
                condition,
                () -> evaluator.evaluate(arm, scope),
                tree.part(2).is(Kind.NONE) ? null : () -> evaluator.evaluate(tree.part(2), scope));
    }

    private void jump(Tree tree, Scope scope) {
        if (tree.text.equals("throw")) {
            throw new Branches.Thrown();
        }
        Value value = evaluator.evaluate(tree.part(0), scope);
        callStack.whenReached(jump -> false, () -> {
            if (tree.text.equals("return")) {
                callStack
                        .frame()
                        .result
                        .set(
                                callStack.frame().resultType.isAny()
                                        ? value
                                        : conversions.convert(value, callStack.frame().resultType, tree));
            }
            callStack.jump().set(new TextValue(tree.text, Tree.NONE));
            return value;
        });
    }

    private void select(Tree tree, Scope scope) {
        Value subject = evaluator.evaluate(tree.part(0), scope);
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
                target = branches.branch(
                        operators.apply("==", subject, evaluator.evaluate(value, scope), value),
                        () -> goTo(label),
                        () -> branches.resolve(otherwise));
            }
        }
        callStack.jump().set(target);
        evaluator.evaluate(tree.part(1), scope);
        callStack
                .jump()
                .set(branches.split(
                        callStack.jump().get(),
                        jump -> labels.stream().anyMatch(label -> Value.same(jump, goTo(label)))
                                ? CallStack.GOES_ON
                                : jump));
        callStack.land(tree, "break");
    }

    /** A handler runs if the body throws, and may run if the body did something that cannot be followed. */
    private void attempt(Tree tree, Scope scope) {
        List<Tree> handlers = tree.parts.subList(2, tree.parts.size());
        int risksBefore = branches.risks();
        boolean threw = false;
        try {
            evaluator.evaluate(tree.part(0), scope);
        } catch (Branches.Thrown e) {
            threw = true;
        }
        for (Tree handler : threw || branches.risks() > risksBefore ? handlers : List.<Tree>of()) {
            Value runs = threw && handlers.size() == 1
                    ? Numeral.TRUE
                    : new Unknown("it depends on whether an exception is thrown", handler.start);
            callStack.whenReached(
                    jump -> false, () -> branches.branch(runs, () -> evaluator.evaluate(handler, scope), null));
        }
        Value pending = callStack.jump().get();
        callStack.jump().set(CallStack.GOES_ON);
        evaluator.evaluate(tree.part(1), scope);
        callStack
                .jump()
                .set(
                        callStack.jump().get() == CallStack.GOES_ON
                                ? pending
                                : callStack.jump().get());
        if (threw && handlers.isEmpty()) {
            throw new Branches.Thrown();
        }
    }
}
