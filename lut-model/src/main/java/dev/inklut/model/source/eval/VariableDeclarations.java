package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Defines variables and fields, and gives them their first values. */
final class VariableDeclarations {

    private final IdentityHashMap<Tree, Slot> statics = new IdentityHashMap<>();

    /** The conditions of Rust's {@code #[cfg]}, by their text. */
    private final Map<String, Unknown> features = new HashMap<>();

    private final Semantics semantics;
    private final Branches branches;
    private final Scope top;
    private final Evaluator evaluator;
    private final Caller caller;
    private final DefinitionOrder definitionOrder;
    private final Definitions definitions;
    private final Types types;
    private final Conversions conversions;
    private final Assignments assignments;

    VariableDeclarations(
            Semantics semantics,
            Branches branches,
            Scope top,
            Evaluator evaluator,
            Caller caller,
            DefinitionOrder definitionOrder,
            Definitions definitions,
            Types types,
            Conversions conversions,
            Assignments assignments) {
        this.semantics = semantics;
        this.branches = branches;
        this.top = top;
        this.evaluator = evaluator;
        this.caller = caller;
        this.definitionOrder = definitionOrder;
        this.definitions = definitions;
        this.types = types;
        this.conversions = conversions;
        this.assignments = assignments;
    }

    /** Has a local object's destructor run when its scope is left. */
    private void destroyWith(Scope scope, Value value, Tree tree) {
        Slot destructor = value instanceof Scope object ? object.find("~") : null;
        if (destructor != null && destructor.get() instanceof Overloads functions) {
            scope.deferred.add(() -> caller.invoke(functions.boundTo(value), List.of(), tree));
        }
    }

    Value variable(Variable tree, Scope scope) {
        boolean inFunction = scope.enclosing(Scope.Role.FUNCTION) != null && scope.role != Scope.Role.CLASS;
        boolean isShared = tree.has(Modifier.STATIC)
                || tree.has(Modifier.IMPORTED)
                || !tree.owner().isNone()
                || (tree.has(Modifier.CONST) && semantics.has(LanguageRule.CONSTANTS_ARE_STATIC));
        if (scope.role == Scope.Role.CLASS && !isShared) {
            scope.fields.add(tree);
            return TextValue.NULL;
        }
        Slot own = inFunction ? statics.get(tree) : scope.own(tree.name());
        Slot earlier = own == null && tree.has(Modifier.EXTERN) && tree.value().isNone() ? top.own(tree.name()) : own;
        if (earlier != null && (inFunction || tree.value().isNone() || tree.has(Modifier.IMPORTED))) {
            scope.slots.put(tree.name(), earlier);
            return TextValue.NULL;
        }
        Slot slot = new Slot(
                Unknown.refusal(
                        "the constant " + tree.name() + " is circular: it is defined in terms of itself",
                        tree.nameAt()),
                tree.has(Modifier.STATIC) ? 0 : scope.born,
                branches);
        boolean pointsElsewhere = tree.type() instanceof PointerType && semantics.has(LanguageRule.POINTERS);
        slot.isFixed = !pointsElsewhere && (tree.has(Modifier.CONST) || tree.has(Modifier.FINAL));
        slot.isConstant = slot.isFixed || tree.has(Modifier.IMPORTED);
        slot.pending = () -> twin(
                tree,
                earlier,
                initialise(
                        slot,
                        tree,
                        scope,
                        !inFunction || tree.has(Modifier.STATIC) || !semantics.has(LanguageRule.LEAVES_LOCALS_UNSET)));
        if (inFunction && tree.has(Modifier.STATIC)) {
            statics.put(tree, slot);
        }
        definitionOrder.whenDefined(scope, tree.has(Modifier.IMPORTED), slot::get);
        scope.slots.put(tree.name(), slot);
        destroyWith(scope, slot.value, tree);
        return slot.value;
    }

    /** Of two definitions under Rust's {@code #[cfg]}, either may hold. */
    private Value twin(Variable tree, @Nullable Slot earlier, Value value) {
        String condition = tree.condition();
        if (earlier == null || condition.isEmpty()) {
            return value;
        }
        Unknown open =
                features.computeIfAbsent(condition, unused -> new Unknown("it depends on " + condition, tree.start()));
        return Branches.merge(open, value, earlier.get());
    }

    /** The first value of a variable or a field. */
    Value initialise(Slot slot, Variable tree, Scope scope, boolean zeroed) {
        definitions.noteReached(tree);
        DeclaredType type = types.resolve(tree.type(), scope);
        slot.type = type;
        Tree initializer = tree.value();
        if (type.form() == DeclaredType.Form.REFERENCE && !initializer.isNone() && !(initializer instanceof Items)) {
            slot.alias = assignments.locate(initializer, scope);
            return TextValue.NULL;
        }
        int before = branches.steps.size();
        boolean isElsewhere = tree.has(Modifier.EXTERN)
                || (scope.role == Scope.Role.CLASS
                        && tree.owner().isNone()
                        && semantics.has(LanguageRule.DEFINES_STATICS_OUTSIDE));
        Value value = initializer.isNone()
                ? conversions.initial(
                        isElsewhere ? DeclaredType.ANY : type, zeroed && !tree.has(Modifier.VOLATILE), tree)
                : conversions.convert(evaluator.evaluate(initializer, scope), type, tree);
        if (value instanceof Unknown unset
                && initializer.isNone()
                && !isElsewhere
                && scope.enclosing(Scope.Role.FUNCTION) != null) {
            // A local variable is filled here, even if its type is defined elsewhere.
            unset.isOutside = false;
        }
        if (tree.has(Modifier.VOLATILE) && value instanceof Numeral && scope.role != Scope.Role.BLOCK) {
            return new Unknown(tree.name() + " is volatile", tree.start()).replacing(value);
        }
        boolean isConstant = tree.has(Modifier.CONST) && !semantics.has(LanguageRule.COPIES_CONSTANTS);
        if (isConstant && Definition.of(value) == null) {
            protect(value, 0);
        }
        Definition definition =
                definitions.name(value, tree.name(), tree, tree.has(Modifier.STATIC) ? top : scope, null);
        if (definition == null
                && value instanceof Unknown unknown
                && unknown.name.isEmpty()
                && !initializer.isNone()
                && !(initializer instanceof Call)
                && type.target().isArray()) {
            definitions.add(new Definition(tree.name(), tree, value, "", true));
        }
        if (definition != null && initializer instanceof Items && semantics.has(LanguageRule.C_INITIALIZERS)) {
            List<Step> calls = branches.steps.subList(before, branches.steps.size());
            definition.steps = List.copyOf(calls);
            calls.clear();
        }
        return value;
    }

    private static void protect(Value value, int depth) {
        if (value instanceof ListValue list && depth < Budget.MAX_DEPTH && !(list.isPointer && depth > 0)) {
            list.memory.isReadOnly = true;
            list.content().all().forEach(each -> protect(each, depth + 1));
        } else if (value instanceof Scope struct && depth < Budget.MAX_DEPTH) {
            struct.values().values().forEach(each -> protect(each, depth + 1));
        }
    }
}
