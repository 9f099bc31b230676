package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import dev.inklut.model.source.syntax.TreeParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Defines classes, enums, aliases and namespaces, and reads the modules that a file imports. */
final class TypeDeclarations {

    final List<Scope> classes = new ArrayList<>();

    /** The modules that have been read, by their names. */
    private final Map<String, Value> modules = new HashMap<>();

    private final Machine machine;

    TypeDeclarations(Machine machine) {
        this.machine = machine;
    }

    void inherit(Scope scope, Value base) {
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
    Scope open(Scope.Role role, String name, Scope around) {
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
    Scope ownerOf(Tree qualifier, Scope scope) {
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
            machine.definitionOrder.whenDefined(
                    type,
                    true,
                    () -> inherit(
                            type,
                            machine.evaluate(
                                    base.is(Kind.POINTER_TYPE) ? base.part(0) : base, requireNonNull(type.parent))));
        }
        machine.evaluate(tree.part(1), type);
    }

    void enumeration(Tree tree, Scope type, Scope around) {
        type.tree = tree;
        machine.definitionOrder.whenDefined(around, true, () -> {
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

    /** A Python module that lies beside the file is followed; any other is unknown. */
    Value imported(Tree tree) {
        machine.branches.noteMayThrow();
        Value known = modules.get(tree.text);
        SourceSet.Member file = known == null ? machine.sources.included(tree.text + ".py", tree.start) : null;
        if (file == null || file.offset() == 0) {
            return known != null
                    ? known
                    : new Unknown("the module " + tree.text + " was not found", tree.start).named(tree.text);
        }
        Scope module = new Scope(Scope.Role.NAMESPACE, tree.text, null, 0, machine.branches);
        modules.put(tree.text, module);
        machine.branches
                .attempt(() -> machine.evaluate(TreeParser.parse(file.tokens(), machine.dialect), module))
                .writes()
                .forEach((slot, value) -> slot.value = value);
        return module;
    }
}
