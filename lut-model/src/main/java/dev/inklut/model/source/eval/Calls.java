package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Evaluates a call: of a function, a type, an object, a built-in, or something that is not at hand. */
record Calls(
        Branches branches,
        Evaluator evaluator,
        Types types,
        CallArguments callArguments,
        ExternalCalls externalCalls,
        Places places,
        Casts casts,
        Library library,
        Invocations invocations,
        Construction construction) {

    private static final Map<String, List<BuiltIn>> IMPLIED = Map.of(
            "#keys",
            List.of(BuiltIn.LookUp.KEYS),
            "#enumerate",
            List.of(BuiltIn.Read.ENUMERATED, BuiltIn.LookUp.ENTRIES),
            "#decorate",
            List.of(BuiltIn.Other.DECORATE));

    Value call(Tree tree, Scope scope) {
        Tree callee = tree.part(0);
        if (callee.text.equals("#sizeof")) {
            return casts.sizeOf(tree.part(1), scope, tree);
        }
        List<BuiltIn> implied = IMPLIED.get(callee.text);
        if (implied != null) {
            return Objects.requireNonNullElse(
                    library.firstOf(
                            implied, "a loop", callArguments.of(tree.parts.subList(1, tree.parts.size()), scope), tree),
                    new Unknown("what the loop runs over cannot be followed", tree.start));
        }
        if (!callee.is(Kind.MEMBER)) {
            return apply(
                    callee.text.startsWith("#") ? new Unknown("", -1) : evaluator.evaluate(callee, scope),
                    TextValue.ABSENT,
                    tree,
                    scope);
        }
        return branches.split(
                evaluator.evaluate(callee.part(0), scope),
                owner -> apply(places.member(owner, callee, scope), owner.dereferenced(), tree, scope));
    }

    private Value apply(Value callee, Value receiver, Tree tree, Scope scope) {
        List<Argument> arguments = callArguments.of(tree.parts.subList(1, tree.parts.size()), scope);
        return branches.split(callee.dereferenced(), target -> {
            if (target instanceof Overloads functions) {
                return invocations.invoke(functions, arguments, tree);
            }
            if (target instanceof Scope type && !type.isData()) {
                return construction.call(type, arguments, tree);
            }
            Slot operator = target instanceof Scope object
                    ? Optional.ofNullable(object.find("__call__")).orElse(object.find("operator("))
                    : null;
            if (operator != null && operator.get() instanceof Overloads functions) {
                return invocations.invoke(functions.boundTo(target), arguments, tree);
            }
            String name = target instanceof Unknown unknown && !unknown.name.isEmpty()
                    ? unknown.name
                    : tree.part(0).text.replace("#", "");
            DeclaredType type = receiver instanceof Unknown || receiver == TextValue.ABSENT
                    ? types.resolve(tree.part(0), scope)
                    : DeclaredType.ANY;
            boolean isConversion = !type.isAny()
                    && arguments.size() < 2
                    && (tree.part(0).is(Kind.TYPE) || (!name.equals("array") && !name.equals("map")));
            if (isConversion) {
                return casts.cast(
                        arguments.isEmpty() ? Numeral.of(0) : arguments.get(0).value(), type, tree);
            }
            Value result = library.call(name, receiver, arguments, tree);
            return result != null ? result : externalCalls.call(name, arguments, tree, false);
        });
    }
}
