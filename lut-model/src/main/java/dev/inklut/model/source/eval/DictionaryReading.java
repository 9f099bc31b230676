package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-in functions that read dictionaries. Each gives null where it cannot be followed. */
final class DictionaryReading {

    private final Machine machine;

    DictionaryReading(Machine machine) {
        this.machine = machine;
    }

    @Nullable
    Value call(BuiltIn.LookUp function, Scope entries, BuiltInCall call) {
        List<Value> keys = requireNonNull(entries.iterated());
        Tree tree = call.tree();
        return switch (function) {
            case GET ->
                machine.branches.branch(
                        machine.operators.apply("in", call.at(0), entries, tree),
                        () -> machine.elements.element(entries, call.at(0), tree),
                        () -> call.rest().size() > 1 ? call.rest().get(1) : TextValue.NULL);
            case KEYS -> ListValue.of(keys, machine.branches);
            case VALUES -> ListValue.of(List.copyOf(entries.values().values()), machine.branches);
            case ENTRIES ->
                ListValue.of(
                        keys.stream()
                                .<Value>map(key -> ListValue.of(
                                        List.of(key, machine.elements.element(entries, key, tree)), machine.branches))
                                .toList(),
                        machine.branches);
            case ENUMERATED_KEYS ->
                machine.listReading.call(BuiltIn.Read.ENUMERATED, ListValue.of(keys, machine.branches), call);
            case SIZE -> Numeral.of(keys.size());
            case COPY, DEEP_COPY ->
                call.rest().isEmpty() ? machine.copies.copy(entries, function == BuiltIn.LookUp.DEEP_COPY) : null;
        };
    }
}
