package dev.inklut.model.source.eval;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The built-in functions that change lists. Each gives null where it cannot be followed. */
record ListChanging(Branches branches, Elements elements) {

    @Nullable
    Value call(BuiltIn.Change function, ListValue list, BuiltInCall call) {
        int size = list.content().size();
        List<Value> rest = call.rest();
        Value other = call.at(0);
        return switch (function) {
            case APPEND -> elements.put(list, size, size, rest);
            case APPEND_TO_COPY -> elements.put(list.like(list.content().elements(), branches), size, size, rest);
            case EXTEND -> elements.put(list, size, size, other.iterated());
            case INSERT ->
                rest.size() == 2 ? elements.put(list, Math.min(size, call.count(0)), 0, rest.subList(1, 2)) : null;
            case CLEAR -> elements.put(list, 0, size, List.of());
            case POP -> pop(list, call.count(0, size - 1));
            case REVERSE ->
                overwrite(
                        list,
                        IntStream.range(0, size)
                                .mapToObj(index -> list.content().get(size - 1 - index))
                                .toList(),
                        size);
            case MEMCPY ->
                overwrite(list, other.iterated(), call.count(1) < 0 ? -1 : call.count(1) / elementBytes(list));
            case MEMSET -> elementBytes(list) == 1 ? fill(list, other, call.count(1)) : null;
            case COPY_FROM -> call.count(1, 0) < 0 ? null : copyAll(other, list.view(call.count(1, 0), size));
            case COPY_WHAT_FITS ->
                other instanceof ListValue from
                        ? overwrite(
                                list,
                                from.iterated(),
                                Math.min(size, from.content().size()))
                        : null;
            case COPY_RANGE -> copyAll(list.upTo(other), call.at(1));
            case COPY_COUNT -> overwrite(call.at(1), list.iterated(), call.count(0));
            case COPY_BETWEEN_INDICES ->
                rest.size() == 4 && call.at(1) instanceof ListValue target
                        ? overwrite(target.moved(call.at(2)), list.moved(other).iterated(), call.count(3))
                        : null;
            case FILL -> rest.size() == 1 ? fill(list, other, size) : null;
            case FILL_RANGE -> {
                ListValue range = list.upTo(other);
                yield range == null
                        ? null
                        : fill(range, call.at(1), range.content().size());
            }
            case FILL_COUNT -> fill(list, call.at(1), call.count(0));
        };
    }

    private @Nullable Value pop(ListValue list, int index) {
        Value taken = index < 0 || index >= list.content().size()
                ? null
                : list.content().get(index);
        return taken == null || elements.put(list, index, index + 1, List.of()) == null ? null : taken;
    }

    private static int elementBytes(ListValue list) {
        return list.memory.element == null ? 1 : Math.max(1, list.memory.element.bits() / Byte.SIZE);
    }

    private @Nullable Value fill(ListValue list, Value element, int count) {
        return count < 0 ? null : overwrite(list, Collections.nCopies(count, element.travelling()), count);
    }

    private @Nullable Value copyAll(@Nullable Value source, Value target) {
        List<Value> values = source == null ? null : source.iterated();
        return values == null ? null : overwrite(target, values, values.size());
    }

    private @Nullable Value overwrite(Value target, @Nullable List<Value> values, int count) {
        if (!(target instanceof ListValue list) || values == null || count < 0) {
            return null;
        }
        boolean fits = count <= Math.min(values.size(), list.content().size())
                && values.stream().noneMatch(each -> each instanceof ListValue || each instanceof Scope);
        return fits ? elements.put(list, 0, count, values.subList(0, count)) : null;
    }
}
