package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Works out what types mean, and converts values to them: numbers wrap, short arrays are padded, and values are copied. */
final class Conversions {
    private static final Set<String> VALUE_LISTS = Set.of("array", "vector", "Vec", "to_array");
    private static final Set<String> SHARED_LISTS = Set.of("initializer_list", "span", "List", "Span", "ReadOnlySpan");

    private final Machine machine;
    private final Map<String, DeclaredType> builtIn = new HashMap<>();

    Conversions(Machine machine) {
        this.machine = machine;
    }

    DeclaredType resolve(Tree tree, Scope scope) {
        if (machine.budget.isTooDeep() || tree.is(Kind.NONE)) {
            return DeclaredType.ANY;
        }
        machine.budget.descend(1);
        try {
            if (tree.is(Kind.POINTER_TYPE)) {
                return DeclaredType.of(
                        tree.text.equals("&") ? DeclaredType.Form.REFERENCE : DeclaredType.Form.POINTER,
                        resolve(tree.part(0), scope));
            }
            if (tree.is(Kind.ARRAY_TYPE)) {
                return array(
                        machine.semantics.has(LanguageRule.COPIES_ARRAYS) && !tree.text.equals("slice"),
                        tree.part(0),
                        tree.part(1),
                        scope);
            }
            Tree name = tree.is(Kind.TYPE) ? tree.part(0) : tree;
            Slot declared = name.is(Kind.NAME) ? machine.variables.lookUp(name.text, scope) : null;
            boolean isOwn = name.is(Kind.MEMBER)
                    || name.text.equals("Self")
                    || (declared != null && (declared.pending != null || declared.value instanceof Scope));
            if (isOwn && machine.evaluate(tree, scope) instanceof Scope named && named.role == Scope.Role.CLASS) {
                return of(named);
            }
            if (tree.is(Kind.TYPE) && (VALUE_LISTS.contains(tree.text) || SHARED_LISTS.contains(tree.text))) {
                return array(VALUE_LISTS.contains(tree.text), tree.part(1), tree.part(2), scope);
            }
            if (tree.text.equals("map") || tree.text.equals("unordered_map")) {
                return DeclaredType.of(DeclaredType.Form.MAP, resolve(tree.part(tree.parts.size() - 1), scope));
            }
            return builtIn.computeIfAbsent(tree.text, word -> {
                NumberType number = NumberType.named(word, machine.semantics);
                return number == null
                        ? DeclaredType.ANY
                        : new DeclaredType(DeclaredType.Form.NUMBER, number, null, null, Tree.NONE, -1);
            });
        } finally {
            machine.budget.ascend(1);
        }
    }

    DeclaredType of(Scope named) {
        if (named.tree.is(Kind.ALIAS)) {
            return resolve(named.tree.part(0), requireNonNull(named.parent)).called(named);
        }
        NumberType number = named.tree.is(Kind.ENUM) ? NumberType.INT.called(named.name) : null;
        return new DeclaredType(
                number == null ? DeclaredType.Form.CLASS : DeclaredType.Form.NUMBER,
                number,
                named,
                null,
                Tree.NONE,
                -1);
    }

    /** A size that is left open, or defined in another file, is -1: the initializer then gives the length. */
    private DeclaredType array(boolean isValue, Tree element, Tree size, Scope scope) {
        int length = machine.evaluate(size, scope) instanceof Numeral known
                ? (int) Math.max(-1, Math.min(Integer.MAX_VALUE, known.whole))
                : -1;
        return new DeclaredType(
                isValue ? DeclaredType.Form.VALUE_ARRAY : DeclaredType.Form.ARRAY,
                null,
                null,
                resolve(element, scope),
                size,
                length);
    }

    /** An explicit conversion. A literal stays the place of its number, and a wider expression becomes it. */
    Value cast(Value value, DeclaredType type, Tree tree) {
        NumberType bytes = type.inner().number();
        if (type.form() == DeclaredType.Form.POINTER
                && value instanceof ListValue list
                && list.memory.element != null
                && !tree.part(0).has("const")
                && (type.inner().named() != null || (bytes != null && bytes.bits() > list.memory.element.bits()))) {
            machine.forgetting.mayChange(list, "a cast of its pointer", tree);
            return new Unknown("how its bytes lie in memory cannot be followed", tree.start);
        }
        if (type.form() == DeclaredType.Form.POINTER && bytes != null && bytes.bits() == Byte.SIZE) {
            Value target = value.dereferenced();
            List<Value> flat = new ArrayList<>();
            boolean isComposite = target instanceof Scope
                    || (target instanceof ListValue list
                            && !list.content().all().stream().allMatch(Conversions::isByte));
            if (isComposite) {
                return flatten(target, flat)
                        ? ListValue.of(flat, machine.branches)
                        : new Unknown("how its bytes lie in memory cannot be followed", tree.start);
            }
        }
        return machine.branches.split(convert(value, type, tree), result -> {
            if (!(result instanceof Numeral number)
                    || !tree.span().contains(number.origin.site().span.start())) {
                return result;
            }
            Site site = number.origin.site();
            if (site.style == Site.Style.LITERAL && number.type.bits() == Byte.SIZE) {
                return number.from(Origin.at(new Site(site.span, Site.Style.CAST_LITERAL), 0, number.origin.written()));
            }
            return site.style == Site.Style.COMPUTED && number.origin.via() == null
                    ? number.computedAt(tree, number.origin.name())
                    : number;
        });
    }

    private static boolean isByte(Value value) {
        return value instanceof Numeral number
                ? number.type.bits() <= Byte.SIZE
                : !(value instanceof ListValue || value instanceof Scope);
    }

    private boolean flatten(Value value, List<Value> into) {
        List<Value> parts =
                value instanceof Scope struct ? List.copyOf(struct.values().values()) : value.iterated();
        if (parts == null) {
            return into.add(value) && isByte(value);
        }
        return machine.budget.spend(1)
                && into.size() < ListValue.LONGEST_MADE
                && !(value instanceof ListValue list && list.isPointer && !into.isEmpty())
                && parts.stream().allMatch(part -> flatten(part, into));
    }

    /** The size of a type or a value in bytes, where that does not hang on the machine. */
    Value sizeOf(Tree operand, Scope scope, Tree tree) {
        DeclaredType type = operand.is(Kind.TYPE) || operand.is(Kind.NAME) ? resolve(operand, scope) : DeclaredType.ANY;
        Value value = type.isAny() ? machine.evaluate(operand, scope) : initial(type, true, tree);
        List<Value> parts = new ArrayList<>();
        long size = 0;
        for (parts.add(value); !parts.isEmpty() && size < Integer.MAX_VALUE && machine.budget.spend(1); ) {
            Value part = parts.remove(parts.size() - 1);
            if (part instanceof ListValue list
                    && !list.isPointer
                    && (list.memory.element != null
                            || list.content().all().stream().allMatch(Numeral.class::isInstance))) {
                size += (long) list.content().size()
                        * Math.max(
                                1,
                                Objects.requireNonNullElse(list.memory.element, NumberType.BYTE)
                                                .bits()
                                        / Byte.SIZE);
            } else if (part instanceof ListValue list && !list.isPointer) {
                parts.addAll(list.content().all());
            } else if (part instanceof Numeral number) {
                size += Math.max(1, number.type.bits() / Byte.SIZE);
            } else if (part instanceof Scope struct && struct.isData()) {
                parts.addAll(struct.values().values());
            } else if (part instanceof ListValue || (part instanceof TextValue && part != value)) {
                size += Long.BYTES;
            } else {
                return new Unknown("the size of this is not known", tree.start);
            }
        }
        return value instanceof ListValue list && list.isPointer
                ? new Unknown("the size of a pointer depends on the machine", tree.start)
                : Numeral.of(size).computedAt(tree, "");
    }

    /** What a variable of a type holds before it is given anything. */
    Value initial(DeclaredType type, boolean zeroed, Tree tree) {
        Unknown unset = new Unknown(
                        (tree.text.isEmpty() ? "it" : tree.text) + " is given its value at run time", tree.start)
                .named(tree.text);
        if (type.number() != null) {
            return zeroed ? Numeral.of(0).as(type.number()) : unset;
        }
        if (type.isArray()
                && (type.length() >= 0 || type.size().is(Kind.NONE))
                && (type.length() >= 0 || zeroed)
                && type.length() <= ListValue.LONGEST_MADE) {
            List<Value> elements = new ArrayList<>();
            while (elements.size() < type.length() && machine.budget.spend(1)) {
                elements.add(
                        type.inner().number() == null || zeroed
                                ? initial(type.inner(), zeroed, tree)
                                : new Unknown(unset.reason, tree.start));
            }
            return typed(ListValue.of(elements, machine.branches), type);
        }
        boolean isStruct = type.form() == DeclaredType.Form.CLASS && machine.semantics.has(LanguageRule.COPIES_STRUCTS);
        return isStruct ? machine.construction.create(requireNonNull(type.named()), List.of(), zeroed, tree) : unset;
    }

    private static ListValue typed(ListValue list, DeclaredType type) {
        list.memory.element = type.inner().number();
        list.memory.isValue = type.form() == DeclaredType.Form.VALUE_ARRAY;
        list.memory.type = type.named();
        return list;
    }

    Value convert(Value value, DeclaredType type, Tree tree) {
        if (value instanceof Value.Choice) {
            return machine.branches.split(value, each -> convert(each, type, tree));
        }
        if (value instanceof Numeral number && type.form() != DeclaredType.Form.CLASS) {
            return type.number() == null ? number : number.as(type.number());
        }
        ListValue loose = value instanceof ListValue list && list.memory.isLoose ? list : null;
        Scope keyed =
                value instanceof Scope entries && entries.role == Scope.Role.DICTIONARY && !entries.tree.is(Kind.NONE)
                        ? entries
                        : null;
        return switch (type.form()) {
            case NUMBER ->
                loose == null
                        ? value
                        : convert(
                                loose.content().size() == 0
                                        ? Numeral.of(0)
                                        : loose.content().all().get(0),
                                type,
                                tree);
            case POINTER, REFERENCE ->
                pointer(
                        loose != null && type.inner().number() == null ? convert(value, type.inner(), tree) : value,
                        type);
            case ARRAY, VALUE_ARRAY -> {
                if (value instanceof TextValue text
                        && text.literal().is(Kind.STRING)
                        && type.inner().number() != null) {
                    yield convert(machine.literals.bytes(text), type, tree);
                }
                yield loose == null && keyed == null
                        ? copied(value)
                        : new ArrayInitializer(machine, type, tree).of(value);
            }
            case MAP -> machine.library.map(value, type.inner(), tree);
            case CLASS -> {
                boolean constructs = loose != null
                        || keyed != null
                        || (value instanceof Numeral && machine.semantics.has(LanguageRule.COPIES_STRUCTS));
                yield constructs
                        ? machine.construction.fromLiteral(requireNonNull(type.named()), value, tree)
                        : copied(value);
            }
            case ANY -> copied(value);
        };
    }

    private Value pointer(Value value, DeclaredType type) {
        if (value instanceof Unknown && type.inner().form() == DeclaredType.Form.CLASS) {
            return machine.construction.specimens.getOrDefault(type.inner().named(), value);
        }
        return value instanceof ListValue list && type.form() == DeclaredType.Form.POINTER && !list.isPointer
                ? list.moved(Numeral.of(0))
                : value;
    }

    /** A copy, where the language's assignment makes one. */
    Value copied(Value value) {
        boolean isValue = value instanceof ListValue list
                ? list.memory.isValue && !list.isPointer && !list.memory.isLoose
                : value instanceof Scope object
                        && object.role == Scope.Role.OBJECT
                        && machine.semantics.has(LanguageRule.COPIES_STRUCTS);
        return isValue ? copy(value, true) : value;
    }

    /** A copy under the same name. A deep one has its own copies of the arrays and structs in it, but not of what pointers point at. */
    Value copy(Value value, boolean deep) {
        boolean goesOn = deep && !machine.budget.isTooDeep() && machine.budget.spend(1);
        machine.budget.descend(1);
        UnaryOperator<Value> inner =
                part -> goesOn && !(part instanceof ListValue list && list.isPointer) ? copy(part, true) : part;
        Value copy = value;
        if (value instanceof ListValue list) {
            ListValue other =
                    list.like(list.content().elements().stream().map(inner).toList(), machine.branches);
            other.memory.definition =
                    machine.semantics.has(LanguageRule.COPIES_STRUCTS) ? list.memory.definition : null;
            other.memory.end = list.memory.end;
            copy = other;
        } else if (value instanceof Scope object && object.isData()) {
            Scope other = machine.branches.scope(object.role, object.name, null);
            other.bases.addAll(object.bases);
            other.keys.putAll(object.keys);
            other.definition = object.definition;

            object.slots.forEach((name, slot) ->
                    other.add(name, slot.type != null && slot.type.isIndirect() ? slot.get() : inner.apply(slot.get()))
                            .type = slot.type);
            copy = other;
        }
        machine.budget.ascend(1);
        return copy;
    }
}
