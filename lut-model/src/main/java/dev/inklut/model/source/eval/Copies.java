package dev.inklut.model.source.eval;

import java.util.function.UnaryOperator;

/** Copies lists and objects, where a language does so by itself or is asked to. */
record Copies(Semantics semantics, Budget budget, Branches branches) {

    /** A copy, where the language's assignment makes one. */
    Value copied(Value value) {
        boolean isValue = value instanceof ListValue list
                ? list.memory.isValue && !list.isPointer && !list.memory.isLoose
                : value instanceof Scope object
                        && object.role == Scope.Role.OBJECT
                        && semantics.has(LanguageRule.COPIES_STRUCTS);
        return isValue ? copy(value, true) : value;
    }

    /** A copy under the same name. A deep one has its own copies of the arrays and structs in it, but not of what pointers point at. */
    Value copy(Value value, boolean deep) {
        boolean goesOn = deep && !budget.isTooDeep() && budget.spend(1);
        budget.descend(1);
        UnaryOperator<Value> inner =
                part -> goesOn && !(part instanceof ListValue list && list.isPointer) ? copy(part, true) : part;
        Value copy = value;
        if (value instanceof ListValue list) {
            ListValue other =
                    list.like(list.content().elements().stream().map(inner).toList(), branches);
            other.memory.definition = semantics.has(LanguageRule.COPIES_STRUCTS) ? list.memory.definition : null;
            other.memory.end = list.memory.end;
            copy = other;
        } else if (value instanceof Scope object && object.isData()) {
            Scope other = branches.scope(object.role, object.name, null);
            other.bases.addAll(object.bases);
            other.keys.putAll(object.keys);
            other.definition = object.definition;

            object.slots.forEach((name, slot) ->
                    other.add(name, slot.type != null && slot.type.isIndirect() ? slot.get() : inner.apply(slot.get()))
                            .type = slot.type);
            copy = other;
        }
        budget.ascend(1);
        return copy;
    }
}
