package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Statement.Block;
import dev.inklut.model.source.syntax.Statement.Case;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Statement.Label;
import dev.inklut.model.source.syntax.Statement.Leap;
import dev.inklut.model.source.syntax.Statement.Switch;
import dev.inklut.model.source.syntax.Statement.Try;
import dev.inklut.model.source.syntax.Tree;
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

        Conversions conversions) {

    /** Runs the body of a function, and gives what it returns. */
    Value body(Function function, Scope scope, boolean yields) {
        CallStack.Frame frame = callStack.push(scope, types.resolve(function.result(), scope));
        try {
            frame.collected = yields ? ListValue.of(List.of(), branches) : TextValue.ABSENT;
            evaluator.evaluate(function.body(), scope);
            if (frame.jump.get().alternatives().stream().anyMatch(CallStack::isGoto)) {
                return forgetting.lose(
                        function,
                        scope,
                        new Unknown("a goto that jumps back cannot be followed", function.nameAt()),
                        true);
            }
            Value result = frame.collected == TextValue.ABSENT ? frame.result.get() : frame.collected;
            if (result instanceof ListValue list && list.memory.end != Site.NOWHERE) {
                definitions.name(result, function.name(), function, requireNonNull(scope.parent), null);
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

    Value block(Block tree, Scope around) {
        if (around.role == Scope.Role.CLASS) {
            definitionOrder.whenDefined(
                    around, false, () -> statements(tree.statements(), branches.scope(Scope.Role.BLOCK, "", around)));
            return TextValue.NULL;
        }
        Scope scope =
                semantics.has(LanguageRule.FUNCTION_SCOPES) ? around : branches.scope(Scope.Role.BLOCK, "", around);
        Value last = statements(tree.statements(), scope);
        if (scope != around) {
            leave(scope);
        }
        return last;
    }

    /** The label or the case that a statement is, or starts with; else none. */
    private static Tree labelOf(Tree statement) {
        Tree first = statement instanceof Group group ? Tree.at(group.statements(), 0) : statement;
        return first instanceof Label || first instanceof Case ? first : Tree.NONE;
    }

    private static Value goTo(Tree label) {
        return CallStack.jumpOf(
                Leap.GOTO, label instanceof Case ? "case " + System.identityHashCode(label) : label.name());
    }

    Value statements(List<Tree> statements, Scope scope) {

        for (Tree each : semantics.has(LanguageRule.HOISTS_FUNCTIONS) ? statements : List.<Tree>of()) {
            if (each instanceof Function) {
                evaluator.evaluate(each, scope);
            }
        }
        Value last = TextValue.NULL;
        for (int from = 0, to = 1; from < statements.size(); from = to++) {
            while (to < statements.size() && labelOf(statements.get(to)).isNone()) {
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
                Value label = labelOf(statement).isNone() ? CallStack.GOES_ON : goTo(labelOf(statement));
                List<Tree> rest = statements.subList(index, statements.size());
                return callStack.whenReached(jump -> Value.same(jump, label), () -> stretch(rest, scope));
            }
            last = statement instanceof Function && semantics.has(LanguageRule.HOISTS_FUNCTIONS)
                    ? TextValue.NULL
                    : evaluator.evaluate(statement, scope);
            if (statement instanceof Tree.Unparsed fault
                    && scope.role != Scope.Role.CLASS
                    && (scope.role != Scope.Role.NAMESPACE || semantics.has(LanguageRule.RUNS_TOP_LEVEL))) {
                forgetting.lose(
                        statement,
                        scope,
                        new Unknown("a statement cannot be read: " + fault.reason(), fault.offset()),
                        true);
            }
        }
        return last;
    }

    Value conditional(If tree, Scope scope) {
        Value condition = evaluator.evaluate(tree.condition(), scope);
        Tree arm = tree.yes();
        boolean exits = arm instanceof Jump
                || ((arm instanceof Block || arm instanceof Group)
                        && Tree.at(arm.children(), arm.children().size() - 1) instanceof Jump);
        boolean handlesFailure = exits
                && tree.no().isNone()
                && branches.truth(condition) instanceof Value.Choice open
                && open.condition().isStatus;
        if (handlesFailure) {
            return TextValue.NULL;
        }
        return branches.branch(
                condition,
                () -> evaluator.evaluate(arm, scope),
                tree.no().isNone() ? null : () -> evaluator.evaluate(tree.no(), scope));
    }

    void jump(Jump tree, Scope scope) {
        if (tree.leap() == Leap.THROW) {
            throw new Branches.Thrown();
        }
        Value value = evaluator.evaluate(tree.value(), scope);
        callStack.whenReached(jump -> false, () -> {
            if (tree.leap() == Leap.RETURN) {
                callStack
                        .frame()
                        .result
                        .set(
                                callStack.frame().resultType.isAny()
                                        ? value
                                        : conversions.convert(value, callStack.frame().resultType, tree));
            }
            callStack.jump().set(CallStack.jumpOf(tree.leap(), tree.label()));
            return value;
        });
    }

    void select(Switch tree, Scope scope) {
        Value subject = evaluator.evaluate(tree.subject(), scope);
        List<Case> labels = tree.body().statements().stream()
                .map(ControlFlow::labelOf)
                .filter(Case.class::isInstance)
                .map(Case.class::cast)
                .toList();
        Value target = labels.stream()
                .filter(label -> label.values().isEmpty())
                .findFirst()
                .map(ControlFlow::goTo)
                .orElse(CallStack.jumpOf(Leap.BREAK, ""));
        for (int index = labels.size() - 1; index >= 0; index--) {
            Case label = labels.get(index);
            for (Tree value : label.values()) {
                Value otherwise = target;
                target = branches.branch(
                        operators.apply("==", subject, evaluator.evaluate(value, scope), value),
                        () -> goTo(label),
                        () -> branches.resolve(otherwise));
            }
        }
        callStack.jump().set(target);
        evaluator.evaluate(tree.body(), scope);
        callStack
                .jump()
                .set(branches.split(
                        callStack.jump().get(),
                        jump -> labels.stream().anyMatch(label -> Value.same(jump, goTo(label)))
                                ? CallStack.GOES_ON
                                : jump));
        callStack.land(Leap.BREAK, "");
    }

    /** A handler runs if the body throws, and may run if the body did something that cannot be followed. */
    void attempt(Try tree, Scope scope) {
        List<Tree> handlers = tree.handlers();
        int risksBefore = branches.risks();
        boolean threw = false;
        try {
            evaluator.evaluate(tree.body(), scope);
        } catch (Branches.Thrown e) {
            threw = true;
        }
        for (Tree handler : threw || branches.risks() > risksBefore ? handlers : List.<Tree>of()) {
            Value runs = threw && handlers.size() == 1
                    ? Numeral.TRUE
                    : new Unknown("it depends on whether an exception is thrown", handler.start());
            callStack.whenReached(
                    jump -> false, () -> branches.branch(runs, () -> evaluator.evaluate(handler, scope), null));
        }
        Value pending = callStack.jump().get();
        callStack.jump().set(CallStack.GOES_ON);
        evaluator.evaluate(tree.always(), scope);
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
