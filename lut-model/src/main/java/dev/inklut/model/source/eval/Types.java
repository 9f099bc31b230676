package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Works out what the names of types mean. */
final class Types {

    private static final Set<String> VALUE_LISTS = Set.of("array", "vector", "Vec", "to_array");

    private static final Set<String> SHARED_LISTS = Set.of("initializer_list", "span", "List", "Span", "ReadOnlySpan");

    private final Map<String, DeclaredType> builtIn = new HashMap<>();

    private final Semantics semantics;
    private final Budget budget;
    private final Evaluator evaluator;
    private final Variables variables;

    Types(Semantics semantics, Budget budget, Evaluator evaluator, Variables variables) {
        this.semantics = semantics;
        this.budget = budget;
        this.evaluator = evaluator;
        this.variables = variables;
    }

    DeclaredType resolve(Tree tree, Scope scope) {
        if (budget.isTooDeep() || tree.is(Kind.NONE)) {
            return DeclaredType.ANY;
        }
        budget.descend(1);
        try {
            if (tree.is(Kind.POINTER_TYPE)) {
                return DeclaredType.of(
                        tree.text.equals("&") ? DeclaredType.Form.REFERENCE : DeclaredType.Form.POINTER,
                        resolve(tree.part(0), scope));
            }
            if (tree.is(Kind.ARRAY_TYPE)) {
                return array(
                        semantics.has(LanguageRule.COPIES_ARRAYS) && !tree.text.equals("slice"),
                        tree.part(0),
                        tree.part(1),
                        scope);
            }
            Tree name = tree.is(Kind.TYPE) ? tree.part(0) : tree;
            Slot declared = name.is(Kind.NAME) ? variables.lookUp(name.text, scope) : null;
            boolean isOwn = name.is(Kind.MEMBER)
                    || name.text.equals("Self")
                    || (declared != null && (declared.pending != null || declared.value instanceof Scope));
            if (isOwn && evaluator.evaluate(tree, scope) instanceof Scope named && named.role == Scope.Role.CLASS) {
                return of(named);
            }
            if (tree.is(Kind.TYPE) && (VALUE_LISTS.contains(tree.text) || SHARED_LISTS.contains(tree.text))) {
                return array(VALUE_LISTS.contains(tree.text), tree.part(1), tree.part(2), scope);
            }
            if (tree.text.equals("map") || tree.text.equals("unordered_map")) {
                return DeclaredType.of(DeclaredType.Form.MAP, resolve(tree.part(tree.parts.size() - 1), scope));
            }
            return builtIn.computeIfAbsent(tree.text, word -> {
                NumberType number = NumberType.named(word, semantics);
                return number == null
                        ? DeclaredType.ANY
                        : new DeclaredType(DeclaredType.Form.NUMBER, number, null, null, Tree.NONE, -1);
            });
        } finally {
            budget.ascend(1);
        }
    }

    DeclaredType of(Scope named) {
        if (named.tree.is(Kind.ALIAS)) {
            return resolve(named.tree.part(0), requireNonNull(named.parent)).called(named);
        }
        NumberType number = named.tree.is(Kind.ENUM) ? NumberType.INT.called(named.name) : null;
        return new DeclaredType(
                number == null ? DeclaredType.Form.CLASS : DeclaredType.Form.NUMBER,
                number,
                named,
                null,
                Tree.NONE,
                -1);
    }

    /** A size that is left open, or defined in another file, is -1: the initializer then gives the length. */
    private DeclaredType array(boolean isValue, Tree element, Tree size, Scope scope) {
        int length = evaluator.evaluate(size, scope) instanceof Numeral known
                ? (int) Math.max(-1, Math.min(Integer.MAX_VALUE, known.whole))
                : -1;
        return new DeclaredType(
                isValue ? DeclaredType.Form.VALUE_ARRAY : DeclaredType.Form.ARRAY,
                null,
                null,
                resolve(element, scope),
                size,
                length);
    }
}
