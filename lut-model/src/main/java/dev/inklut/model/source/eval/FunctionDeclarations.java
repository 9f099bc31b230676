package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Defines functions, and gathers those of one name as overloads. */
final class FunctionDeclarations {

    /** The functions that are defined outside any other. */
    final List<Overloads.Closure> functions = new ArrayList<>();

    private final Semantics semantics;
    private final Branches branches;
    private final Evaluator evaluator;
    private final Copies copies;
    private final DefinitionOrder definitionOrder;
    private final SendWrappers sendWrappers;

    FunctionDeclarations(
            Semantics semantics,
            Branches branches,
            Evaluator evaluator,
            Copies copies,
            DefinitionOrder definitionOrder,
            SendWrappers sendWrappers) {
        this.semantics = semantics;
        this.branches = branches;
        this.evaluator = evaluator;
        this.copies = copies;
        this.definitionOrder = definitionOrder;
        this.sendWrappers = sendWrappers;
    }

    Value function(Function tree, Scope scope) {
        Scope home = scope;
        if (tree.has(Modifier.COPIES_CAPTURES)) {
            // A C++ lambda that captures by value sees the variables as they are now.
            Scope captured = branches.scope(Scope.Role.BLOCK, "", scope);
            for (Scope each = scope;
                    each.parent != null && each.role != Scope.Role.CLASS && each.role != Scope.Role.NAMESPACE;
                    each = each.parent) {
                each.slots.forEach(
                        (name, slot) -> captured.slots.putIfAbsent(name, branches.slot(copies.copied(slot.get()))));
            }
            home = captured;
        }
        Slot slot = tree.name().isEmpty() ? null : scope.own(tree.name());
        boolean overloads = !semantics.has(LanguageRule.REPLACES_FUNCTIONS)
                || tree.has(Modifier.SETTER)
                || tree.has(Modifier.GETTER);
        List<Overloads.Closure> all = new ArrayList<>(
                overloads && slot != null && slot.value instanceof Overloads earlier ? earlier.all() : List.of());
        Function prototype = all.stream()
                .filter(each -> !each.hasBody()
                        && each.parameters().size() == tree.parameters().size())
                .map(Overloads.Closure::tree)
                .min(Comparator.comparing(each -> !signature(each).equals(signature(tree))))
                .orElse(tree);
        List<Value> defaults = semantics.has(LanguageRule.DEFAULTS_AT_DEFINITION)
                ? tree.parameters().stream()
                        .map(each -> evaluator.evaluate(each.fallback(), scope))
                        .toList()
                : List.of();
        Overloads.Closure closure = new Overloads.Closure(tree, home, prototype, defaults);
        all.removeIf(each -> closure.hasBody() && each.tree().is(prototype));
        all.add(closure);

        Overloads value = new Overloads(all, TextValue.ABSENT, List.of());
        if (!tree.name().isEmpty()) {
            scope.add(tree.name(), value);
        }
        if (closure.hasBody() && definitionOrder.isLoading() && scope.enclosing(Scope.Role.FUNCTION) == null) {
            functions.add(closure);
            sendWrappers.define(tree);
        }
        return value;
    }

    private static String signature(Function function) {
        return function.parameters().stream()
                .flatMap(each -> each.type().all().stream())
                .map(each -> each instanceof PointerType ? "*" : each.name())
                .collect(Collectors.joining(" "));
    }
}
