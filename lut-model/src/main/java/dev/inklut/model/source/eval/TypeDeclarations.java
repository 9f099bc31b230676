package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Dialect;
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

    private final SourceSet sources;
    private final Dialect dialect;
    private final Semantics semantics;
    private final Branches branches;
    private final Evaluator evaluator;
    private final DefinitionOrder definitionOrder;
    private final Variables variables;
    private final Operators operators;
    private final Types types;

    TypeDeclarations(
            SourceSet sources,
            Dialect dialect,
            Semantics semantics,
            Branches branches,
            Evaluator evaluator,
            DefinitionOrder definitionOrder,
            Variables variables,
            Operators operators,
            Types types) {
        this.sources = sources;
        this.dialect = dialect;
        this.semantics = semantics;
        this.branches = branches;
        this.evaluator = evaluator;
        this.definitionOrder = definitionOrder;
        this.variables = variables;
        this.operators = operators;
        this.types = types;
    }

    void inherit(Scope scope, Value base) {
        Scope named = base instanceof Scope alias && alias.tree.is(Kind.ALIAS)
                ? types.of(alias).named()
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
                && !semantics.has(LanguageRule.REDEFINES_CLASSES)) {
            return known;
        }
        Scope opened = branches.scope(role, name, around);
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
        boolean isKnown = name.is(Kind.MEMBER) || variables.lookUp(name.text, scope) != null;
        return isKnown && evaluator.evaluate(name, scope) instanceof Scope owner && !owner.isData()
                ? owner
                : open(Scope.Role.CLASS, name.text, scope);
    }

    void type(Tree tree, Scope type) {
        if (type.tree.is(Kind.NONE) || tree.has("specialises")) {
            type.tree = tree;
        }
        for (Tree base : tree.part(0).parts) {
            definitionOrder.whenDefined(
                    type,
                    true,
                    () -> inherit(
                            type,
                            evaluator.evaluate(
                                    base.is(Kind.POINTER_TYPE) ? base.part(0) : base, requireNonNull(type.parent))));
        }
        evaluator.evaluate(tree.part(1), type);
    }

    void enumeration(Tree tree, Scope type, Scope around) {
        type.tree = tree;
        definitionOrder.whenDefined(around, true, () -> {
            Value next = Numeral.of(0);
            for (Tree member :
                    tree.parts.stream().filter(each -> each.is(Kind.DECLARE)).toList()) {
                Value value = member.part(1).is(Kind.NONE) ? next : evaluator.evaluate(member.part(1), type);
                Slot slot = type.add(
                        member.text,
                        value instanceof Numeral number ? number.as(NumberType.INT.called(type.name)) : value);
                slot.isConstant = true;
                slot.isFixed = true;
                around.slots.putAll(tree.has("scoped") ? Map.of() : Map.of(member.text, slot));
                next = operators.apply("+", value, Numeral.of(1), Tree.NONE);
            }
        });
    }

    /** A Python module that lies beside the file is followed; any other is unknown. */
    Value imported(Tree tree) {
        branches.noteMayThrow();
        Value known = modules.get(tree.text);
        SourceSet.Member file = known == null ? sources.included(tree.text + ".py", tree.start) : null;
        if (file == null || file.offset() == 0) {
            return known != null
                    ? known
                    : new Unknown("the module " + tree.text + " was not found", tree.start).named(tree.text);
        }
        Scope module = new Scope(Scope.Role.NAMESPACE, tree.text, null, 0, branches);
        modules.put(tree.text, module);
        branches.attempt(() -> evaluator.evaluate(TreeParser.parse(file.tokens(), dialect), module))
                .writes()
                .forEach((slot, value) -> slot.value = value);
        return module;
    }
}
