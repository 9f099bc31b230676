package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Tree;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the variable that a name stands for, and makes those that the source uses without declaring them. */
final class Variables {

    private final Scope undeclared;

    private final Semantics semantics;
    private final Branches branches;

    Variables(Semantics semantics, Branches branches) {
        this.semantics = semantics;
        this.branches = branches;
        this.undeclared = branches.scope(Scope.Role.OBJECT, "", null);
    }

    /** The variable of a name, as seen from a scope. */
    @Nullable
    Slot lookUp(String name, Scope from) {
        boolean inMethod = false;
        for (Scope scope = from; scope != null; scope = scope.parent) {
            boolean isClass = scope.role == Scope.Role.CLASS;
            boolean isHidden = isClass && inMethod && !semantics.has(LanguageRule.IMPLICIT_THIS);
            Slot slot = isHidden ? null : scope.find(name);
            slot = slot == null && isClass && !isHidden && from.object() instanceof Scope self ? self.own(name) : slot;
            if (slot != null) {
                return slot;
            }
            inMethod |= scope.role == Scope.Role.FUNCTION && !scope.name.isEmpty();
        }
        return undeclared.own(name);
    }

    /** A variable that the source uses and does not declare. */
    Slot implied(Scope scope, Tree name) {
        Slot slot =
                scope.slots.computeIfAbsent(name.name(), unused -> new Slot(TextValue.ABSENT, scope.born, branches));
        slot.value =
                new Unknown(name.name() + " is not a constant that this file defines", name.start()).named(name.name());
        return slot;
    }

    Slot variable(Tree name, Scope scope) {
        Slot slot = lookUp(name.name(), scope);
        return slot == null ? implied(undeclared, name) : slot;
    }

    boolean isUndeclared(@Nullable Slot slot, String name) {
        return slot == undeclared.own(name);
    }

    /** The variable that an assignment makes, where it is also a declaration. */
    Slot local(String name, Scope scope, Tree assignment) {
        Slot slot = semantics.has(LanguageRule.FUNCTION_SCOPES) ? scope.slots.get(name) : null;
        slot = slot == null ? scope.add(name, TextValue.ABSENT) : slot;
        slot.isConstant |= scope.role == Scope.Role.NAMESPACE || scope.role == Scope.Role.CLASS;
        if (assignment instanceof Assign hinted && hinted.isAnnotated() && scope.role == Scope.Role.CLASS) {
            scope.fields.add(assignment);
        }
        return slot;
    }

    /** Has a name in a function stand for the variable further out, also where it is assigned to. */
    void shareOuter(String name, Scope scope) {
        Slot outer = lookUp(name, Objects.requireNonNullElse(scope.parent, scope));
        scope.slots.put(
                name,
                outer == null
                        ? requireNonNull(scope.enclosing(Scope.Role.NAMESPACE)).add(name, TextValue.ABSENT)
                        : outer);
    }
}
