package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;

/** Finds what can be assigned to, and assigns as the language does. */
record Assignments(
        Semantics semantics,
        Branches branches,
        Scope top,
        Evaluator evaluator,
        Caller caller,
        Variables variables,
        Definitions definitions,
        Forgetting forgetting,
        Operators operators,
        Elements elements,
        Conversions conversions,
        Places places,
        Slices slices) {

    Value.Location locate(Tree tree, Scope scope) {
        if (tree.is(Kind.NAME)) {
            return variables.variable(tree, scope);
        }
        if (tree.is(Kind.INDEX)) {
            return elements.at(evaluator.evaluate(tree.part(0), scope), evaluator.evaluate(tree.part(1), scope), tree);
        }
        if (tree.is(Kind.UNARY) && tree.text.equals("*")) {
            Value pointer = evaluator.evaluate(tree.part(0), scope);
            if (pointer instanceof Value.Reference reference) {
                return reference.target();
            }
            boolean isElement = semantics.has(LanguageRule.C_VALUES)
                    && !(pointer instanceof Scope)
                    && !(pointer instanceof Overloads);
            return isElement ? elements.at(pointer, Numeral.of(0), tree) : branches.slot(pointer);
        }
        if (tree.is(Kind.CALL) && tree.part(0).text.equals("at")) {
            return elements.at(
                    evaluator.evaluate(tree.part(0).part(0), scope), evaluator.evaluate(tree.part(1), scope), tree);
        }
        if (tree.is(Kind.CALL)) {
            return new CallResult(forgetting, evaluator.evaluate(tree, scope), tree, scope);
        }
        if (!tree.is(Kind.MEMBER)) {
            return branches.slot(evaluator.evaluate(tree, scope));
        }
        Value owner = places.ownerOf(evaluator.evaluate(tree.part(0), scope), tree);
        if (owner instanceof Value.Choice) {
            forgetting.mayChange(owner, tree.text, tree);
        }
        if (owner instanceof Scope object
                && semantics.has(LanguageRule.OPEN_OBJECTS)
                && object.own(tree.text) == null) {
            // An assignment gives the object a member of its own, which hides that of its class.
            Slot inherited = object.find(tree.text);
            if (inherited != null
                    && inherited.get() instanceof Overloads accessors
                    && (accessors.has("getter") || accessors.has("setter"))) {
                return new Setter(caller, accessors.boundTo(object), tree);
            }
            Slot own = object.entry(new TextValue(tree.text, Tree.NONE));
            own.value = inherited == null ? own.value : inherited.get();
            return own;
        }
        Slot slot = places.field(owner, tree, scope);
        return slot == null ? branches.slot(TextValue.NULL) : slot;
    }

    /** What a function returns, which may be a reference into anything that the call names. */
    private record CallResult(Forgetting forgetting, Value value, Tree tree, Scope scope) implements Value.Location {
        @Override
        public Value get() {
            return value;
        }

        @Override
        public void set(Value changed) {
            forgetting.lose(
                    tree, scope, new Unknown("it may be assigned through what a function returns", tree.start), false);
        }
    }

    /** A property that has functions of its own. */
    private record Setter(Caller caller, Overloads accessors, Tree tree) implements Value.Location {
        @Override
        public Value get() {
            return caller.invoke(accessors, List.of(), tree);
        }

        @Override
        public void set(Value value) {
            caller.invoke(accessors, List.of(Argument.of(value)), tree);
        }
    }

    Value address(Tree tree, Scope scope) {
        Value.Location target = locate(tree, scope);
        if (target instanceof Elements.Element element
                && element.container() instanceof ListValue list
                && !(element.get() instanceof ListValue)
                && semantics.has(LanguageRule.C_VALUES)) {
            return list.moved(element.index());
        }
        if (target.get().alternatives().stream().allMatch(Numeral.class::isInstance)) {
            return new Value.Reference(target);
        }
        return branches.split(target.get(), value -> {
            if (value instanceof ListValue list) {
                return list.moved(Numeral.of(0));
            }
            return value instanceof Overloads ? value : new Value.Reference(target);
        });
    }

    Value assign(Tree tree, Scope scope) {
        definitions.reached.add(tree);
        Value value = evaluator.evaluate(tree.part(1), scope);
        if (tree.text.equals("=") || tree.text.equals(":=")) {
            bind(tree.part(0), value, tree, scope);
            return value;
        }
        Value.Location target = locate(tree.part(0), scope);
        String operator = tree.text.substring(0, tree.text.length() - 1);
        Value result = branches.split(
                target.get(),
                old -> old instanceof ListValue list
                                && semantics.has(LanguageRule.CHANGES_LISTS_IN_PLACE)
                                && !list.memory.isReadOnly
                                && operator.equals("+")
                        ? extend(list, value, tree)
                        : operators.update(operator, old, branches.resolve(value), tree));
        if (result instanceof ListValue longer
                && target.get() instanceof ListValue old
                && semantics.has(LanguageRule.CHANGES_LISTS_IN_PLACE)
                && !old.memory.isReadOnly) {
            old.splice(0, old.content().size(), longer.content().elements());
            return old;
        }
        if (result instanceof ListValue longer
                && target.get() instanceof ListValue old
                && longer.memory.definition == null) {
            definitions.supersede(old, longer);
        }
        store(target, result);
        return result;
    }

    /** Gives a target a value, or each of several targets an element. An assignment with ":=" declares its names. */
    void bind(Tree target, Value value, Tree assignment, Scope scope) {
        if (target.is(Kind.LIST)) {
            List<Value> parts = new ArrayList<>();
            for (int index = 0; index < target.parts.size(); index++) {
                boolean afterSpread =
                        target.parts.subList(0, index + 1).stream().anyMatch(part -> part.is(Kind.SPREAD));
                Value owner = value instanceof Scope struct && struct.role == Scope.Role.OBJECT
                        ? ListValue.of(List.copyOf(struct.values().values()), branches)
                        : value;
                Value key =
                        target.text.equals("{") ? new TextValue(target.part(index).text, Tree.NONE) : Numeral.of(index);
                parts.add(
                        afterSpread
                                ? new Unknown("unpacking with * cannot be followed", target.start)
                                : elements.element(owner, key, target));
            }
            for (int index = 0; index < parts.size(); index++) {
                bind(target.part(index), parts.get(index), assignment, scope);
            }
        } else if (target.is(Kind.SLICE)) {
            slices.assignSlice(target, value, scope);
        } else if (target.is(Kind.SPREAD) || (target.is(Kind.UNARY) && target.text.equals("&"))) {
            bind(target.part(0), value, assignment, scope);
        } else {
            boolean declares = target.is(Kind.NAME)
                    && (!assignment.text.equals("=") || semantics.has(LanguageRule.FUNCTION_SCOPES));
            Value.Location location =
                    declares ? variables.local(target.text, scope, assignment) : locate(target, scope);
            Value old = location instanceof Slot slot ? slot.value : TextValue.ABSENT;
            Value stored = store(location, value);
            Value key = location instanceof Elements.Element element
                    ? element.index()
                    : new TextValue(target.text, Tree.NONE);
            if (stored instanceof ListValue made
                    && made.memory.definition == null
                    && old instanceof ListValue earlier
                    && earlier.memory.definition != null
                    && earlier.memory.definition.name.equals(target.text)
                    && assignment.part(1).all().stream()
                            .anyMatch(each -> each.kind == target.kind && each.text.equals(target.text))) {
                definitions.supersede(old, made);
            }
            definitions.name(
                    stored,
                    Scope.keyOf(key),
                    assignment,
                    target.is(Kind.NAME) ? scope : top,
                    location instanceof Elements.Element element ? element.container() : null);
        }
    }

    /** Assigns as the language does: converted to the declared type, and copied if it is a value. */
    Value store(Value.Location target, Value value) {
        Value overloaded =
                target instanceof Slot slot && slot.type != null && slot.type.form() == DeclaredType.Form.CLASS
                        ? operators.overloaded("=", slot.get(), value, Tree.NONE)
                        : null;
        if (overloaded != null) {
            return target.get();
        }
        DeclaredType type = target instanceof Slot slot ? slot.type : null;
        Value stored = conversions.convert(value, type == null ? DeclaredType.ANY : type, Tree.NONE);
        target.set(stored);
        return stored;
    }

    Value delete(Tree target, Scope scope) {
        if (target.is(Kind.INDEX)
                && locate(target, scope) instanceof Elements.Element element
                && element.container() instanceof ListValue list
                && element.index() instanceof Numeral index) {
            int position =
                    (int) Math.max(0, elements.position(index, list.content().size()));
            list.splice(position, position + 1, List.of());
        } else if (!target.is(Kind.NAME)) {
            slices.assignSlice(target, ListValue.of(List.of(), branches), scope);
        }
        return TextValue.NULL;
    }

    private Value extend(ListValue list, Value more, Tree tree) {
        int size = list.content().size();
        if (elements.put(list, size, size, more.iterated()) == null) {
            forgetting.mayChange(list, "extend", tree);
        }
        return list;
    }
}
