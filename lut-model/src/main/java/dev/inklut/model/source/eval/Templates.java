package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.TypeName;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the templates of C++ their arguments. */
final class Templates {

    private final Map<String, Value> instances = new HashMap<>();

    private final Branches branches;
    private final Evaluator evaluator;
    private final TypeDeclarations typeDeclarations;
    private final Parameters parameters;

    Templates(Branches branches, Evaluator evaluator, TypeDeclarations typeDeclarations, Parameters parameters) {
        this.branches = branches;
        this.evaluator = evaluator;
        this.typeDeclarations = typeDeclarations;
        this.parameters = parameters;
    }

    /** What a type's name stands for. A class template is defined anew for each list of arguments. */
    Value instantiate(TypeName type, Scope scope) {
        if (!(type instanceof NamedType tree) || tree.path().isNone()) {
            return new Unknown("it is a type", type.start()).named(type.name());
        }
        Value named = evaluator.evaluate(tree.path(), scope);
        if (tree.arguments().isEmpty() || named instanceof Unknown) {
            return named;
        }
        List<Value> arguments = tree.arguments().stream()
                .map(argument -> evaluator.evaluate(argument, scope))
                .toList();
        if (named instanceof Overloads functions) {
            return new Overloads(functions.all(), functions.self(), arguments);
        }
        if (!(named instanceof Scope template)
                || !(template.tree instanceof Composite definition)
                || (definition.templateParameters().isEmpty() && !definition.specialises())) {
            return named;
        }
        if (definition.specialises()) {
            return new Unknown("the specialisations of " + tree.name() + " cannot be followed", tree.start());
        }
        String key = template.tree.start() + " "
                + arguments.stream().map(Scope::keyOf).toList();
        Value known = instances.get(key);
        if (known == null) {
            Scope bound = branches.scope(Scope.Role.NAMESPACE, "", template.parent);
            parameters.bindTemplate(definition.templateParameters(), arguments, bound);
            Scope instance = new Scope(Scope.Role.CLASS, template.name, bound, Math.max(1, bound.born), branches);
            instances.put(key, instance);
            typeDeclarations.type(definition, instance);
            template.slots.forEach((name, slot) -> instance.slots.merge(
                    name,
                    slot,
                    (own, outside) -> own.value instanceof Unknown
                                    || (own.value instanceof Overloads declared
                                            && !declared.all().get(0).hasBody())
                            ? outside
                            : own));
            known = instance;
        }
        return known;
    }
}
