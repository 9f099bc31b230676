package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Defines functions, and gathers those of one name as overloads. */
final class FunctionDeclarations {

    /** The functions that are defined outside any other. */
    final List<Overloads.Closure> functions = new ArrayList<>();

    /** Python works out a parameter's default once, where the function is defined. */
    final Map<Tree, Value> defaults = new HashMap<>();

    private final Machine machine;

    FunctionDeclarations(Machine machine) {
        this.machine = machine;
    }

    Value function(Tree tree, Scope scope) {
        Scope home = scope;
        if (tree.has("copies")) {
            // A C++ lambda that captures by value sees the variables as they are now.
            Scope captured = machine.branches.scope(Scope.Role.BLOCK, "", scope);
            for (Scope each = scope;
                    each.parent != null && each.role != Scope.Role.CLASS && each.role != Scope.Role.NAMESPACE;
                    each = each.parent) {
                each.slots.forEach((name, slot) ->
                        captured.slots.putIfAbsent(name, machine.branches.slot(machine.copies.copied(slot.get()))));
            }
            home = captured;
        }
        Slot slot = tree.text.isEmpty() ? null : scope.own(tree.text);
        boolean overloads =
                !machine.semantics.has(LanguageRule.REPLACES_FUNCTIONS) || tree.has("setter") || tree.has("getter");
        List<Overloads.Closure> all = new ArrayList<>(
                overloads && slot != null && slot.value instanceof Overloads earlier ? earlier.all() : List.of());
        Tree prototype = all.stream()
                .filter(each -> !each.hasBody()
                        && each.parameters().size() == tree.part(0).parts.size())
                .map(Overloads.Closure::tree)
                .min(Comparator.comparing(each -> !signature(each).equals(signature(tree))))
                .orElse(Tree.NONE);
        Overloads.Closure closure = new Overloads.Closure(tree, home, prototype);
        all.removeIf(each -> closure.hasBody() && each.tree() == prototype);
        all.add(closure);
        for (Tree parameter :
                machine.semantics.has(LanguageRule.DEFAULTS_AT_DEFINITION) ? closure.parameters() : List.<Tree>of()) {
            defaults.put(parameter, machine.evaluate(parameter.part(1), scope));
        }
        Overloads value = new Overloads(all, TextValue.ABSENT, List.of());
        if (!tree.text.isEmpty()) {
            scope.add(tree.text, value);
        }
        if (closure.hasBody() && machine.definitionOrder.isLoading() && scope.enclosing(Scope.Role.FUNCTION) == null) {
            functions.add(closure);
            machine.sendWrappers.define(tree);
        }
        return value;
    }

    private static String signature(Tree function) {
        return function.part(0).parts.stream()
                .flatMap(each -> each.part(0).all().stream())
                .map(each -> each.text)
                .collect(Collectors.joining(" "));
    }
}
