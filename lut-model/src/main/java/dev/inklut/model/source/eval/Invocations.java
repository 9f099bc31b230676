package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Calls functions. One that the source has is followed, whatever its name; any other is only noted. */
final class Invocations {
    private static final Pattern SENDS = Pattern.compile("(?i)send|write|cmd|command|data|transmit|transfer|tx");

    /** A function that is not at hand is taken to change a list that it is given, unless its name says that it only uses it. */
    private static final Pattern ONLY_USES = Pattern.compile(
            SENDS.pattern()
                    + "|lut|wave|load|table|spi|reg|print|log|dump|init|begin|new|display|show|draw|refresh|update|cmp|crc|sum|assert|check|isinstance|append|push|add|(?-i:^[A-Z][a-z])");

    /** How deep a function may call itself with arguments that are not known. */
    private static final int MAX_BLIND_RECURSION = 2;

    /** The functions that have been entered since this was cleared. */
    final Set<Tree> entered = new HashSet<>();

    private static final Set<String> REFLECTS = Set.of("exec", "eval", "globals", "locals", "vars");

    private final Machine machine;
    private final Map<String, Boolean> sends = new HashMap<>();
    private final Map<String, Boolean> onlyUses = new HashMap<>();
    private final List<Tree> active = new ArrayList<>();
    private final Map<Tree, Boolean> generators = new HashMap<>();

    Invocations(Machine machine) {
        this.machine = machine;
    }

    Value call(Tree tree, Scope scope) {
        Tree callee = tree.part(0);
        if (callee.text.equals("#sizeof")) {
            return machine.casts.sizeOf(tree.part(1), scope, tree);
        }
        if (callee.is(Kind.NAME) && REFLECTS.contains(callee.text) && machine.semantics.has(LanguageRule.REFLECTS)) {
            List.copyOf(machine.top.slots.values())
                    .forEach(slot -> machine.forgetting.mayChange(new Value.Reference(slot), callee.text, tree));
        }
        if (!callee.is(Kind.MEMBER)) {
            return apply(
                    callee.text.startsWith("#") ? new Unknown("", -1) : machine.evaluate(callee, scope),
                    TextValue.ABSENT,
                    tree,
                    scope);
        }
        return machine.branches.split(
                machine.evaluate(callee.part(0), scope),
                owner -> apply(machine.places.member(owner, callee, scope), owner.dereferenced(), tree, scope));
    }

    private Value apply(Value callee, Value receiver, Tree tree, Scope scope) {
        List<Argument> arguments = arguments(tree.parts.subList(1, tree.parts.size()), scope);
        return machine.branches.split(callee.dereferenced(), target -> {
            if (target instanceof Overloads functions) {
                return invoke(functions, arguments, tree);
            }
            if (target instanceof Scope type && !type.isData()) {
                return machine.construction.call(type, arguments, tree);
            }
            Slot operator = target instanceof Scope object
                    ? Optional.ofNullable(object.find("__call__")).orElse(object.find("operator("))
                    : null;
            if (operator != null && operator.get() instanceof Overloads functions) {
                return invoke(functions.boundTo(target), arguments, tree);
            }
            String name = target instanceof Unknown unknown && !unknown.name.isEmpty()
                    ? unknown.name
                    : tree.part(0).text.replace("#", "");
            DeclaredType type = receiver instanceof Unknown || receiver == TextValue.ABSENT
                    ? machine.types.resolve(tree.part(0), scope)
                    : DeclaredType.ANY;
            boolean isConversion = !type.isAny()
                    && arguments.size() < 2
                    && (tree.part(0).is(Kind.TYPE) || (!name.equals("array") && !name.equals("map")));
            if (isConversion) {
                return machine.casts.cast(
                        arguments.isEmpty() ? Numeral.of(0) : arguments.get(0).value(), type, tree);
            }
            Value result = machine.library.call(name, receiver, arguments, tree);
            return result != null ? result : external(name, arguments, tree, false);
        });
    }

    List<Argument> arguments(List<Tree> trees, Scope scope) {
        List<Argument> arguments = new ArrayList<>();
        for (Tree each : trees) {
            Value value = machine.evaluate(each.is(Kind.KEYED) ? each.part(1) : each, scope);
            List<Value> spread = each.is(Kind.SPREAD) && value instanceof ListValue ? value.iterated() : null;
            if (each.is(Kind.SPREAD) && value instanceof Scope entries) {
                entries.values()
                        .forEach((keyword, entry) -> arguments.add(new Argument(entry, keyword, Tree.NONE, null)));
            } else if (spread != null) {
                spread.forEach(element -> arguments.add(Argument.of(element)));
            } else {
                arguments.add(new Argument(value, each.is(Kind.KEYED) ? each.text : "", each, scope));
                if (each.is(Kind.KEYED) && value instanceof ListValue) {
                    machine.definitions.name(value, each.text, each, scope, TextValue.NULL);
                }
            }
        }
        return arguments;
    }

    /** An argument as it is at this moment. */
    private Value frozen(Value argument) {
        Value target = argument.dereferenced();
        if (argument instanceof Value.Reference && target.alternatives().get(0) instanceof Numeral) {
            return ListValue.of(List.of(target), machine.branches).content();
        }
        return machine.branches.split(target, value -> {
            if (!(value instanceof ListValue list)) {
                return value;
            }
            Unknown somewhere = new Unknown("it is sent from a place in its array that cannot be followed", -1);
            somewhere.elementOf = list.content();
            return list.from < 0 ? somewhere : list.content();
        });
    }

    private List<Value> frozen(List<Argument> arguments) {
        List<Value> values = new ArrayList<>(arguments.size());
        for (Argument each : arguments) {
            values.add(each.value() instanceof Numeral ? each.value() : frozen(each.value()));
        }
        return values;
    }

    private Value external(String name, List<Argument> arguments, Tree tree, boolean takesConstants) {
        machine.branches.steps.add(new Step.Call(name, frozen(arguments), tree.start, List.of()));
        Unknown result = new Unknown(name + "() would have to be run", tree.start);
        result.isStatus = sends(name);
        if (!result.isStatus) {
            machine.branches.noteMayThrow();
        }
        Scope struct = null;
        for (Argument each : arguments) {
            Value value = each.value();
            if (value instanceof Overloads callback
                    && callback.all().get(0).tree().text.isEmpty()) {
                machine.branches.branch(
                        result.replacing(TextValue.NULL),
                        () -> invoke(callback, blind(callback.all().get(0), 0), tree),
                        null);
            } else if (!(value instanceof Numeral || value instanceof Scope || value instanceof Overloads)
                    && !takesConstants
                    && !onlyUses(name)) {
                machine.forgetting.mayChange(
                        value instanceof Value.Reference && value.dereferenced() instanceof Scope
                                ? TextValue.NULL
                                : value,
                        name,
                        tree);
            }
            if (!each.keyword().isEmpty() && !name.isEmpty() && Character.isUpperCase(name.charAt(0))) {
                struct = struct == null ? machine.branches.scope(Scope.Role.OBJECT, name, null) : struct;
                struct.add(each.keyword(), value);
            }
        }
        // A constructor that is not at hand is taken to keep its named arguments as fields.
        return struct == null ? result : struct;
    }

    private boolean sends(String name) {
        return sends.computeIfAbsent(name, unused -> SENDS.matcher(name).find());
    }

    private boolean onlyUses(String name) {
        return onlyUses.computeIfAbsent(
                name, unused -> ONLY_USES.matcher(name).find() && !name.matches("(?i).*(read|recv|get).*"));
    }

    /** Arguments of which nothing is known, for the parameters from an index on. */
    List<Argument> blind(Overloads.Closure function, int from) {
        return function.parameters().stream()
                .skip(from)
                .filter(each -> !each.has("**"))
                .map(each ->
                        Argument.of(new Unknown(each.text + " is an argument, and no call here gives it", each.start)
                                .named(each.text)))
                .toList();
    }

    Value invoke(Overloads functions, List<Argument> arguments, Tree tree) {
        List<Overloads.Closure> best = new ArrayList<>();
        int bestFit = Integer.MIN_VALUE;
        for (Overloads.Closure each : functions.all()) {
            int fit = functions.all().size() == 1
                    ? 0
                    : machine.parameters.fit(each, withSelf(each, functions.self(), arguments));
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
            return machine.branches.fork(
                    new Unknown("which " + first.tree().text + "() is called cannot be told", tree.start),
                    () -> anyOf(List.of(first), functions, arguments, tree),
                    () -> anyOf(candidates.subList(1, candidates.size()), functions, arguments, tree));
        }
        if (!first.hasBody()) {
            Value result = machine.library.call(first.tree().text, TextValue.ABSENT, arguments, tree);
            boolean takesConstants = first.parameters().stream()
                    .allMatch(each -> each.has("const") || each.part(0).is(Kind.TYPE));
            return result != null ? result : external(first.tree().text, arguments, tree, takesConstants);
        }
        List<Step> outer = machine.branches.steps;
        List<Step> inside = new ArrayList<>();
        outer.add(new Step.Call(
                first.tree().text.isEmpty() ? tree.part(0).text : first.tree().text,
                frozen(arguments),
                tree.start,
                inside));
        machine.branches.steps = inside;
        try {
            entered.add(first.tree());
            Value result =
                    machine.sendWrappers.isOne(first.tree()) ? TextValue.NULL : enter(first, functions, arguments);
            if (result instanceof Unknown status && sends(first.tree().text)) {
                status.isStatus = true;
            }
            return result;
        } finally {
            machine.branches.steps = outer;
        }
    }

    private List<Argument> withSelf(Overloads.Closure function, Value self, List<Argument> arguments) {
        if (self == TextValue.ABSENT || !machine.semantics.has(LanguageRule.EXPLICIT_SELF) || function.has("static")) {
            return arguments;
        }
        List<Argument> all = new ArrayList<>(arguments);
        all.add(
                0,
                Argument.of(
                        function.has("class") && self instanceof Scope object && object.role == Scope.Role.OBJECT
                                ? object.bases.get(0)
                                : self));
        return all;
    }

    Value enter(Overloads.Closure function, Overloads functions, List<Argument> given) {
        Tree tree = function.tree();
        Scope scope = machine.branches.scope(
                Scope.Role.FUNCTION, tree.text.isEmpty() ? "lambda" : tree.text, function.scope());
        List<Argument> arguments = withSelf(function, functions.self(), given);
        boolean isMethod = function.scope().role == Scope.Role.CLASS
                && machine.semantics.has(LanguageRule.EXPLICIT_SELF)
                && !function.has("static")
                && !arguments.isEmpty();
        scope.self = isMethod ? arguments.get(0).value().dereferenced() : functions.self();
        boolean isBlind = given.isEmpty() || given.stream().anyMatch(each -> !(each.value() instanceof Numeral));
        if (isBlind && Collections.frequency(active, tree) >= MAX_BLIND_RECURSION) {
            return machine.forgetting.lose(
                    tree,
                    scope,
                    new Unknown(tree.text + "() calls itself for longer than can be followed", tree.at),
                    false);
        }
        machine.parameters.bindTemplate(tree.part(4), functions.templateArguments(), scope);
        machine.parameters.bind(function, arguments, scope);
        entered.add(tree);
        active.add(tree);
        try {
            boolean yields = machine.semantics.has(LanguageRule.GENERATORS)
                    && generators.computeIfAbsent(tree, Invocations::yields);
            return machine.control.body(tree, scope, yields);
        } finally {
            active.remove(active.size() - 1);
        }
    }

    private static boolean yields(Tree function) {
        return function.all().stream()
                .anyMatch(each -> each.is(Kind.GROUP) && each.parts.stream().anyMatch(part -> part.is(Kind.YIELD)));
    }
}
