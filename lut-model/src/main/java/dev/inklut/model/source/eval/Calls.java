package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Intrinsic;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.List;
import java.util.Optional;

/** Evaluates a call: of a function, a type, an object, a built-in, or something that is not at hand. */
record Calls(
        Branches branches,
        Evaluator evaluator,
        Types types,
        CallArguments callArguments,
        PointerCalls pointerCalls,
        NameLookup nameLookup,
        Casts casts,
        Library library,
        Invocations invocations,
        Construction construction) {

    Value call(Call tree, Scope scope) {
        if (!(tree.callee() instanceof Member method)) {
            return apply(evaluator.evaluate(tree.callee(), scope), TextValue.ABSENT, tree, scope);
        }
        return branches.split(
                evaluator.evaluate(method.owner(), scope),
                owner -> apply(nameLookup.member(owner, method, scope), owner.dereferenced(), tree, scope));
    }

    Value intrinsic(Intrinsic tree, Scope scope) {
        return switch (tree.operation()) {
            case SIZE_OF -> casts.sizeOf(tree.operands().get(0), scope, tree);
            case KEYS -> builtIn(tree, scope, BuiltIn.LookUp.KEYS);
            case ENTRIES -> builtIn(tree, scope, BuiltIn.Read.ENUMERATED, BuiltIn.LookUp.ENTRIES);
            case DECORATE -> builtIn(tree, scope, BuiltIn.Other.DECORATE);
            case OPAQUE -> builtIn(tree, scope);
        };
    }

    private Value builtIn(Intrinsic tree, Scope scope, BuiltIn... meanings) {
        Value result = library.firstOf(List.of(meanings), "", callArguments.of(tree.operands(), scope), tree);
        return result == null ? new Unknown("this operation cannot be followed", tree.start()) : result;
    }

    private Value apply(Value callee, Value receiver, Call tree, Scope scope) {
        List<Argument> arguments = callArguments.of(tree.arguments(), scope);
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
                    : tree.callee().name();
            DeclaredType type = receiver instanceof Unknown || receiver == TextValue.ABSENT
                    ? types.resolve(tree.callee(), scope)
                    : DeclaredType.ANY;
            boolean isConversion = !type.isAny()
                    && arguments.size() < 2
                    && (tree.callee() instanceof NamedType || (!name.equals("array") && !name.equals("map")));
            if (isConversion) {
                return casts.cast(
                        arguments.isEmpty() ? Numeral.of(0) : arguments.get(0).value(), type, tree);
            }
            Value result = library.call(name, receiver, arguments, tree);
            return result != null ? result : pointerCalls.call(name, arguments, tree, scope);
        });
    }
}
