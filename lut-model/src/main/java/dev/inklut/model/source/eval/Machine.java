package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** The one evaluator. It walks a tree of any language, and never runs the user's code. Reaching a limit makes a value unknown. */
final class Machine {

    final SourceSet sources;
    final Dialect dialect;
    final Semantics semantics;
    final Budget budget = new Budget();
    final Branches branches = new Branches();
    final Scope top = branches.scope(Scope.Role.NAMESPACE, "", null);
    final Operators operators = new Operators(this);
    final Places places = new Places(this);
    final Elements elements = new Elements(this);
    final Assignments assignments = new Assignments(this);
    final Definitions definitions = new Definitions(this);
    final Templates templates = new Templates(this);
    final Loops loops = new Loops(this);
    final Parameters parameters = new Parameters(this);
    final Literals literals = new Literals(this);
    final Conversions conversions = new Conversions(this);
    final Declarations declarations = new Declarations(this);
    final ControlFlow control = new ControlFlow(this);
    final Invocations invocations = new Invocations(this);
    final Construction construction = new Construction(this);
    final Library library = new Library(this);

    private int armsCharged;

    /** What has been made unknown since the steps ran out. */
    final Set<Object> forgotten = Collections.newSetFromMap(new IdentityHashMap<>());

    Machine(SourceSet sources) {
        this.sources = sources;
        this.dialect = sources.dialect;
        this.semantics = Semantics.of(dialect);
    }

    Value evaluate(Tree tree, Scope scope) {
        if (tree.is(Kind.NUMBER)) {
            return literals.number(tree);
        }
        budget.spend(1 + branches.clock - armsCharged);
        armsCharged = branches.clock;
        if (budget.stepsLeft() < 0 || budget.isTooDeep()) {
            String limit = budget.stepsLeft() < 0
                    ? "following it takes too many steps"
                    : "its calls and constants nest too deep";
            return lose(tree, scope, new Unknown(limit, tree.start), true);
        }
        budget.descend(1);
        try {
            return dispatch(tree, scope);
        } finally {
            budget.ascend(1);
        }
    }

    private Value dispatch(Tree tree, Scope scope) {
        return switch (tree.kind) {
            case NONE -> TextValue.ABSENT;
            case NUMBER, CHARACTER, STRING -> literals.string(tree);
            case NAME -> places.name(tree, scope);
            case MEMBER -> branches.split(evaluate(tree.part(0), scope), owner -> places.member(owner, tree, scope));
            case INDEX -> assignments.locate(tree, scope).get();
            case SLICE -> elements.slice(tree, scope);
            case CALL -> invocations.call(tree, scope);
            case LIST -> literals.list(tree, scope);
            case SPREAD -> evaluate(tree.part(0), scope);
            case KEYED -> construction.initialiser(tree, scope);
            case UNARY -> operators.unary(tree, scope);
            case BINARY -> operators.binary(tree, scope);
            case ASSIGN -> assignments.assign(tree, scope);
            case CAST ->
                conversions.cast(evaluate(tree.part(1), scope), conversions.resolve(tree.part(0), scope), tree);
            case TYPE, ARRAY_TYPE, POINTER_TYPE -> templates.instantiate(tree, scope);
            case DECLARE, FUNCTION, CLASS, NAMESPACE, ENUM, ALIAS, USING, IMPORT, GLOBAL ->
                declarations.declare(tree, scope);
            case BLOCK, GROUP, IF, LOOP, EACH, SWITCH, LABEL, JUMP, TRY, DEFER, YIELD -> control.run(tree, scope);
            case FAULT -> tree.has("limit") ? Unknown.refusal(tree.text, tree.at) : new Unknown(tree.text, tree.at);
        };
    }

    /** Gives up on some code: all that it names, and that could be changed, is unknown from here on. */
    Unknown lose(Tree tree, Scope scope, Unknown why, boolean maySend) {
        if (budget.stepsLeft() >= 0) {
            forgotten.clear();
        }
        boolean calls = forgotten.add(tree) && forgetNames(tree, scope, why);
        if (calls && maySend) {
            branches.steps.add(new Step.Lost(why));
        }
        return why;
    }

    private boolean forgetNames(Tree tree, Scope scope, Unknown why) {
        boolean calls = false;
        for (Tree each : tree.all()) {
            budget.spend(1);
            calls |= each.is(Kind.CALL) || each.has("calls");
            Slot slot = each.is(Kind.NAME) ? places.lookUp(each.text, scope) : null;
            if (slot != null && slot.pending == null) {
                forget(slot, why);
            }
            if (each.text.equals("this")) {
                forget(scope.object(), why);
            }
        }
        return calls;
    }

    private void forget(Slot slot, Unknown why) {
        Value value = slot.get();
        if (!slot.isFixed
                && (value instanceof Numeral || value instanceof Value.Choice || value instanceof TextValue)) {
            slot.set(why.replacing(value));
        }
        forget(value, why);
    }

    /** Makes unknown all that code could change if it had this value. */
    void forget(Value value, Unknown why) {
        if (budget.depth() >= 2 * Budget.MAX_DEPTH || !forgotten.add(value)) {
            return;
        }
        budget.descend(1);
        if (value instanceof ListValue list && !list.memory.isReadOnly) {
            List<Value> vague = new ArrayList<>();
            budget.spend(list.content().size() / 2);
            for (Value each : list.content().elements()) {
                forget(each, why);
                vague.add(each instanceof ListValue || each instanceof Scope ? each : why.replacing(each));
            }
            (list.from < 0 ? new ListValue(list.memory, 0, list.to, true) : list).splice(0, vague.size(), vague);
        } else if (value instanceof Value.Reference reference) {
            Value target = reference.target().get();
            forget(target, why);
            reference
                    .target()
                    .set(
                            target instanceof Scope || target instanceof ListValue || target instanceof Overloads
                                    ? target
                                    : why.replacing(target));
        } else if (value instanceof Scope object && object.role != Scope.Role.NAMESPACE) {
            List.copyOf(object.slots.values()).forEach(slot -> forget(slot, why));
        } else if (value instanceof Overloads functions) {
            functions.all().stream()
                    .filter(function -> forgotten.add(function.tree()))
                    .forEach(function -> forgetNames(function.tree(), function.scope(), why));
        } else if (value instanceof Value.Choice) {
            value.alternatives().forEach(each -> forget(each, why));
        }
        budget.ascend(1);
    }

    /** Makes unknown what a function that is not followed could change through an argument. */
    void mayChange(Value value, String function, Tree call) {
        forgotten.clear();
        forget(
                value,
                new Unknown(
                        function + (function.contains(" ") ? "" : "()") + " may change it, and cannot be followed",
                        call.start));
    }
}
