package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Expression;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;

/** Converts values to declared types: numbers wrap, short arrays are padded, and values are copied. */
record Conversions(
        Semantics semantics,
        Budget budget,
        Branches branches,
        ObjectMaker objectMaker,
        Copies copies,
        Literals literals,
        Definitions definitions,
        Elements elements)
        implements ArrayInitializer.ElementMaker {

    /** What a variable of a type holds before it is given anything. */
    @Override
    public Value initial(DeclaredType type, boolean zeroed, Tree tree) {
        Unknown unset = new Unknown(
                        (tree.name().isEmpty() ? "it" : tree.name()) + " is given its value at run time", tree.start())
                .named(tree.name());
        if (type.number() != null) {
            return zeroed ? Numeral.of(0, Origin.LEFT_OUT).as(type.number()) : unset;
        }
        if (type.isArray()
                && (type.length() >= 0 || type.size().isNone())
                && (type.length() >= 0 || zeroed)
                && type.length() <= ListValue.LONGEST_MADE) {
            List<Value> elements = new ArrayList<>();
            while (elements.size() < type.length() && budget.spend(1)) {
                elements.add(
                        type.inner().number() == null || zeroed
                                ? initial(type.inner(), zeroed, tree)
                                : new Unknown(unset.reason, tree.start()));
            }
            return typed(ListValue.of(elements, branches), type);
        }
        boolean isStruct = type.form() == DeclaredType.Form.CLASS && semantics.has(LanguageRule.COPIES_STRUCTS);
        return isStruct ? objectMaker.create(requireNonNull(type.named()), List.of(), zeroed, tree) : unset;
    }

    private static ListValue typed(ListValue list, DeclaredType type) {
        list.memory.element = type.inner().number();
        list.memory.isValue = type.form() == DeclaredType.Form.VALUE_ARRAY;
        list.memory.type = type.named();
        return list;
    }

    @Override
    public Value convert(Value value, DeclaredType type, Tree tree) {
        if (value instanceof Value.Choice) {
            return branches.split(value, each -> convert(each, type, tree));
        }
        if (value instanceof Numeral number && type.form() != DeclaredType.Form.CLASS) {
            return type.number() == null ? number : number.as(type.number());
        }
        ListValue loose = value instanceof ListValue list && list.memory.isLoose ? list : null;
        Scope keyed = value instanceof Scope entries && entries.role == Scope.Role.DICTIONARY && !entries.tree.isNone()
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
                        && text.literal() != null
                        && type.inner().number() != null) {
                    yield convert(literals.bytes(text), type, tree);
                }
                yield loose == null && keyed == null
                        ? copies.copied(value)
                        : new ArrayInitializer(semantics, budget, branches, literals, definitions, this, type, tree)
                                .of(value);
            }
            case MAP -> map(value, type.inner(), tree);
            case CLASS -> {
                boolean constructs = loose != null
                        || keyed != null
                        || (value instanceof Numeral && semantics.has(LanguageRule.CONVERTS_BY_CONSTRUCTOR));
                yield constructs ? fromLiteral(requireNonNull(type.named()), value, tree) : copies.copied(value);
            }
            case ANY -> copies.copied(value);
        };
    }

    private Value pointer(Value value, DeclaredType type) {
        Scope named =
                type.inner().form() == DeclaredType.Form.CLASS ? type.inner().named() : null;
        if (value instanceof Unknown && named != null && named.specimen != TextValue.ABSENT) {
            return named.specimen;
        }
        return value instanceof ListValue list && type.form() == DeclaredType.Form.POINTER && !list.isPointer
                ? list.moved(Numeral.of(0))
                : value;
    }

    /** A literal as a map: pairs become entries, and a key that is a constant's name stands for the constant. */
    private Value map(Value literal, DeclaredType type, Tree tree) {
        Scope map = branches.scope(Scope.Role.DICTIONARY, "", null);
        if (literal instanceof Scope entries && !entries.tree.isNone()) {
            entries.values()
                    .forEach((name, value) ->
                            map.entry(entries.keys.getOrDefault(name, value)).set(convert(value, type, tree)));
        } else if (literal instanceof ListValue pairs) {
            for (Value pair : pairs.content().all()) {
                map.entry(elements.element(pair, Numeral.of(0), tree))
                        .set(convert(elements.element(pair, Numeral.of(1), tree), type, tree));
            }
        } else {
            return literal;
        }
        return map;
    }

    private Value fromLiteral(Scope type, Value literal, Tree tree) {
        List<Argument> arguments = new ArrayList<>();
        if (literal instanceof Scope entries) {
            entries.values()
                    .forEach((name, value) ->
                            arguments.add(new Argument(value, name.startsWith("+") ? "" : name, Tree.NONE, null)));
        } else {
            (literal instanceof ListValue list ? list.content().all() : List.of(literal))
                    .forEach(value -> arguments.add(Argument.of(value)));
        }
        boolean isOfType =
                arguments.size() == 1 && arguments.get(0).value() instanceof Scope other && other.bases.contains(type);
        Value object =
                isOfType ? copies.copied(arguments.get(0).value()) : objectMaker.create(type, arguments, true, tree);
        if (!isOfType
                && semantics.has(LanguageRule.C_INITIALIZERS)
                && object instanceof Scope struct
                && !struct.hasMethods()) {
            tieOmissions(struct, literal, arguments.isEmpty());
        }
        definitions.supersede(literal, object);
        return object;
    }

    private void tieOmissions(Scope struct, Value literal, boolean isEmpty) {
        int tail = literal instanceof ListValue list && list.memory.brackets.startsWith("[")
                ? list.memory.end.span.start()
                : -1;
        tail = literal instanceof Scope entries && entries.tree instanceof Expression.Items items ? items.tail() : tail;
        if (tail >= 0) {
            new Omissions(branches, tail, isEmpty).ofStruct(struct, literal instanceof Scope);
        }
    }
}
