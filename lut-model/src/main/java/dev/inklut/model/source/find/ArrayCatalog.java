package dev.inklut.model.source.find;

import dev.inklut.model.command.Datum;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Scope;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Value;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arrays that a program defines, and which of them a sent byte comes from. */
final class ArrayCatalog {
    private static final int MAX_DEPTH = 5;

    /** The arrays of numbers. */
    final List<NamedArray> flat = new ArrayList<>();

    /** The arrays of arrays of one length, each as its rows. */
    final List<List<NamedArray>> grids = new ArrayList<>();

    private final Map<Object, NamedArray> index = new HashMap<>();

    /** By the node that defines each. */
    private final IdentityHashMap<Tree, NamedArray> wholes = new IdentityHashMap<>();

    ArrayCatalog(Collection<Definition> definitions) {
        for (Definition each : definitions) {
            visit(each.name, each, each.value, 0);
        }
    }

    Stream<NamedArray> all() {
        return Stream.concat(flat.stream(), grids.stream().flatMap(List::stream));
    }

    private void visit(String name, Definition definition, Value value, int depth) {
        Definition own = Definition.of(value);
        if (depth > MAX_DEPTH || (own != null && own.tree != definition.tree)) {
            return;
        }
        if (value instanceof Scope struct) {
            struct.values().values().forEach(member -> visit(name, definition, member, depth + 1));
        } else if (value instanceof ListValue list) {
            ListValue.Content content = list.content();
            List<Value> elements = content.elements();
            if (elements.stream().noneMatch(each -> each instanceof ListValue || each instanceof Scope)) {
                NamedArray array = register(name, definition, content, depth == 0);
                flat.addAll(array == null ? List.of() : List.of(array));
            } else if (!isGrid(name, definition, elements)) {
                boolean isStruct = elements.stream().anyMatch(Numeral.class::isInstance);
                for (int row = 0; row < elements.size(); row++) {
                    visit(isStruct ? name : name + "[" + row + "]", definition, elements.get(row), depth + 1);
                }
            }
        }
    }

    private boolean isGrid(String name, Definition definition, List<Value> elements) {
        List<ListValue.Content> rows = new ArrayList<>();
        for (Value each : elements) {
            if (!(each instanceof ListValue row)
                    || row.memory.definition != null
                    || row.content().all().stream()
                            .anyMatch(item -> item instanceof ListValue || item instanceof Scope)) {
                return false;
            }
            rows.add(row.content());
        }
        List<NamedArray> grid = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            NamedArray array =
                    register(rows.size() == 1 ? name : name + "[" + row + "]", definition, rows.get(row), false);
            grid.addAll(array == null ? List.of() : List.of(array));
        }
        return grid.isEmpty() || grids.add(grid);
    }

    /** A function's own copy of a table is no further table, and neither is a part of one under another name. */
    private @Nullable NamedArray register(
            String name, Definition definition, ListValue.Content content, boolean isWhole) {
        NamedArray array = new NamedArray(name, definition, content);
        long within = array.bytes.stream()
                .filter(each -> definition.tree.span().contains(each.offset()))
                .count();
        boolean isCopy = 2 * within < array.bytes.size()
                && array.bytes.stream().anyMatch(each -> index.containsKey(each.origin.place()));
        if (array.bytes.isEmpty()
                || index.containsKey(content.memory())
                || (isCopy && (!definition.isLasting || isAsWritten(array.bytes)))) {
            return null;
        }
        index.put(content.memory(), array);
        if (isWhole) {
            wholes.put(definition.tree, array);
        }
        for (SourceByte each : array.bytes.subList(0, Math.min(array.bytes.size(), ListValue.LONGEST_MADE))) {
            if (each.isWritten()) {
                index.putIfAbsent(each.origin.place(), array);
            }
        }
        return array;
    }

    /** Whether some bytes are those of one array, in their order and unchanged. */
    boolean isAsWritten(List<SourceByte> bytes) {
        NamedArray array = index.get(bytes.get(0).origin.place());
        int from = 0;
        while (array != null && !array.bytes.get(from).isSame(bytes.get(0))) {
            from++;
        }
        for (int at = 0; array != null && at < bytes.size() && from + at < array.bytes.size(); at++) {
            SourceByte written = array.bytes.get(from + at);
            if (bytes.get(at).unknown != null
                    || written.origin.place() != bytes.get(at).origin.place()
                    || written.value() != bytes.get(at).value()) {
                return false;
            }
        }
        return array != null && from + bytes.stream().filter(Datum::isGiven).count() <= array.bytes.size();
    }

    /** The array that most of some bytes are read from, or else written in. */
    @Nullable
    NamedArray of(List<SourceByte> bytes) {
        Map<NamedArray, Integer> votes = new LinkedHashMap<>();
        for (SourceByte each : bytes) {
            ListValue.Memory memory =
                    each.number == null || each.number.home == null ? null : each.number.home.memory();
            NamedArray array = index.get(memory);
            array = array == null && memory != null && memory.definition != null
                    ? wholes.get(memory.definition.tree)
                    : array;
            array = array == null ? index.get(each.origin.place()) : array;
            if (array != null) {
                votes.merge(array, 1, Integer::sum);
            }
        }
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }
}
