package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives up on what cannot be followed, by making unknown all that it could have changed. */
final class Forgetting {

    /** What has been made unknown since the steps ran out. */
    private final Set<Object> forgotten = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The names in the code that is given up on. Null where code may reach any member. */
    private @Nullable Set<String> named;

    /** The members of the objects that it reaches, as long as it has not been seen to name them. */
    private final Map<String, List<Slot>> spared = new HashMap<>();

    private final Budget budget;
    private final Branches branches;
    private final Variables variables;

    Forgetting(Budget budget, Branches branches, Variables variables) {
        this.budget = budget;
        this.branches = branches;
        this.variables = variables;
    }

    /** Gives up on some code: all that it names, and that could be changed, is unknown from here on. */
    Unknown lose(Tree tree, Scope scope, Unknown why, boolean maySend) {
        if (budget.stepsLeft() >= 0 || named != null) {
            forgotten.clear();
        }
        named = budget.stepsLeft() >= 0 ? new HashSet<>() : null;
        spared.clear();
        boolean calls = forgotten.add(tree) && forgetNames(tree, scope, why);
        if (calls && maySend) {
            branches.steps.add(new Step.Lost(why));
        }
        return why;
    }

    private boolean forgetNames(Tree tree, Scope scope, Unknown why) {
        boolean calls = false;
        for (Tree each : tree.all()) {
            budget.spend(1);
            calls |= each instanceof Call || (each instanceof Tree.Unparsed fault && fault.mayCall());
            if (named != null && named.add(each.name())) {
                Optional.ofNullable(spared.remove(each.name()))
                        .ifPresent(members -> members.forEach(member -> forget(member, why)));
            }
            Slot slot = each instanceof Name ? variables.lookUp(each.name(), scope) : null;
            if (slot != null && slot.pending == null) {
                forget(slot, why);
            }
            if (each.name().equals("this")) {
                forget(scope.object(), why);
            }
        }
        return calls;
    }

    private void forget(Slot slot, Unknown why) {
        Value value = slot.get();
        if (!slot.isFixed
                && (value instanceof Numeral || value instanceof Value.Choice || value instanceof TextValue)) {
            slot.set(why.replacing(value));
        }
        forget(value, why);
    }

    /** Makes unknown all that code could change if it had this value. */
    void forgetAllOf(Value value, Unknown why) {
        forgotten.clear();
        named = null;
        forget(value, why);
    }

    private void forget(Value value, Unknown why) {
        if (budget.depth() >= 2 * Budget.MAX_DEPTH || !forgotten.add(value)) {
            return;
        }
        budget.descend(1);
        if (value instanceof ListValue list && !list.memory.isReadOnly) {
            List<Value> vague = new ArrayList<>();
            budget.spend(list.content().size() / 2);
            for (Value each : list.content().elements()) {
                forget(each, why);
                vague.add(each instanceof ListValue || each instanceof Scope ? each : why.replacing(each));
            }
            (list.from < 0 ? new ListValue(list.memory, 0, list.to, true) : list).splice(0, vague.size(), vague);
        } else if (value instanceof Value.Reference reference) {
            Value target = reference.target().get();
            forget(target, why);
            reference
                    .target()
                    .set(
                            target instanceof Scope || target instanceof ListValue || target instanceof Overloads
                                    ? target
                                    : why.replacing(target));
        } else if (value instanceof Scope object && object.role != Scope.Role.NAMESPACE) {
            forgetMembers(object, why);
        } else if (value instanceof Overloads functions) {
            functions.all().stream()
                    .filter(function -> forgotten.add(function.tree()))
                    .forEach(function -> forgetNames(function.tree(), function.scope(), why));
        } else if (value instanceof Value.Choice) {
            value.alternatives().forEach(each -> forget(each, why));
        }
        budget.ascend(1);
    }

    /** Code changes an object that has methods only through the members that it names, itself or in the methods that it calls. */
    private void forgetMembers(Scope object, Unknown why) {
        Set<String> names = object.hasMethods() ? named : null;
        for (Scope part : names == null ? List.of(object) : object.lineage()) {
            for (Map.Entry<String, Slot> member : new LinkedHashMap<>(part.slots).entrySet()) {
                if (names == null || names.contains(member.getKey())) {
                    forget(member.getValue(), why);
                } else {
                    spared.computeIfAbsent(member.getKey(), unused -> new ArrayList<>())
                            .add(member.getValue());
                }
            }
        }
    }

    /** Makes unknown what a function that is not followed could change through an argument. */
    void mayChange(Value value, String function, Tree call) {
        forgetAllOf(
                value,
                new Unknown(
                        function + (function.contains(" ") ? "" : "()") + " may change it, and cannot be followed",
                        call.start()));
    }
}
