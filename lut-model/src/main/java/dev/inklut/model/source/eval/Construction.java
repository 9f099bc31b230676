package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Statement.Initialiser;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes objects: their fields, their bases and their constructors. */
record Construction(
        Semantics semantics,
        Budget budget,
        Branches branches,
        Scope top,
        Evaluator evaluator,
        Definitions definitions,
        Types types,
        CallArguments callArguments,
        Conversions conversions,
        Assignments assignments,
        Casts casts,
        VariableDeclarations variableDeclarations,
        Invocations invocations) {
    /** What an object within another counts for in the limit on depth. */
    private static final int DEPTH_OF_OBJECT = 20;

    /** A call of a type: a conversion, a new object, or the constructor of a base. */
    Value call(Scope type, List<Argument> arguments, Call tree) {
        if (type.self instanceof Scope object) {
            if (!semantics.has(LanguageRule.NAMES_BASE_CONSTRUCTOR) && !type.bases.isEmpty()) {
                construct(type.bases.get(0), object, arguments, tree);
            }
            return type;
        }
        DeclaredType declared = types.of(type);
        if (declared.form() != DeclaredType.Form.CLASS) {
            return arguments.isEmpty()
                    ? conversions.initial(declared, true, tree)
                    : casts.cast(arguments.get(0).value(), declared, tree);
        }
        Value object = create(requireNonNull(declared.named()), arguments, true, tree);
        return tree.isNew() && semantics.has(LanguageRule.NEW_GIVES_POINTER)
                ? new Value.Reference(branches.slot(object))
                : object;
    }

    Value create(Scope type, List<Argument> arguments, boolean zeroed, Tree tree) {
        if ((type.tree instanceof Composite composite && composite.isUnion())
                || budget.isTooDeep()
                || !budget.spend(1)) {
            return new Unknown("the members of " + type.name + " cannot be followed", tree.start());
        }
        Scope object = branches.scope(Scope.Role.OBJECT, type.name, null);
        object.bases.add(type);
        List<Scope> lineage = type.lineage();
        List<String> order = new ArrayList<>();
        budget.descend(DEPTH_OF_OBJECT);
        try {
            for (int index = lineage.size() - 1; index >= 0; index--) {
                Scope inside = branches.scope(Scope.Role.BLOCK, "", lineage.get(index));
                inside.self = object;
                for (Tree field : lineage.get(index).fields) {
                    order.add(field instanceof Assign hinted ? hinted.target().name() : field.name());
                    if (field instanceof Variable variable && !variable.has(Modifier.ANNOTATED)) {
                        Slot slot = object.add(field.name(), TextValue.ABSENT);
                        slot.value = variableDeclarations.initialise(slot, variable, inside, zeroed);
                    }
                }
            }
            if (!construct(type, object, arguments, tree)) {
                fill(object, order, arguments, tree);
            }
        } finally {
            budget.ascend(DEPTH_OF_OBJECT);
        }
        return object;
    }

    /** Without a constructor, the arguments are the fields. */
    private void fill(Scope object, List<String> order, List<Argument> arguments, Tree tree) {
        int next = 0;
        for (Argument argument : arguments) {
            String name = argument.keyword().isEmpty() && next < order.size() ? order.get(next) : argument.keyword();
            next = order.indexOf(name) < 0 ? next : order.indexOf(name) + 1;
            Slot slot = object.entry(new TextValue(name.isEmpty() ? "+" + object.slots.size() : name));
            Value stored =
                    conversions.convert(argument.value(), slot.type == null ? DeclaredType.ANY : slot.type, tree);
            slot.set(stored);
            Definition definition = Definition.of(stored);
            if (definition != null && definition.holder != null) {
                definition.holder = object;
            }
        }
        if (object.find("__post_init__") != null) {
            invoke(object.find("__post_init__"), object, List.of(), tree);
        }
    }

    static @Nullable Slot constructorOf(Scope type) {
        Slot slot = type.own(type.name);
        slot = slot == null ? type.own("__init__") : slot;
        return slot == null ? type.own("constructor") : slot;
    }

    /** Runs a class's constructor, or else those of its bases, and tells whether there was any. */
    private boolean construct(Scope type, Scope object, List<Argument> arguments, Tree tree) {
        Slot own = constructorOf(type);
        boolean found = own != null;
        for (Scope base : type.bases) {
            boolean isImplicit = own != null
                    && semantics.has(LanguageRule.CONSTRUCTS_BASES)
                    && own.get() instanceof Overloads all
                    && all.all().stream()
                            .flatMap(each -> each.tree().body().all().stream())
                            .noneMatch(each -> each.name().equals("super")
                                    || (each instanceof Initialiser
                                            && (each.name().equals(base.name)
                                                    || each.name().equals("base"))));
            if (isImplicit || !found || (own == null && semantics.has(LanguageRule.CONSTRUCTS_BASES))) {
                found |= construct(base, object, own == null ? arguments : List.of(), tree);
            }
        }
        invoke(own, object, arguments, tree);
        return found;
    }

    private void invoke(@Nullable Slot method, Scope object, List<Argument> arguments, Tree tree) {
        if (method != null && method.get() instanceof Overloads functions) {
            invocations.invoke(functions.boundTo(object), arguments, tree);
        }
    }

    /** One entry of a constructor's list of initialisers: a base, another constructor, or a field. */
    void initialiser(Initialiser tree, Scope scope) {
        Scope type = scope.enclosing(Scope.Role.CLASS);
        if (type == null || !(scope.object() instanceof Scope object)) {
            return;
        }
        List<Tree> given = tree.given() instanceof Items items ? items.items() : List.of(tree.given());
        Scope base = type.lineage().stream()
                .filter(each -> each.name.equals(tree.name())
                        || (each == type
                                ? tree.name().equals("this")
                                : tree.name().matches("base|super")))
                .findFirst()
                .orElse(null);
        if (base != null) {
            construct(base, object, callArguments.of(given, scope), tree);
            return;
        }
        Slot slot = object.entry(new TextValue(tree.name()));
        boolean isAggregate = slot.type != null && (slot.type.isArray() || slot.type.form() == DeclaredType.Form.CLASS);
        Tree value = given.size() == 1 && (!isAggregate || given.get(0) instanceof Name) ? given.get(0) : tree.given();
        definitions.name(assignments.store(slot, evaluator.evaluate(value, scope)), tree.name(), tree, top, null);
    }
}
