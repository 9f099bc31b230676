package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-in functions that read dictionaries. Each gives null where it cannot be followed. */
record DictionaryReading(
        Branches branches, Copies copies, Operators operators, Elements elements, ListReading listReading) {

    @Nullable
    Value call(BuiltIn.LookUp function, Scope entries, BuiltInCall call) {
        List<Value> keys = requireNonNull(entries.iterated());
        Tree tree = call.tree();
        return switch (function) {
            case GET ->
                branches.branch(
                        operators.apply("in", call.at(0), entries, tree),
                        () -> elements.element(entries, call.at(0), tree),
                        () -> call.rest().size() > 1 ? call.rest().get(1) : TextValue.NULL);
            case KEYS -> ListValue.of(keys, branches);
            case VALUES -> ListValue.of(List.copyOf(entries.values().values()), branches);
            case ENTRIES ->
                ListValue.of(
                        keys.stream()
                                .<Value>map(key ->
                                        ListValue.of(List.of(key, elements.element(entries, key, tree)), branches))
                                .toList(),
                        branches);
            case ENUMERATED_KEYS -> listReading.call(BuiltIn.Read.ENUMERATED, ListValue.of(keys, branches), call);
            case SIZE -> Numeral.of(keys.size());
            case COPY, DEEP_COPY ->
                call.rest().isEmpty() ? copies.copy(entries, function == BuiltIn.LookUp.DEEP_COPY) : null;
        };
    }
}
