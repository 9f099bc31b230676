package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Yield;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Chooses among overloads, and follows a function that the source has, whatever its name. */
final class Invocations {

    /** How deep a function may call itself with arguments that are not known. */
    private static final int MAX_BLIND_RECURSION = 2;

    private Set<Tree> entered = Tree.newSet();

    private final List<Tree> active = new ArrayList<>();
    private final IdentityHashMap<Tree, Boolean> generators = new IdentityHashMap<>();

    private final Semantics semantics;
    private final Branches branches;
    private final SendWrappers sendWrappers;
    private final Forgetting forgetting;
    private final CallArguments callArguments;
    private final ExternalCalls externalCalls;
    private final Library library;
    private final Parameters parameters;
    private final ControlFlow controlFlow;

    Invocations(
            Semantics semantics,
            Branches branches,
            SendWrappers sendWrappers,
            Forgetting forgetting,
            CallArguments callArguments,
            ExternalCalls externalCalls,
            Library library,
            Parameters parameters,
            ControlFlow controlFlow) {
        this.semantics = semantics;
        this.branches = branches;
        this.sendWrappers = sendWrappers;
        this.forgetting = forgetting;
        this.callArguments = callArguments;
        this.externalCalls = externalCalls;
        this.library = library;
        this.parameters = parameters;
        this.controlFlow = controlFlow;
    }

    Value invoke(Overloads functions, List<Argument> arguments, Tree tree) {
        List<Overloads.Closure> best = new ArrayList<>();
        int bestFit = Integer.MIN_VALUE;
        for (Overloads.Closure each : functions.all()) {
            int fit =
                    functions.all().size() == 1 ? 0 : parameters.fit(each, withSelf(each, functions.self(), arguments));
            if (fit > bestFit) {
                best.clear();
                bestFit = fit;
            }
            if (fit == bestFit) {
                best.add(each);
            }
        }
        return anyOf(best, functions, arguments, tree);
    }

    /** Where the arguments do not tell overloads apart, any of them may be the one. */
    private Value anyOf(List<Overloads.Closure> candidates, Overloads functions, List<Argument> arguments, Tree tree) {
        Overloads.Closure first = candidates.get(0);
        if (candidates.size() > 1) {
            return branches.fork(
                    new Unknown("which " + first.tree().name() + "() is called cannot be told", tree.start()),
                    () -> anyOf(List.of(first), functions, arguments, tree),
                    () -> anyOf(candidates.subList(1, candidates.size()), functions, arguments, tree));
        }
        if (!first.hasBody()) {
            Value result = library.call(first.tree().name(), TextValue.ABSENT, arguments, tree);
            boolean takesConstants = first.parameters().stream()
                    .allMatch(each -> each.has(Modifier.CONST) || each.type() instanceof NamedType);
            return result != null ? result : externalCalls.call(first.tree().name(), arguments, tree, takesConstants);
        }
        List<Step> outer = branches.steps;
        List<Step> inside = new ArrayList<>();
        outer.add(new Step.Call(
                first.tree().name().isEmpty() && tree instanceof Call call
                        ? call.callee().name()
                        : first.tree().name(),
                callArguments.frozen(arguments),
                tree.start(),
                inside));
        branches.steps = inside;
        try {
            entered.add(first.tree());
            Value result = sendWrappers.isOne(first.tree()) ? TextValue.NULL : enter(first, functions, arguments);
            if (result instanceof Unknown status
                    && externalCalls.sends(first.tree().name())) {
                status.isStatus = true;
            }
            return result;
        } finally {
            branches.steps = outer;
        }
    }

    private List<Argument> withSelf(Overloads.Closure function, Value self, List<Argument> arguments) {
        if (self == TextValue.ABSENT || !semantics.has(LanguageRule.EXPLICIT_SELF) || function.has(Modifier.STATIC)) {
            return arguments;
        }
        List<Argument> all = new ArrayList<>(arguments);
        all.add(
                0,
                Argument.of(
                        function.has(Modifier.CLASS_METHOD)
                                        && self instanceof Scope object
                                        && object.role == Scope.Role.OBJECT
                                ? object.bases.get(0)
                                : self));
        return all;
    }

    Value enter(Overloads.Closure function, Overloads functions, List<Argument> given) {
        Function tree = function.tree();
        Scope scope =
                branches.scope(Scope.Role.FUNCTION, tree.name().isEmpty() ? "lambda" : tree.name(), function.scope());
        List<Argument> arguments = withSelf(function, functions.self(), given);
        boolean isMethod = function.scope().role == Scope.Role.CLASS
                && semantics.has(LanguageRule.EXPLICIT_SELF)
                && !function.has(Modifier.STATIC)
                && !arguments.isEmpty();
        scope.self = isMethod ? arguments.get(0).value().dereferenced() : functions.self();
        boolean isBlind = given.isEmpty() || given.stream().anyMatch(each -> !(each.value() instanceof Numeral));
        if (isBlind && active.stream().filter(tree::is).count() >= MAX_BLIND_RECURSION) {
            return forgetting.lose(
                    tree,
                    scope,
                    new Unknown(tree.name() + "() calls itself for longer than can be followed", tree.nameAt()),
                    false);
        }
        parameters.bindTemplate(tree.templateParameters(), functions.templateArguments(), scope);
        parameters.bind(function, arguments, scope);
        entered.add(tree);
        active.add(tree);
        try {
            boolean yields =
                    semantics.has(LanguageRule.GENERATORS) && generators.computeIfAbsent(tree, Invocations::yields);
            return controlFlow.body(tree, scope, yields);
        } finally {
            active.remove(active.size() - 1);
        }
    }

    private static boolean yields(Tree function) {
        return function.all().stream()
                .anyMatch(each -> each instanceof Group group
                        && group.statements().stream().anyMatch(Yield.class::isInstance));
    }

    /** The functions that have been entered since this was last asked. */
    Set<Tree> takeEntered() {
        Set<Tree> taken = entered;
        entered = Tree.newSet();
        return taken;
    }
}
