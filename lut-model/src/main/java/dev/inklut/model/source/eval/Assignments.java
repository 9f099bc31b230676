package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Index;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Slice;
import dev.inklut.model.source.syntax.Expression.Spread;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Tree;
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
        NameLookup nameLookup,
        Slices slices) {

    Value.Location locate(Tree tree, Scope scope) {
        if (tree instanceof Name) {
            return variables.variable(tree, scope);
        }
        if (tree instanceof Index index) {
            return elements.at(evaluator.evaluate(index.list(), scope), evaluator.evaluate(index.index(), scope), tree);
        }
        if (tree instanceof Unary unary && unary.operator().equals("*")) {
            Value pointer = evaluator.evaluate(unary.operand(), scope);
            if (pointer instanceof Value.Reference reference) {
                return reference.target();
            }
            boolean isElement = semantics.has(LanguageRule.POINTERS)
                    && !(pointer instanceof Scope)
                    && !(pointer instanceof Overloads);
            return isElement ? elements.at(pointer, Numeral.of(0), tree) : branches.slot(pointer);
        }
        if (tree instanceof Call call) {
            return call.callee() instanceof Member method
                            && semantics.meaningsOf(method.name(), false).contains(BuiltIn.Read.ELEMENT)
                            && call.arguments().size() == 1
                    ? elements.at(
                            evaluator.evaluate(method.owner(), scope),
                            evaluator.evaluate(call.arguments().get(0), scope),
                            tree)
                    : new CallResult(forgetting, evaluator.evaluate(tree, scope), tree, scope);
        }
        return tree instanceof Member member
                ? locateMember(member, scope)
                : branches.slot(evaluator.evaluate(tree, scope));
    }

    private Value.Location locateMember(Member tree, Scope scope) {
        Value owner = nameLookup.ownerOf(evaluator.evaluate(tree.owner(), scope), tree);
        if (owner instanceof Value.Choice) {
            forgetting.mayChange(owner, tree.name(), tree);
        }
        if (owner instanceof Scope object
                && semantics.has(LanguageRule.OPEN_OBJECTS)
                && object.own(tree.name()) == null) {
            // An assignment gives the object a member of its own, which hides that of its class.
            Slot inherited = object.find(tree.name());
            if (inherited != null
                    && inherited.get() instanceof Overloads accessors
                    && (accessors.has(Modifier.GETTER) || accessors.has(Modifier.SETTER))) {
                return new Setter(caller, accessors.boundTo(object), tree);
            }
            Slot own = object.entry(new TextValue(tree.name()));
            own.value = inherited == null ? own.value : inherited.get();
            return own;
        }
        Slot slot = nameLookup.field(owner, tree, scope);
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
                    tree,
                    scope,
                    new Unknown("it may be assigned through what a function returns", tree.start()),
                    false);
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
                && semantics.has(LanguageRule.POINTERS)) {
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

    Value assign(Assign tree, Scope scope) {
        definitions.noteReached(tree);
        Value value = evaluator.evaluate(tree.value(), scope);
        if (tree.operator().equals("=") || tree.operator().equals(":=")) {
            bind(tree.target(), value, tree, scope);
            return value;
        }
        Value.Location target = locate(tree.target(), scope);
        String operator = tree.operator().substring(0, tree.operator().length() - 1);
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
        if (target instanceof Items targets) {
            unpack(targets, value, assignment, scope);
        } else if (target instanceof Slice slice) {
            slices.assignSlice(slice, value, scope);
        } else if (target instanceof Spread spread) {
            bind(spread.source(), value, assignment, scope);
        } else if (target instanceof Unary pattern && pattern.operator().equals("&")) {
            bind(pattern.operand(), value, assignment, scope);
        } else {
            boolean onlyAssigns = assignment instanceof Assign plain
                    && plain.operator().equals("=")
                    && !semantics.has(LanguageRule.FUNCTION_SCOPES);
            boolean declares = target instanceof Name && !onlyAssigns;
            Value.Location location =
                    declares ? variables.local(target.name(), scope, assignment) : locate(target, scope);
            Value old = location instanceof Slot slot ? slot.value : TextValue.ABSENT;
            Value stored = store(location, value);
            Value key = location instanceof Elements.Element element ? element.index() : new TextValue(target.name());
            if (stored instanceof ListValue made
                    && made.memory.definition == null
                    && old instanceof ListValue earlier
                    && earlier.memory.definition != null
                    && earlier.memory.definition.name.equals(target.name())
                    && assignment instanceof Assign update
                    && update.value().all().stream()
                            .anyMatch(each -> each.getClass() == target.getClass()
                                    && each.name().equals(target.name()))) {
                definitions.supersede(old, made);
            }
            definitions.name(
                    stored,
                    Scope.keyOf(key),
                    assignment,
                    target instanceof Name ? scope : top,
                    location instanceof Elements.Element element ? element.container() : null);
        }
    }

    private void unpack(Items targets, Value value, Tree assignment, Scope scope) {
        Value owner = value instanceof Scope struct && struct.role == Scope.Role.OBJECT
                ? ListValue.of(List.copyOf(struct.values().values()), branches)
                : value;
        List<Value> parts = new ArrayList<>();
        boolean afterSpread = false;
        for (Tree target : targets.items()) {
            afterSpread |= target instanceof Spread;
            Value key = targets.bracket() == Bracket.CURLY ? new TextValue(target.name()) : Numeral.of(parts.size());
            parts.add(
                    afterSpread
                            ? new Unknown("unpacking with * cannot be followed", targets.start())
                            : elements.element(owner, key, targets));
        }
        for (int index = 0; index < parts.size(); index++) {
            bind(targets.items().get(index), parts.get(index), assignment, scope);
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

    void delete(Tree target, Scope scope) {
        if (target instanceof Slice slice) {
            slices.assignSlice(slice, ListValue.of(List.of(), branches), scope);
        } else if (target instanceof Index && locate(target, scope) instanceof Elements.Element element) {
            if (element.container() instanceof ListValue list && element.index() instanceof Numeral index) {
                int position = (int)
                        Math.max(0, elements.position(index, list.content().size()));
                list.splice(position, position + 1, List.of());
            } else {
                forgetting.mayChange(element.container(), "a del statement", target);
            }
        }
    }

    private Value extend(ListValue list, Value more, Tree tree) {
        int size = list.content().size();
        if (elements.put(list, size, size, more.iterated()) == null) {
            forgetting.mayChange(list, "extend", tree);
        }
        return list;
    }
}
