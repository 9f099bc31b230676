package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.Objects;

/** Defines variables, functions and types in their scopes. */
final class Declarations {

    private final Machine machine;

    Declarations(Machine machine) {
        this.machine = machine;
    }

    Value declare(Tree tree, Scope scope) {
        switch (tree.kind) {
            case DECLARE -> {
                return machine.variableDeclarations.variable(
                        tree, machine.typeDeclarations.ownerOf(tree.part(2), scope));
            }
            case FUNCTION -> {
                return machine.functionDeclarations.function(
                        tree, machine.typeDeclarations.ownerOf(tree.part(3), scope));
            }
            case IMPORT -> {
                return machine.typeDeclarations.imported(tree);
            }
            case NAMESPACE ->
                machine.evaluate(tree.part(0), machine.typeDeclarations.open(Scope.Role.NAMESPACE, tree.text, scope));
            case CLASS ->
                machine.typeDeclarations.type(tree, machine.typeDeclarations.open(Scope.Role.CLASS, tree.text, scope));
            case ENUM ->
                machine.typeDeclarations.enumeration(
                        tree, machine.typeDeclarations.open(Scope.Role.CLASS, tree.text, scope), scope);
            case ALIAS -> {
                if (!tree.part(0).text.equals(tree.text)) {
                    machine.typeDeclarations.open(Scope.Role.CLASS, tree.text, scope).tree = tree;
                }
            }
            case USING ->
                machine.definitionOrder.whenDefined(
                        scope,
                        true,
                        () -> machine.typeDeclarations.inherit(scope, machine.evaluate(tree.part(0), scope)));
            default -> {
                Slot outer = machine.variables.lookUp(tree.text, Objects.requireNonNullElse(scope.parent, scope));
                scope.slots.put(
                        tree.text,
                        outer == null
                                ? requireNonNull(scope.enclosing(Scope.Role.NAMESPACE))
                                        .add(tree.text, TextValue.ABSENT)
                                : outer);
            }
        }
        return TextValue.NULL;
    }
}
