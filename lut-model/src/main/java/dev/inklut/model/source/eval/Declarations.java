package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.Objects;

/** Defines variables, functions and types in their scopes. */
record Declarations(
        Evaluator evaluator,
        DefinitionOrder definitionOrder,
        Variables variables,
        FunctionDeclarations functionDeclarations,
        TypeDeclarations typeDeclarations,
        VariableDeclarations variableDeclarations) {

    Value declare(Tree tree, Scope scope) {
        switch (tree.kind) {
            case DECLARE -> {
                return variableDeclarations.variable(tree, typeDeclarations.ownerOf(tree.part(2), scope));
            }
            case FUNCTION -> {
                return functionDeclarations.function(tree, typeDeclarations.ownerOf(tree.part(3), scope));
            }
            case IMPORT -> {
                return typeDeclarations.imported(tree);
            }
            case NAMESPACE ->
                evaluator.evaluate(tree.part(0), typeDeclarations.open(Scope.Role.NAMESPACE, tree.text, scope));
            case CLASS -> typeDeclarations.type(tree, typeDeclarations.open(Scope.Role.CLASS, tree.text, scope));
            case ENUM ->
                typeDeclarations.enumeration(tree, typeDeclarations.open(Scope.Role.CLASS, tree.text, scope), scope);
            case ALIAS -> {
                if (!tree.part(0).text.equals(tree.text)) {
                    typeDeclarations.open(Scope.Role.CLASS, tree.text, scope).tree = tree;
                }
            }
            case USING ->
                definitionOrder.whenDefined(
                        scope, true, () -> typeDeclarations.inherit(scope, evaluator.evaluate(tree.part(0), scope)));
            default -> {
                Slot outer = variables.lookUp(tree.text, Objects.requireNonNullElse(scope.parent, scope));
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
