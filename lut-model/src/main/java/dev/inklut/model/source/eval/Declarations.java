package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import dev.inklut.model.source.syntax.TreeParser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Defines variables, functions and types in their scopes. */
final class Declarations {

    /** The functions that are defined outside any other. */
    final List<Overloads.Closure> functions = new ArrayList<>();

    final List<Scope> classes = new ArrayList<>();

    /** Python works out a parameter's default once, where the function is defined. */
    final Map<Tree, Value> defaults = new HashMap<>();

    /** What is left until all names are known, in languages where the order of definitions does not count. */
    private final Deque<Runnable> postponed = new ArrayDeque<>();

    private boolean isLoading = true;
    private final Machine machine;
    private final Map<Tree, Slot> statics = new HashMap<>();
    private final Map<String, Value> instances = new HashMap<>();

    Declarations(Machine machine) {
        this.machine = machine;
    }

    void module(Tree tree, Scope scope) {
        machine.evaluate(tree, scope);
        while (!postponed.isEmpty()) {
            postponed.removeFirst().run();
        }
        isLoading = false;
    }

    private boolean waits(Scope scope) {
        return !machine.semantics.has(LanguageRule.DEFINES_IN_ORDER)
                && scope.enclosing(Scope.Role.FUNCTION) == null
                && scope.role != Scope.Role.BLOCK;
    }

    /** Does some work now, or else once all names are known: bases before values. */
    void whenDefined(Scope scope, boolean early, Runnable work) {
        if (!waits(scope)) {
            work.run();
        } else if (early) {
            postponed.addFirst(work);
        } else {
            postponed.addLast(work);
        }
    }

    Value declare(Tree tree, Scope scope) {
        switch (tree.kind) {
            case DECLARE -> {
                return variable(tree, ownerOf(tree.part(2), scope));
            }
            case FUNCTION -> {
                return function(tree, ownerOf(tree.part(3), scope));
            }
            case IMPORT -> {
                return imported(tree);
            }
            case NAMESPACE -> machine.evaluate(tree.part(0), open(Scope.Role.NAMESPACE, tree.text, scope));
            case CLASS -> type(tree, open(Scope.Role.CLASS, tree.text, scope));
            case ENUM -> enumeration(tree, open(Scope.Role.CLASS, tree.text, scope), scope);
            case ALIAS -> {
                if (!tree.part(0).text.equals(tree.text)) {
                    open(Scope.Role.CLASS, tree.text, scope).tree = tree;
                }
            }
            case USING -> whenDefined(scope, true, () -> inherit(scope, machine.evaluate(tree.part(0), scope)));
            default -> {
                Slot outer = machine.variables.lookUp(tree.text, Objects.requireNonNullElse(scope.parent, scope));
                scope.slots.put(
                        tree.text,
                        outer == null
                                ? requireNonNull(scope.enclosing(Scope.Role.NAMESPACE))
                                        .add(tree.text, TextValue.ABSENT)
                                : outer);
            }
        }
        return TextValue.NULL;
    }

    private void inherit(Scope scope, Value base) {
        Scope named = base instanceof Scope alias && alias.tree.is(Kind.ALIAS)
                ? machine.types.of(alias).named()
                : null;
        Scope other = named == null && base instanceof Scope given ? given : named;
        if (other != null
                && !other.isData()
                && !other.lineage().contains(scope)
                && other.lineage().size() < Budget.MAX_DEPTH) {
            scope.inherit(other);
            // Where order does not count, a class may get its base after it became one.
            classes.forEach(Scope::forgetLineage);
        }
    }

    /** A namespace or a class, which may be added to in several places. */
    private Scope open(Scope.Role role, String name, Scope around) {
        Slot slot = around.own(name);
        if (slot != null
                && slot.pending == null
                && slot.value instanceof Scope known
                && !known.isData()
                && !machine.semantics.has(LanguageRule.REDEFINES_CLASSES)) {
            return known;
        }
        Scope opened = machine.branches.scope(role, name, around);
        around.add(name, opened).isFixed = true;
        if (role == Scope.Role.CLASS && around.enclosing(Scope.Role.FUNCTION) == null) {
            classes.add(opened);
        }
        return opened;
    }

    /** The class in {@code Panel::begin}. One that no header at hand declares is made. */
    private Scope ownerOf(Tree qualifier, Scope scope) {
        if (qualifier.is(Kind.NONE)) {
            return scope;
        }
        Tree name = qualifier.is(Kind.TYPE) ? qualifier.part(0) : qualifier;
        boolean isKnown = name.is(Kind.MEMBER) || machine.variables.lookUp(name.text, scope) != null;
        return isKnown && machine.evaluate(name, scope) instanceof Scope owner && !owner.isData()
                ? owner
                : open(Scope.Role.CLASS, name.text, scope);
    }

    void type(Tree tree, Scope type) {
        if (type.tree.is(Kind.NONE) || tree.has("specialises")) {
            type.tree = tree;
        }
        for (Tree base : tree.part(0).parts) {
            whenDefined(
                    type,
                    true,
                    () -> inherit(
                            type,
                            machine.evaluate(
                                    base.is(Kind.POINTER_TYPE) ? base.part(0) : base, requireNonNull(type.parent))));
        }
        machine.evaluate(tree.part(1), type);
    }

    private void enumeration(Tree tree, Scope type, Scope around) {
        type.tree = tree;
        whenDefined(around, true, () -> {
            Value next = Numeral.of(0);
            for (Tree member :
                    tree.parts.stream().filter(each -> each.is(Kind.DECLARE)).toList()) {
                Value value = member.part(1).is(Kind.NONE) ? next : machine.evaluate(member.part(1), type);
                Slot slot = type.add(
                        member.text,
                        value instanceof Numeral number ? number.as(NumberType.INT.called(type.name)) : value);
                slot.isConstant = true;
                slot.isFixed = true;
                around.slots.putAll(tree.has("scoped") ? Map.of() : Map.of(member.text, slot));
                next = machine.operators.apply("+", value, Numeral.of(1), Tree.NONE);
            }
        });
    }

    private Value function(Tree tree, Scope scope) {
        Scope home = scope;
        if (tree.has("copies")) {
            // A C++ lambda that captures by value sees the variables as they are now.
            Scope captured = machine.branches.scope(Scope.Role.BLOCK, "", scope);
            for (Scope each = scope;
                    each.parent != null && each.role != Scope.Role.CLASS && each.role != Scope.Role.NAMESPACE;
                    each = each.parent) {
                each.slots.forEach((name, slot) ->
                        captured.slots.putIfAbsent(name, machine.branches.slot(machine.copies.copied(slot.get()))));
            }
            home = captured;
        }
        Slot slot = tree.text.isEmpty() ? null : scope.own(tree.text);
        boolean overloads =
                !machine.semantics.has(LanguageRule.REPLACES_FUNCTIONS) || tree.has("setter") || tree.has("getter");
        List<Overloads.Closure> all = new ArrayList<>(
                overloads && slot != null && slot.value instanceof Overloads earlier ? earlier.all() : List.of());
        Tree prototype = all.stream()
                .filter(each -> !each.hasBody()
                        && each.parameters().size() == tree.part(0).parts.size())
                .map(Overloads.Closure::tree)
                .min(Comparator.comparing(each -> !signature(each).equals(signature(tree))))
                .orElse(Tree.NONE);
        Overloads.Closure closure = new Overloads.Closure(tree, home, prototype);
        all.removeIf(each -> closure.hasBody() && each.tree() == prototype);
        all.add(closure);
        for (Tree parameter :
                machine.semantics.has(LanguageRule.DEFAULTS_AT_DEFINITION) ? closure.parameters() : List.<Tree>of()) {
            defaults.put(parameter, machine.evaluate(parameter.part(1), scope));
        }
        Overloads value = new Overloads(all, TextValue.ABSENT, List.of());
        if (!tree.text.isEmpty()) {
            scope.add(tree.text, value);
        }
        if (closure.hasBody() && isLoading && scope.enclosing(Scope.Role.FUNCTION) == null) {
            functions.add(closure);
            machine.invocations.wrappers.define(tree);
        }
        return value;
    }

    private static String signature(Tree function) {
        return function.part(0).parts.stream()
                .flatMap(each -> each.part(0).all().stream())
                .map(each -> each.text)
                .collect(Collectors.joining(" "));
    }

    private Value variable(Tree tree, Scope scope) {
        boolean inFunction = scope.enclosing(Scope.Role.FUNCTION) != null && scope.role != Scope.Role.CLASS;
        boolean isShared = tree.has("static")
                || tree.has("using")
                || !tree.part(2).is(Kind.NONE)
                || (tree.has("const") && !machine.semantics.has(LanguageRule.DEFINES_IN_ORDER));
        if (scope.role == Scope.Role.CLASS && !isShared) {
            scope.fields.add(tree);
            return TextValue.NULL;
        }
        Slot earlier = inFunction ? statics.get(tree) : scope.own(tree.text);
        if (earlier != null && (inFunction || tree.part(1).is(Kind.NONE) || tree.has("using"))) {
            scope.slots.put(tree.text, earlier);
            return TextValue.NULL;
        }
        Slot slot = new Slot(
                Unknown.refusal(
                        "the constant " + tree.text + " is circular: it is defined in terms of itself", tree.at),
                tree.has("static") ? 0 : scope.born,
                machine.branches);
        boolean pointsElsewhere =
                tree.part(0).is(Kind.POINTER_TYPE) && machine.semantics.has(LanguageRule.C_DECLARATIONS);
        slot.isFixed = !pointsElsewhere
                && (tree.has("const") || tree.has("constexpr") || tree.has("final") || tree.has("readonly"));
        slot.isConstant = slot.isFixed || tree.has("using");
        slot.pending = () -> twin(
                tree,
                earlier,
                initialise(
                        slot,
                        tree,
                        scope,
                        !inFunction || tree.has("static") || !machine.semantics.has(LanguageRule.C_VALUES)));
        if (inFunction && tree.has("static")) {
            statics.put(tree, slot);
        }
        whenDefined(scope, tree.has("using"), slot::get);
        scope.slots.put(tree.text, slot);
        machine.construction.destroyWith(scope, slot.value, tree);
        return slot.value;
    }

    /** Of two definitions under Rust's {@code #[cfg]}, either may hold. */
    private Value twin(Tree tree, @Nullable Slot earlier, Value value) {
        String condition = tree.words.stream()
                .filter(word -> word.startsWith("#"))
                .findFirst()
                .orElse("");
        if (earlier == null || condition.isEmpty()) {
            return value;
        }
        Value open =
                instances.computeIfAbsent(condition, unused -> new Unknown("it depends on " + condition, tree.start));
        return Branches.merge((Unknown) open, value, earlier.get());
    }

    /** The first value of a variable or a field. */
    Value initialise(Slot slot, Tree tree, Scope scope, boolean zeroed) {
        machine.definitions.reached.add(tree);
        DeclaredType type = machine.types.resolve(tree.part(0), scope);
        slot.type = type;
        Tree initializer = tree.part(1);
        if (type.form() == DeclaredType.Form.REFERENCE && !initializer.is(Kind.NONE) && !initializer.is(Kind.LIST)) {
            slot.alias = machine.assignments.locate(initializer, scope);
            return TextValue.NULL;
        }
        int before = machine.branches.steps.size();
        boolean isElsewhere = tree.has("extern")
                || (scope.role == Scope.Role.CLASS
                        && tree.part(2).is(Kind.NONE)
                        && machine.semantics.has(LanguageRule.C_DECLARATIONS));
        Value value = initializer.is(Kind.NONE)
                ? machine.conversions.initial(
                        isElsewhere ? DeclaredType.ANY : type, zeroed && !tree.has("volatile"), tree)
                : machine.conversions.convert(machine.evaluate(initializer, scope), type, tree);
        if (tree.has("volatile") && value instanceof Numeral && scope.role != Scope.Role.BLOCK) {
            return new Unknown(tree.text + " is volatile", tree.start).replacing(value);
        }
        boolean isConstant =
                (tree.has("const") || tree.has("constexpr")) && !machine.semantics.has(LanguageRule.COPIES_CONSTANTS);
        if (isConstant && Definition.of(value) == null) {
            protect(value, 0);
        }
        Definition definition =
                machine.definitions.name(value, tree.text, tree, tree.has("static") ? machine.top : scope, null);
        if (definition == null
                && value instanceof Unknown unknown
                && unknown.name.isEmpty()
                && !initializer.is(Kind.NONE)
                && !initializer.is(Kind.CALL)
                && type.target().isArray()) {
            machine.definitions.byTree.putIfAbsent(tree, new Definition(tree.text, tree, value, "", true));
        }
        if (definition != null && initializer.is(Kind.LIST) && machine.semantics.has(LanguageRule.C_DECLARATIONS)) {
            List<Step> calls = machine.branches.steps.subList(before, machine.branches.steps.size());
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

    /** A Python module that lies beside the file is followed; any other is unknown. */
    private Value imported(Tree tree) {
        machine.branches.noteMayThrow();
        Value known = instances.get("import " + tree.text);
        SourceSet.Member file = known == null ? machine.sources.included(tree.text + ".py", tree.start) : null;
        if (file == null || file.offset() == 0) {
            return known != null
                    ? known
                    : new Unknown("the module " + tree.text + " was not found", tree.start).named(tree.text);
        }
        Scope module = new Scope(Scope.Role.NAMESPACE, tree.text, null, 0, machine.branches);
        instances.put("import " + tree.text, module);
        machine.branches
                .attempt(() -> machine.evaluate(TreeParser.parse(file.tokens(), machine.dialect), module))
                .writes()
                .forEach((slot, value) -> slot.value = value);
        return module;
    }
}
