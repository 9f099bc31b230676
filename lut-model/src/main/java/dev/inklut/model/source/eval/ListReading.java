package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The built-in functions that read lists. Each gives null where it cannot be followed. */
record ListReading(Branches branches, Caller caller, Copies copies, Elements elements) {

    @Nullable
    Value call(BuiltIn.Read function, ListValue list, BuiltInCall call) {
        ListValue.Content content = list.content();
        int size = content.size();
        Tree tree = call.tree();
        return switch (function) {
            case LENGTH -> Numeral.of(size).computedAt(tree, "");
            case IS_EMPTY -> Numeral.of(size == 0);
            case START -> call.rest().isEmpty() ? list.moved(Numeral.of(0)) : null;
            case END -> list.moved(Numeral.of(size));
            case ELEMENT ->
                call.rest().size() == 1 ? elements.element(list, call.rest().get(0), tree) : null;
            case FIRST -> elements.element(list, Numeral.of(0), tree);
            case LAST -> elements.element(list, Numeral.of(size - 1L), tree);
            case COPY, DEEP_COPY ->
                call.rest().isEmpty() ? copies.copy(list, function == BuiltIn.Read.DEEP_COPY) : null;
            case PART -> copyOf(part(list, call.count(0, 0), call.count(1, size)));
            case PADDED_PART -> call.count(1) > size ? null : copyOf(part(list, call.count(0), call.count(1)));
            case SHARED_PART -> part(list, call.count(0, 0), call.count(1, size));
            case PREFIX -> copyOf(part(list, 0, call.count(0)));
            case PADDED_PREFIX -> call.count(0) > size ? null : copyOf(part(list, 0, call.count(0)));
            case CONCATENATED -> ListValue.joined(call.all(), branches);
            case FLATTENED -> ListValue.joined(content.all(), branches);
            case REVERSED -> each(size, index -> content.get(size - 1 - index));
            case REFERENCES -> each(size, index -> new Value.Reference(elements.at(list, Numeral.of(index), tree)));
            case ENUMERATED ->
                call.count(0, 0) < 0
                        ? null
                        : each(size, index -> pair(Numeral.of((long) index + call.count(0, 0)), content.get(index)));
            case ZIPPED ->
                call.rest().size() == 1 && call.at(0) instanceof ListValue other
                        ? each(
                                Math.min(size, other.content().size()),
                                index ->
                                        pair(content.get(index), other.content().get(index)))
                        : null;
            case MAPPED, MAPPED_WITH_INDEX -> mapped(list, function == BuiltIn.Read.MAPPED_WITH_INDEX, call);
        };
    }

    private @Nullable Value mapped(ListValue list, boolean passesIndex, BuiltInCall call) {
        if (!(call.at(0) instanceof Overloads function)) {
            return null;
        }
        return each(list.content().size(), index -> {
            Argument element = Argument.of(elements.element(list, Numeral.of(index), call.tree()));
            return caller.invoke(
                    function,
                    passesIndex ? List.of(element, Argument.of(Numeral.of(index))) : List.of(element),
                    call.tree());
        });
    }

    private static @Nullable ListValue part(ListValue list, int from, int to) {
        int size = list.content().size();
        return from < 0 || to < from ? null : list.view(Math.min(size, from), Math.min(size, to));
    }

    private @Nullable Value copyOf(@Nullable ListValue part) {
        return part == null ? null : part.like(part.content().elements(), branches);
    }

    private Value pair(Value first, Value second) {
        return ListValue.of(List.of(first, second), branches);
    }

    private Value each(int size, IntFunction<Value> element) {
        return ListValue.of(IntStream.range(0, size).mapToObj(element).toList(), branches);
    }
}
