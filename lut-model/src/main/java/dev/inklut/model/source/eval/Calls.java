package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Evaluates a call: of a function, a type, an object, a built-in, or something that is not at hand. */
final class Calls {

    private static final Set<String> REFLECTS = Set.of("exec", "eval", "globals", "locals", "vars");

    private final Machine machine;

    Calls(Machine machine) {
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
        List<Argument> arguments = machine.arguments.of(tree.parts.subList(1, tree.parts.size()), scope);
        return machine.branches.split(callee.dereferenced(), target -> {
            if (target instanceof Overloads functions) {
                return machine.invocations.invoke(functions, arguments, tree);
            }
            if (target instanceof Scope type && !type.isData()) {
                return machine.construction.call(type, arguments, tree);
            }
            Slot operator = target instanceof Scope object
                    ? Optional.ofNullable(object.find("__call__")).orElse(object.find("operator("))
                    : null;
            if (operator != null && operator.get() instanceof Overloads functions) {
                return machine.invocations.invoke(functions.boundTo(target), arguments, tree);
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
            return result != null ? result : machine.externalCalls.call(name, arguments, tree, false);
        });
    }
}
