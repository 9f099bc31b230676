package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Declaration;
import dev.inklut.model.source.syntax.Declaration.Alias;
import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Enumeration;
import dev.inklut.model.source.syntax.Declaration.Import;
import dev.inklut.model.source.syntax.Declaration.Namespace;
import dev.inklut.model.source.syntax.Declaration.Using;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TreeParser;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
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
    private final Scope top;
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
            Scope top,
            Evaluator evaluator,
            DefinitionOrder definitionOrder,
            Variables variables,
            Operators operators,
            Types types) {
        this.sources = sources;
        this.dialect = dialect;
        this.semantics = semantics;
        this.branches = branches;
        this.top = top;
        this.evaluator = evaluator;
        this.definitionOrder = definitionOrder;
        this.variables = variables;
        this.operators = operators;
        this.types = types;
    }

    void declare(Declaration tree, Scope scope) {
        if (tree instanceof Namespace namespace) {
            evaluator.evaluate(namespace.body(), open(Scope.Role.NAMESPACE, tree.name(), scope));
        } else if (tree instanceof Composite composite) {
            type(composite, open(Scope.Role.CLASS, tree.name(), scope));
        } else if (tree instanceof Enumeration enumeration) {
            enumeration(enumeration, open(Scope.Role.CLASS, tree.name(), scope), scope);
        } else if (tree instanceof Alias alias && !alias.type().name().equals(alias.name())) {
            open(Scope.Role.CLASS, tree.name(), scope).tree = tree;
        } else if (tree instanceof Using using) {
            definitionOrder.whenDefined(
                    scope, true, () -> inherit(scope, evaluator.evaluate(using.namespace(), scope)));
        }
    }

    private void inherit(Scope scope, Value base) {
        Scope named = base instanceof Scope alias && alias.tree instanceof Alias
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
    private Scope open(Scope.Role role, String name, Scope around) {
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
        if (qualifier.isNone()) {
            return scope;
        }
        Tree name = qualifier instanceof NamedType type ? type.path() : qualifier;
        boolean isKnown = name instanceof Member || variables.lookUp(name.name(), scope) != null;
        return isKnown && evaluator.evaluate(name, scope) instanceof Scope owner && !owner.isData()
                ? owner
                : open(Scope.Role.CLASS, name.name(), scope);
    }

    void type(Composite tree, Scope type) {
        if (type.tree.isNone() || tree.specialises()) {
            type.tree = tree;
        }
        for (Tree base : tree.bases()) {
            definitionOrder.whenDefined(
                    type,
                    true,
                    () -> inherit(
                            type,
                            evaluator.evaluate(
                                    base instanceof PointerType pointer ? pointer.target() : base,
                                    requireNonNull(type.parent))));
        }
        evaluator.evaluate(tree.body(), type);
    }

    private void enumeration(Enumeration tree, Scope type, Scope around) {
        type.tree = tree;
        definitionOrder.whenDefined(around, true, () -> {
            Value next = Numeral.of(0);
            for (Variable member : tree.members().stream()
                    .filter(Variable.class::isInstance)
                    .map(Variable.class::cast)
                    .toList()) {
                Value value = member.value().isNone() ? next : evaluator.evaluate(member.value(), type);
                Slot slot = type.add(
                        member.name(),
                        value instanceof Numeral number ? number.as(NumberType.INT.called(type.name)) : value);
                slot.isConstant = true;
                slot.isFixed = true;
                around.slots.putAll(tree.isScoped() ? Map.of() : Map.of(member.name(), slot));
                next = operators.apply("+", value, Numeral.of(1), Tree.NONE);
            }
        });
    }

    /** A Python module that lies beside the file is followed; any other is unknown. */
    Value imported(Import tree) {
        branches.noteMayThrow();
        Value known = modules.get(tree.name());
        SourceSet.Member file = known == null ? sources.included(tree.name() + ".py", tree.start()) : null;
        if (file != null && file.offset() == 0 && sources.isInNeighbour(tree.start())) {
            return top;
        }
        if (file == null || file.offset() == 0) {
            return known != null
                    ? known
                    : new Unknown("the module " + tree.name() + " was not found", tree.start()).named(tree.name());
        }
        Scope module = new Scope(Scope.Role.NAMESPACE, tree.name(), null, 0, branches);
        modules.put(tree.name(), module);
        branches.attempt(() -> evaluator.evaluate(TreeParser.parse(file.tokens(), dialect), module))
                .writes()
                .forEach((slot, value) -> slot.value = value);
        return module;
    }
}
