package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The library functions that make, read and change lists. Each gives null where it cannot be followed. */
final class ListFunctions {
    private static final Pattern PACKED = Pattern.compile("(\\d{0,3})([bBhHiI])");

    private final Machine machine;

    ListFunctions(Machine machine) {
        this.machine = machine;
    }

    @Nullable
    Value call(String name, Value first, List<Value> rest, Tree tree) {
        Value made = make(name, first, rest, tree);
        if (made != null || !(first instanceof ListValue list) || list.from < 0) {
            return made;
        }
        Value read = read(name, list, rest, tree);
        return read != null ? read : change(name, list, rest, tree);
    }

    private ListValue of(List<Value> elements) {
        return ListValue.of(elements, machine.branches);
    }

    private static Value at(List<Value> arguments, int index) {
        return index < arguments.size() ? arguments.get(index).dereferenced() : TextValue.ABSENT;
    }

    /** A count among the arguments: a stand-in if it is left out, and -1 if it is not known. */
    private static int count(List<Value> arguments, int index, int otherwise) {
        if (at(arguments, index) instanceof Numeral number) {
            return number.whole > ListValue.LONGEST_MADE ? -1 : (int) Math.max(-1, number.whole);
        }
        return index < arguments.size() ? -1 : otherwise;
    }

    private @Nullable Value make(String name, Value first, List<Value> rest, Tree tree) {
        int size = count(List.of(first), 0, -1);
        return switch (name) {
            case "bytes",
                    "bytearray",
                    "Uint8Array",
                    "toUint8Array",
                    "Uint8List",
                    "alloc",
                    "list",
                    "tuple",
                    "fromList",
                    "from",
                    "to_array",
                    "vec" -> {
                boolean isBytes = !name.matches("list|tuple|from|vec|to_array");
                if (first instanceof TextValue text && !text.literal().is(Kind.NONE)) {
                    yield at(rest, 0) instanceof TextValue form && form.text().equals("hex")
                            ? machine.literals.fromHex(text)
                            : machine.literals.bytes(text);
                }
                if (first instanceof Numeral && !isBytes) {
                    yield first;
                }
                Value made = first instanceof ListValue
                        ? machine.copies.copy(first, false)
                        : filled(first == TextValue.ABSENT ? 0 : size, Numeral.of(0), tree, name + "([ ])");
                if (made instanceof ListValue list) {
                    list.memory.element = isBytes ? NumberType.BYTE : null;
                    list.memory.brackets = name.equals("list") ? "[ ]" : name + "([ ])";
                    list.memory.isReadOnly = name.matches("bytes|tuple");
                }
                yield made;
            }
            case "array" -> first instanceof TextValue ? make("list", at(rest, 0), List.of(), tree) : null;
            case "of" -> of(Stream.concat(Stream.of(first), rest.stream()).toList());
            case "make" -> filled(count(rest, 0, -1), Numeral.of(0), Tree.NONE, "[ ]");
            case "malloc", "calloc" ->
                filled(
                        size * count(rest, 0, 1),
                        name.equals("calloc")
                                ? Numeral.of(0)
                                : new Unknown("it is given its value at run time", tree.start),
                        Tree.NONE,
                        "[ ]");
            case "vector", "filled" ->
                first instanceof ListValue from
                        ? from.upTo(at(rest, 0))
                        : filled(size, rest.isEmpty() ? Numeral.of(0) : rest.get(0), Tree.NONE, "[ ]");
            case "join" ->
                first instanceof ListValue glue && glue.content().size() == 0
                        ? joined(at(rest, 0).iterated())
                        : null;
            case "pack" -> first instanceof TextValue format ? packed(format.text(), rest, tree) : null;
            case "to_bytes" ->
                count(rest, 0, -1) > 0 && count(rest, 0, -1) < 3 && at(rest, 1) instanceof TextValue order
                        ? packed(
                                (order.text().equals("big") ? ">" : "<") + " BH".charAt(count(rest, 0, -1)),
                                List.of(first),
                                tree)
                        : null;
            default -> null;
        };
    }

    private @Nullable Value filled(int size, Value element, Tree tree, String brackets) {
        return size < 0 || size > ListValue.LONGEST_MADE
                ? null
                : of(machine.literals.spelledBy(tree.span(), brackets, Collections.nCopies(size, element)));
    }

    private @Nullable Value joined(@Nullable List<Value> lists) {
        if (lists == null || !lists.stream().allMatch(ListValue.class::isInstance)) {
            return null;
        }
        List<Value> all = lists.stream()
                .flatMap(each -> ((ListValue) each).content().elements().stream())
                .limit(ListValue.LONGEST_MADE + 1L)
                .toList();
        return all.size() > ListValue.LONGEST_MADE ? null : of(all);
    }

    /** Python's {@code struct.pack}, for whole numbers. */
    private @Nullable Value packed(String format, List<Value> numbers, Tree tree) {
        if (!format.matches("[<>!=]?(" + PACKED.pattern() + "){1,50}")) {
            return null;
        }
        List<Value> bytes = new ArrayList<>();
        int next = 0;
        for (MatchResult field : PACKED.matcher(format).results().toList()) {
            int width = 1 << "bhi".indexOf(field.group(2).toLowerCase(Locale.ROOT));
            for (int times = field.group(1).isEmpty() ? 1 : Integer.parseInt(field.group(1));
                    times > 0 && next < numbers.size();
                    times--, next++) {
                for (int part = 0; part < width; part++) {
                    Value shift = Numeral.of(Byte.SIZE * (long) (format.matches("[>!].*") ? width - 1 - part : part));
                    Value shifted =
                            machine.operators.apply(">>", numbers.get(next).travelling(), shift, tree);
                    bytes.add(
                            width == 1
                                    ? numbers.get(next)
                                    : machine.operators.apply("&", shifted, Numeral.of(0xFF), tree));
                }
            }
        }
        return of(bytes);
    }

    private @Nullable Value read(String name, ListValue list, List<Value> rest, Tree tree) {
        int size = list.content().size();
        return switch (name) {
            case "len", "size", "length", "ARRAY_SIZE", "ARRAY_LEN", "_countof" ->
                Numeral.of(size).computedAt(tree, "");
            case "empty", "is_empty" -> Numeral.of(size == 0);
            case "data",
                    "begin",
                    "cbegin",
                    "iter",
                    "into_iter",
                    "as_slice",
                    "as_mut_slice",
                    "as_ref",
                    "as_mut",
                    "memoryview",
                    "AsSpan",
                    "copied",
                    "cloned" -> list.moved(Numeral.of(0));
            case "end", "cend" -> list.moved(Numeral.of(size));
            case "at", "get" -> rest.size() == 1 ? machine.elements.element(list, rest.get(0), tree) : null;
            case "front", "back" ->
                machine.elements.element(list, Numeral.of(name.equals("front") ? 0 : size - 1L), tree);
            case "clone", "Clone", "to_vec", "collect", "toList", "ToArray", "tobytes", "deepcopy" ->
                machine.copies.copy(list, name.equals("deepcopy"));
            case "copy" -> rest.isEmpty() ? machine.copies.copy(list, false) : null;
            case "slice", "sublist", "subarray", "copyOfRange", "skip", "take", "copyOf" -> part(name, list, rest);
            case "concat" ->
                joined(Stream.concat(Stream.of(list), rest.stream()).toList());
            case "reversed", "rev" -> each(size, index -> list.content().get(size - 1 - index));
            case "iter_mut" ->
                each(size, index -> new Value.Reference(machine.elements.at(list, Numeral.of(index), tree)));
            case "enumerate", "entries" ->
                count(rest, 0, 0) < 0
                        ? null
                        : each(
                                size,
                                index -> of(List.of(
                                        Numeral.of((long) index + count(rest, 0, 0)),
                                        list.content().get(index))));
            case "zip" ->
                rest.size() == 1 && at(rest, 0) instanceof ListValue other
                        ? each(
                                Math.min(size, other.content().size()),
                                index -> of(List.of(
                                        list.content().get(index),
                                        other.content().get(index))))
                        : null;
            case "map", "forEach", "for_each" ->
                at(rest, 0) instanceof Overloads function
                        ? each(
                                size,
                                index -> machine.invocations.invoke(
                                        function,
                                        Stream.of(list.content().get(index), Numeral.of(index))
                                                .limit(machine.semantics.has(LanguageRule.MAP_PASSES_INDEX) ? 2 : 1)
                                                .map(Argument::of)
                                                .toList(),
                                        tree))
                        : null;
            default -> null;
        };
    }

    private @Nullable Value part(String name, ListValue list, List<Value> rest) {
        int size = list.content().size();
        boolean fromStart = name.equals("take") || name.equals("copyOf");
        int from = fromStart ? 0 : count(rest, 0, 0);
        int to = count(rest, fromStart ? 0 : 1, size);
        if (from < 0 || to < from || (to > size && name.startsWith("copy"))) {
            return null;
        }
        ListValue part = list.view(Math.min(size, from), Math.min(size, to));
        return name.equals("subarray") ? part : list.like(part.content().elements(), machine.branches);
    }

    private Value each(int size, IntFunction<Value> element) {
        return of(IntStream.range(0, size).mapToObj(element).toList());
    }

    private @Nullable Value change(String name, ListValue list, List<Value> rest, Tree tree) {
        int size = list.content().size();
        Value other = at(rest, 0);
        return switch (name) {
            case "append", "push", "push_back", "add", "Add" ->
                machine.elements.put(
                        machine.semantics.has(LanguageRule.APPEND_COPIES)
                                ? list.like(list.content().elements(), machine.branches)
                                : list,
                        size,
                        size,
                        rest);
            case "extend", "extend_from_slice", "addAll", "AddRange" ->
                machine.elements.put(list, size, size, other.iterated());
            case "insert" ->
                rest.size() == 2
                        ? machine.elements.put(list, Math.min(size, count(rest, 0, -1)), 0, rest.subList(1, 2))
                        : null;
            case "clear" -> machine.elements.put(list, 0, size, List.of());
            case "pop", "pop_back" -> {
                int index = count(rest, 0, size - 1);
                Value taken = index < 0 || index >= size ? null : list.content().get(index);
                yield taken == null || machine.elements.put(list, index, index + 1, List.of()) == null ? null : taken;
            }
            case "reverse" -> rest.isEmpty() ? overwrite(list, read("rev", list, rest, tree), size) : null;
            case "memcpy", "memcpy_P", "memmove" -> overwrite(list, other, elementsIn(list, count(rest, 1, -1)));
            case "copy_from_slice", "clone_from_slice", "set" ->
                other instanceof ListValue source && count(rest, 1, 0) >= 0
                        ? overwrite(
                                list.view(count(rest, 1, 0), size),
                                source,
                                source.content().size())
                        : null;
            case "copy" -> {
                ListValue source = rest.size() == 2 ? list.upTo(other) : null;
                if (source != null) {
                    yield overwrite(at(rest, 1), source, source.content().size());
                }
                yield rest.size() == 1
                                && other instanceof ListValue from
                                && machine.semantics.has(LanguageRule.COPIES_ARRAYS)
                        ? overwrite(list, from, Math.min(size, from.content().size()))
                        : null;
            }
            case "copy_n" -> overwrite(at(rest, 1), list, count(rest, 0, -1));
            case "arraycopy", "Copy" ->
                rest.size() == 4 && at(rest, 1) instanceof ListValue target
                        ? overwrite(target.moved(at(rest, 2)), list.moved(other), count(rest, 3, -1))
                        : null;
            case "memset" ->
                fill(
                        list,
                        other,
                        list.memory.element == null || list.memory.element.bits() == Byte.SIZE
                                ? count(rest, 1, -1)
                                : -1);
            case "fill_n" -> fill(list, at(rest, 1), count(rest, 0, -1));
            case "fill" -> {
                ListValue range = rest.size() == 1 ? list : list.upTo(other);
                yield range == null
                        ? null
                        : fill(range, at(rest, rest.size() - 1), range.content().size());
            }
            default -> null;
        };
    }

    private static int elementsIn(ListValue list, int bytes) {
        return bytes < 0 || list.memory.element == null
                ? bytes
                : bytes / Math.max(1, list.memory.element.bits() / Byte.SIZE);
    }

    private @Nullable Value fill(ListValue list, Value element, int count) {
        return overwrite(list, filled(count, element, Tree.NONE, "[ ]"), count);
    }

    private @Nullable Value overwrite(Value target, @Nullable Value source, int count) {
        List<Value> elements = source == null ? null : source.iterated();
        boolean fits = target instanceof ListValue list
                && elements != null
                && count >= 0
                && count <= Math.min(elements.size(), list.content().size())
                && elements.stream().noneMatch(each -> each instanceof ListValue || each instanceof Scope);

        return fits
                ? machine.elements.put(
                        (ListValue) target, 0, count, requireNonNull(elements).subList(0, count))
                : null;
    }
}
