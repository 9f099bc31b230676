package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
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
    Value list(Tree tree, Scope scope) {
        boolean isKeyed =
                tree.parts.isEmpty() && tree.text.equals("{") && semantics.has(LanguageRule.DICTIONARY_LITERALS);
        for (Tree item : tree.has("built") ? tree.all() : tree.parts) {
            isKeyed |= item.is(Kind.KEYED) && (!tree.has("built") || tree.text.equals("{"));
        }
        Value made = isKeyed ? branches.scope(Scope.Role.DICTIONARY, "", null) : ListValue.of(List.of(), branches);
        if (tree.has("built")) {
            collecting(made, tree.part(0), branches.scope(Scope.Role.FUNCTION, "", scope));
        } else if (made instanceof ListValue list) {
            list.splice(0, 0, elements(tree, scope));
            list.memory.end = tree.at < 0
                    ? Site.NOWHERE
                    : Site.after(tree.at, list.content().size(), Site.Style.COMPUTED, tree.parts.isEmpty() ? "" : ", ");
            list.memory.brackets = tree.text.equals("(") ? "( ,)" : "[ ]";
            list.memory.isLoose = true;
            list.memory.isReadOnly = tree.text.equals("(")
                    && semantics.has(LanguageRule.TUPLES)
                    && list.content().all().stream().allMatch(Numeral.class::isInstance);
            list.memory.isValue = semantics.has(LanguageRule.COPIES_CONSTANTS);
        } else {
            tree.parts.forEach(item -> add(made, item, scope));
            ((Scope) made).tree = tree;
        }
        return made;
    }

    private List<Value> elements(Tree tree, Scope scope) {
        List<Value> elements = new ArrayList<>(tree.parts.size());
        for (Tree item : tree.parts) {
            elements.addAll(values(item, scope));
        }
        return literals.grouped(elements);
    }

    /** What an item stands for: one value, or those of a spread. */
    List<Value> values(Tree item, Scope scope) {
        Value value = evaluator.evaluate(item, scope);
        if (item.is(Kind.SPREAD)) {
            List<Value> spread = value.iterated();
            return spread == null
                    ? List.of(
                            value instanceof Unknown
                                    ? value
                                    : new Unknown("what is spread here is not known", item.start))
                    : spread;
        }
        if (value instanceof Numeral number
                && !item.is(Kind.NUMBER)
                && !item.span().contains(number.origin.site().span.start())
                && (!number.origin.travels() || scope.enclosing(Scope.Role.FUNCTION) == null)) {
            return List.of(number.computedAt(item, number.origin.name()));
        }
        return List.of(value);
    }

    /** Adds an item to a list or a dictionary. One without a key has that of the item before, and a plus. */
    void add(Value container, Tree item, Scope scope) {
        if (container instanceof ListValue list) {
            list.splice(list.content().size(), 0, values(item, scope));
        } else if (container instanceof Scope entries && item.is(Kind.KEYED)) {
            Slot constant = item.text.isEmpty() || item.has("node") ? null : variables.lookUp(item.text, scope);
            Value key =
                    item.text.isEmpty() ? evaluator.evaluate(item.part(0), scope) : new TextValue(item.text, Tree.NONE);
            String name = Scope.keyOf(key);
            Value value = values(item.part(1), scope).get(0);
            entries.entry(key).set(value);
            entries.keys.put(
                    name,
                    constant != null && constant.pending == null && constant.get() instanceof Numeral number
                            ? number
                            : key);
            definitions.name(value, item.part(0).is(Kind.NAME) ? item.part(0).text : name, item, scope, entries);
        } else if (container instanceof Scope entries) {
            Value value =
                    values(item.is(Kind.SPREAD) ? item.part(0) : item, scope).get(0);
            if (item.is(Kind.SPREAD) && value instanceof Scope other) {
                other.values()
                        .forEach((name, each) -> entries.add(
                                name,
                                item.text.isEmpty() || entries.own(name) == null
                                        ? each
                                        : requireNonNull(entries.own(name)).get()));
                entries.keys.putAll(other.keys);
            } else {
                entries.add("+" + entries.slots.size(), value);
            }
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
