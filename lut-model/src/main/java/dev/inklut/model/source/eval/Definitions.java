package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes each list and struct that is given a name. */
final class Definitions {

    private final List<Tree> inOrder = new ArrayList<>();
    private final IdentityHashMap<Tree, Definition> byTree = new IdentityHashMap<>();

    /** The declarations and assignments that have been evaluated. */
    private final Set<Tree> reached = Tree.newSet();

    private final CallStack callStack;

    Definitions(CallStack callStack) {
        this.callStack = callStack;
    }

    /** Gives a list or a struct its name, unless it has one. A pointer or an alias is no second table. */
    @Nullable
    Definition name(Value value, String name, Tree tree, Scope scope, @Nullable Value holder) {
        boolean isNew = Definition.of(value) == null
                && (value instanceof ListValue || (value instanceof Scope struct && struct.isData()));
        if (value instanceof Value.Reference reference && reference.target().get() instanceof Scope struct) {
            return name(struct, name, tree, scope, holder);
        }
        if (value instanceof ListValue list && holder == null) {
            list.memory.isLoose = false;
        }
        if (Definition.of(value) != null && holder == null) {
            requireNonNull(Definition.of(value)).aliases.add(name);
        }
        if (!isNew) {
            return null;
        }
        Scope type = scope.enclosing(Scope.Role.CLASS);
        type = type == null ? callStack.frame().scope.enclosing(Scope.Role.CLASS) : type;
        Definition definition = new Definition(
                name, tree, value, type == null ? "" : type.name, scope.enclosing(Scope.Role.FUNCTION) == null);
        definition.holder = holder;
        attach(definition, value);
        add(definition);
        return definition;
    }

    private static void attach(Definition definition, Value value) {
        if (value instanceof ListValue list) {
            list.memory.definition = definition;
        } else if (value instanceof Scope struct) {
            struct.definition = definition;
        }
    }

    /** Hands a definition on to what its value has been turned into. */
    void supersede(Value old, Value now) {
        Definition earlier = Definition.of(old);
        if (earlier != null) {
            Definition definition = new Definition(earlier.name, earlier.tree, now, earlier.owner, earlier.isLasting);
            definition.holder = earlier.holder;
            attach(definition, now);
            byTree.replace(earlier.tree, earlier, definition);
        }
    }

    /** Of the definitions that one node gives, the first counts. */
    void add(Definition definition) {
        if (byTree.putIfAbsent(definition.tree, definition) == null) {
            inOrder.add(definition.tree);
        }
    }

    List<Definition> all() {
        return inOrder.stream().map(tree -> requireNonNull(byTree.get(tree))).toList();
    }

    void noteReached(Tree tree) {
        reached.add(tree);
    }

    boolean isReached(Tree tree) {
        return reached.contains(tree) || byTree.containsKey(tree);
    }
}
