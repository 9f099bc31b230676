package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Expression.Property;
import dev.inklut.model.source.syntax.Expression.Spread;
import dev.inklut.model.source.syntax.Expression.Yield;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;

/** Evaluates what is written in brackets: lists, dictionaries, designated initializers and comprehensions. */
record ListLiterals(
        Semantics semantics,
        Branches branches,
        Evaluator evaluator,
        CallStack callStack,
        Literals literals,
        Variables variables,
        Definitions definitions) {

    /** A list; or a dictionary or a struct, if its items have keys. */
    Value list(Items tree, Scope scope) {
        boolean isKeyed = tree.items().isEmpty()
                && tree.bracket() == Bracket.CURLY
                && semantics.has(LanguageRule.DICTIONARY_LITERALS);
        for (Tree item : tree.isComprehension() ? tree.all() : tree.items()) {
            isKeyed |= (item instanceof Keyed || item instanceof Property)
                    && (!tree.isComprehension() || tree.bracket() == Bracket.CURLY);
        }
        Value made = isKeyed ? branches.scope(Scope.Role.DICTIONARY, "", null) : ListValue.of(List.of(), branches);
        if (tree.isComprehension()) {
            collecting(made, tree.first(), branches.scope(Scope.Role.FUNCTION, "", scope));
        } else if (made instanceof ListValue list) {
            list.splice(0, 0, elements(tree, scope));
            list.memory.end = tree.tail() < 0
                    ? Site.NOWHERE
                    : Site.after(
                            tree.tail(),
                            list.content().size(),
                            Site.Style.COMPUTED,
                            tree.items().isEmpty() ? "" : ", ");
            list.memory.brackets = tree.bracket() == Bracket.ROUND ? "( ,)" : "[ ]";
            list.memory.isLoose = true;
            list.memory.isReadOnly = tree.bracket() == Bracket.ROUND
                    && semantics.has(LanguageRule.TUPLES)
                    && list.content().all().stream().allMatch(Numeral.class::isInstance);
            list.memory.isValue = semantics.has(LanguageRule.COPIES_CONSTANTS);
        } else {
            tree.items().forEach(item -> add(made, item, scope));
            ((Scope) made).tree = tree;
        }
        return made;
    }

    private List<Value> elements(Items tree, Scope scope) {
        List<Value> elements = new ArrayList<>(tree.items().size());
        for (Tree item : tree.items()) {
            elements.addAll(values(item, scope));
        }
        return literals.grouped(elements);
    }

    /** What an item stands for: one value, or those of a spread. */
    List<Value> values(Tree item, Scope scope) {
        Value value = evaluator.evaluate(item, scope);
        if (item instanceof Spread) {
            List<Value> spread = value.iterated();
            return spread == null
                    ? List.of(
                            value instanceof Unknown
                                    ? value
                                    : new Unknown("what is spread here is not known", item.start()))
                    : spread;
        }
        if (value instanceof Numeral number
                && !(item instanceof Numeric)
                && !item.span().contains(number.origin.site().span.start())
                && (!number.origin.travels() || scope.enclosing(Scope.Role.FUNCTION) == null)) {
            return List.of(number.computedAt(item, number.origin.name()));
        }
        return List.of(value);
    }

    Value collect(Yield tree, Scope scope) {
        add(callStack.frame().collected, tree.value(), scope);
        return TextValue.NULL;
    }

    /** Adds an item to a list or a dictionary. One without a key is kept under a plus and its position. */
    private void add(Value container, Tree item, Scope scope) {
        if (container instanceof ListValue list) {
            list.splice(list.content().size(), 0, values(item, scope));
        } else if (container instanceof Scope entries) {
            if (item instanceof Keyed keyed) {
                addKeyed(entries, keyed, scope);
            } else if (item instanceof Property property) {
                put(entries, new TextValue(item.name()), item.name(), property.value(), item, scope);
            } else {
                addUnkeyed(entries, item, scope);
            }
        }
    }

    /** A key that is the name of a constant may also stand for the constant. */
    private void addKeyed(Scope entries, Keyed item, Scope scope) {
        Slot constant = item.name().isEmpty() ? null : variables.lookUp(item.name(), scope);
        Value key = item.name().isEmpty() ? evaluator.evaluate(item.key(), scope) : new TextValue(item.name());
        put(entries, key, item.key() instanceof Name ? item.key().name() : Scope.keyOf(key), item.value(), item, scope);
        entries.keys.put(
                Scope.keyOf(key),
                constant != null && constant.pending == null && constant.get() instanceof Numeral number
                        ? number
                        : key);
    }

    private void put(Scope entries, Value key, String name, Tree written, Tree item, Scope scope) {
        Value value = values(written, scope).get(0);
        entries.entry(key).set(value);
        definitions.name(value, name, item, scope, entries);
    }

    private void addUnkeyed(Scope entries, Tree item, Scope scope) {
        Value value = values(item instanceof Spread spread ? spread.source() : item, scope)
                .get(0);
        if (item instanceof Spread spread && value instanceof Scope other) {
            other.values().forEach((name, each) -> {
                if (!spread.fillsGaps() || entries.own(name) == null) {
                    entries.add(name, each);
                }
            });
            entries.keys.putAll(other.keys);
        } else {
            entries.add("+" + entries.slots.size(), value);
        }
    }

    /** Runs the loop of a comprehension. */
    private void collecting(Value container, Tree loop, Scope scope) {
        Value outer = callStack.frame().collected;
        callStack.frame().collected = container;
        try {
            evaluator.evaluate(loop, scope);
        } finally {
            callStack.frame().collected = outer;
        }
    }
}
