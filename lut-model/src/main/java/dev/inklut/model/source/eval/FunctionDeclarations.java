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

    Value function(Tree tree, Scope scope) {
        Scope home = scope;
        if (tree.has("copies")) {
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
        Slot slot = tree.text.isEmpty() ? null : scope.own(tree.text);
        boolean overloads = !semantics.has(LanguageRule.REPLACES_FUNCTIONS) || tree.has("setter") || tree.has("getter");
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
                semantics.has(LanguageRule.DEFAULTS_AT_DEFINITION) ? closure.parameters() : List.<Tree>of()) {
            defaults.put(parameter, evaluator.evaluate(parameter.part(1), scope));
        }
        Overloads value = new Overloads(all, TextValue.ABSENT, List.of());
        if (!tree.text.isEmpty()) {
            scope.add(tree.text, value);
        }
        if (closure.hasBody() && definitionOrder.isLoading() && scope.enclosing(Scope.Role.FUNCTION) == null) {
            functions.add(closure);
            sendWrappers.define(tree);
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
