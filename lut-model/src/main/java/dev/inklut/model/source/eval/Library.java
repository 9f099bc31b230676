package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The functions of the languages' own libraries; {@link Semantics} says which a language has. A method is a function whose first argument is its object. */
final class Library {
    private static final Set<String> NAMESPACES =
            Set.of(("std Math math struct ustruct Arrays System Array copy bytes bytearray Uint8Array Uint8List Buffer"
                            + " List array micropython cmp mem Vec Box ranges collections E u8 u16 u32 usize")
                    .split(" "));

    /** By themselves these are a driver's own functions, and not the library's. */
    private static final Set<String> METHODS_ONLY =
            Set.of("data begin end set get at add Add push insert clear pop front back slice skip take of from fill"
                    .split(" "));

    private static final Pattern TAKES_CHOICES =
            Pattern.compile("len|size|memcpy(_P)?|pgm_read_\\w+|bytes|bytearray|list|int|min|max|enumerate|iter");

    private final Machine machine;
    private final ListFunctions lists;

    Library(Machine machine) {
        this.machine = machine;
        this.lists = new ListFunctions(machine);
    }

    /** Null if the function is not one of them, or cannot be followed with these arguments. */
    @Nullable
    Value call(String name, Value receiver, List<Argument> arguments, Tree tree) {
        boolean isMethod = receiver instanceof Scope holder
                ? holder.role == Scope.Role.DICTIONARY
                : receiver != TextValue.ABSENT
                        && (receiver instanceof ListValue
                                || receiver instanceof Numeral
                                || receiver instanceof TextValue);
        if (!isMethod
                && receiver != TextValue.ABSENT
                && !(receiver instanceof Unknown unknown && NAMESPACES.contains(unknown.name))) {
            return receiver instanceof Scope object && name.matches("clone|unwrap|into|as_ref|as_mut")
                    ? machine.copies.copy(object, name.equals("clone"))
                    : null;
        }
        if (receiver == TextValue.ABSENT && METHODS_ONLY.contains(name)) {
            return null;
        }
        List<Value> values = new ArrayList<>(isMethod ? List.of(receiver) : List.of());
        arguments.forEach(each -> values.add(each.value()));
        boolean isBuiltIn = machine.semantics.hasBuiltIn(name);
        if (isBuiltIn
                && name.equals("update")
                && receiver instanceof Scope entries
                && arguments.stream().allMatch(each -> !each.keyword().isEmpty() || each.value() instanceof Scope)) {
            arguments.forEach(each -> (each.keyword().isEmpty()
                            ? ((Scope) each.value()).values()
                            : Map.of(each.keyword(), each.value()))
                    .forEach((key, value) ->
                            entries.entry(new TextValue(key, Tree.NONE)).set(value)));
            return TextValue.NULL;
        }
        if (isBuiltIn
                && name.equals("swap")
                && arguments.size() == 2
                && arguments.get(0).scope() != null
                && !(values.get(0) instanceof Value.Reference)) {
            IntStream.range(0, 2)
                    .forEach(side -> machine.assignments
                            .locate(
                                    arguments.get(side).tree(),
                                    requireNonNull(arguments.get(0).scope()))
                            .set(values.get(1 - side)));
            return TextValue.NULL;
        }
        if (isBuiltIn
                && name.equals("dict")
                && arguments.stream().noneMatch(each -> each.keyword().isEmpty())) {
            Scope entries = machine.branches.scope(Scope.Role.DICTIONARY, "", null);
            arguments.forEach(each -> entries.add(each.keyword(), each.value()));
            return entries;
        }
        Value result = isBuiltIn ? call(name, values, tree) : null;
        if (result == null && isMethod) {
            if (!name.matches(
                    "index|count|hex|contains|includes|indexOf|join|toString|decode|startswith|any|all|find")) {
                machine.forgetting.mayChange(receiver, name, tree);
            }
            return new Unknown(name + "() cannot be followed", tree.start);
        }
        return result;
    }

    @Nullable
    Value call(String name, List<Value> arguments, Tree tree) {
        for (int index = 0; index < arguments.size(); index++) {
            int position = index;
            if (arguments.get(index) instanceof Value.Choice choice
                    && (index == 0 || choice.yes() instanceof ListValue)
                    && TAKES_CHOICES.matcher(name).matches()) {
                return machine.branches.split(choice, each -> {
                    List<Value> settled = new ArrayList<>(
                            arguments.stream().map(machine.branches::resolve).toList());
                    settled.set(position, each);
                    return Objects.requireNonNullElse(
                            call(name, settled, tree), new Unknown(name + "() cannot be followed", tree.start));
                });
            }
        }
        Value first = arguments.isEmpty() ? TextValue.ABSENT : arguments.get(0);
        Value second = arguments.size() < 2 ? TextValue.ABSENT : arguments.get(1);
        Value result =
                switch (name) {
                    case "const", "Some", "Ok", "move", "unwrap", "expect", "into", "await", "likely", "unlikely" ->
                        first;
                    case "decorate" ->
                        first instanceof Overloads decorator
                                ? machine.invocations.invoke(decorator, List.of(Argument.of(second)), tree)
                                : second;
                    case "range" ->
                        arguments.size() == 1
                                ? machine.operators.range(Numeral.of(0), first, Numeral.of(1), tree)
                                : machine.operators.range(
                                        first, second, arguments.size() > 2 ? arguments.get(2) : Numeral.of(1), tree);
                    case "pgm_read_byte", "pgm_read_byte_near", "pgm_read_word", "pgm_read_ptr" ->
                        machine.elements.element(first, Numeral.of(0), tree);
                    case "isinstance" -> isInstance(first, second);
                    case "len" ->
                        first instanceof TextValue text && first != TextValue.ABSENT
                                ? Numeral.of(text.text().length())
                                : null;
                    case "fromhex" -> first instanceof TextValue text ? machine.literals.fromHex(text) : null;
                    case "getattr", "setattr" ->
                        first instanceof Scope object && second instanceof TextValue key
                                ? attribute(
                                        object, key, name.startsWith("s") ? arguments.get(arguments.size() - 1) : null)
                                : null;

                    default -> null;
                };
        if (result == null && first instanceof Scope entries && entries.role == Scope.Role.DICTIONARY) {
            result = onDictionary(name, entries, arguments, tree);
        }
        if (result == null && (name.equals("setattr") || name.equals("swap"))) {
            arguments.forEach(each -> machine.forgetting.mayChange(each, name, tree));
            machine.forgetting.lose(
                    tree,
                    machine.callStack.frame().scope,
                    new Unknown(name + "() cannot be followed", tree.start),
                    false);
        }
        result = result == null ? onNumbers(name, arguments, tree) : result;
        return result == null
                ? lists.call(
                        name,
                        first.dereferenced(),
                        arguments.subList(Math.min(1, arguments.size()), arguments.size()),
                        tree)
                : result;
    }

    /** Null where it hangs on which sort of list a list is. */
    private static @Nullable Value isInstance(Value value, Value type) {
        if (value instanceof Scope object && type instanceof Scope named) {
            return Numeral.of(object.lineage().contains(named));
        }
        boolean asksForWhole = type instanceof Unknown builtIn && builtIn.name.equals("int");
        if (value instanceof Numeral number
                && type instanceof Unknown builtIn
                && builtIn.name.matches("int|list|tuple|bytes|bytearray|str")) {
            return Numeral.of(asksForWhole && !number.type.isReal());
        }
        return value instanceof ListValue && asksForWhole ? Numeral.FALSE : null;
    }

    private @Nullable Value attribute(Scope object, TextValue key, @Nullable Value assigned) {
        if (assigned != null) {
            object.entry(key).set(assigned);
        }
        Slot slot = object.find(key.text());
        Value value = slot == null ? null : slot.get();
        return value instanceof Overloads method && object.role == Scope.Role.OBJECT ? method.boundTo(object) : value;
    }

    private @Nullable Value onDictionary(String name, Scope entries, List<Value> arguments, Tree tree) {
        List<Value> keys = requireNonNull(entries.iterated());
        Value key = arguments.size() < 2 ? TextValue.ABSENT : arguments.get(1);
        return switch (name) {
            case "get", "at" ->
                machine.branches.branch(
                        machine.operators.apply("in", key, entries, tree),
                        () -> machine.elements.element(entries, key, tree),
                        () -> arguments.size() > 2 ? arguments.get(2) : TextValue.NULL);
            case "keys", "sorted", "list" -> name.equals("sorted") ? null : ListValue.of(keys, machine.branches);
            case "values" -> ListValue.of(List.copyOf(entries.values().values()), machine.branches);
            case "enumerate" ->
                lists.call(name, ListValue.of(keys, machine.branches), arguments.subList(1, arguments.size()), tree);
            case "items", "entries" ->
                ListValue.of(
                        keys.stream()
                                .<Value>map(each -> ListValue.of(
                                        List.of(each, machine.elements.element(entries, each, tree)), machine.branches))
                                .toList(),
                        machine.branches);
            case "copy", "dict", "deepcopy" ->
                arguments.size() == 1 ? machine.copies.copy(entries, name.startsWith("deep")) : null;
            case "len" -> Numeral.of(keys.size());
            default -> null;
        };
    }

    private @Nullable Value onNumbers(String name, List<Value> arguments, Tree tree) {
        List<Value> given = arguments.size() == 1 && Set.of("min", "max", "sum").contains(name)
                ? arguments.get(0).iterated()
                : arguments;
        if (given == null || given.isEmpty() || !given.stream().allMatch(Numeral.class::isInstance)) {
            return null;
        }
        List<Numeral> numbers = given.stream().map(Numeral.class::cast).toList();
        Numeral result = compute(name, numbers);
        return result == null ? null : Operators.traced(result, numbers, others -> compute(name, others), tree);
    }

    private @Nullable Numeral compute(String name, List<Numeral> numbers) {
        Numeral first = numbers.get(0);
        Numeral last = numbers.get(numbers.size() - 1);
        Comparator<Numeral> order = Comparator.comparingDouble(number -> number.real);
        Semantics semantics = machine.semantics;
        Numeral result =
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "min", "fmin" -> Collections.min(numbers, order);
                    case "max", "fmax" -> Collections.max(numbers, order);
                    case "clamp", "constrain" ->
                        numbers.size() == 3
                                ? numbers.stream().sorted(order).toList().get(1)
                                : null;
                    case "sum" ->
                        numbers.stream()
                                .reduce((one, other) ->
                                        Objects.requireNonNullElse(Arithmetic.apply("+", one, other, semantics), one))
                                .orElseThrow();
                    case "abs", "fabs" ->
                        first.real < 0 ? Arithmetic.apply("-", Numeral.of(0), first, semantics) : first;
                    case "pow" ->
                        numbers.size() == 2
                                ? Arithmetic.apply(
                                        "**",
                                        semantics.has(LanguageRule.PROMOTES) ? first.as(NumberType.DOUBLE) : first,
                                        last,
                                        semantics)
                                : null;
                    case "wrapping_add" -> Arithmetic.apply("+", first, last, semantics);
                    case "wrapping_sub" -> Arithmetic.apply("-", first, last, semantics);
                    case "wrapping_mul" -> Arithmetic.apply("*", first, last, semantics);
                    default -> null;
                };
        return result != null || numbers.size() > 1
                ? result
                : switch (name.toLowerCase(Locale.ROOT)) {
                    case "floor", "floorf" -> whole(Math.floor(first.real), first);
                    case "ceil", "ceilf", "ceiling" -> whole(Math.ceil(first.real), first);
                    case "round", "roundf", "lround", "lroundf" ->
                        whole(semantics.rounded(first.real), name.startsWith("l") ? Numeral.of(0) : first);
                    case "trunc", "toint" -> whole((double) first.whole, first);
                    case "sqrt" -> first.real < 0 ? null : Numeral.ofReal(Math.sqrt(first.real));
                    case "bit", "_bv" -> Arithmetic.apply("<<", Numeral.of(1), first, semantics);
                    case "lowbyte" -> first.as(NumberType.BYTE);
                    case "highbyte" -> Numeral.of(first.whole >> Byte.SIZE).as(NumberType.BYTE);
                    default -> null;
                };
    }

    private Numeral whole(double value, Numeral like) {
        return machine.semantics.has(LanguageRule.ROUNDS_TO_INTEGERS) || !like.type.isReal()
                ? Numeral.of((long) value)
                : Numeral.ofReal(value);
    }
}
