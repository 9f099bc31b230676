package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Declaration.Alias;
import dev.inklut.model.source.syntax.Declaration.Enumeration;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName.ArrayType;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.HashMap;
import java.util.List;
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
        if (budget.isTooDeep() || tree.isNone()) {
            return DeclaredType.ANY;
        }
        budget.descend(1);
        try {
            if (tree instanceof PointerType pointer) {
                return DeclaredType.of(
                        pointer.isReference() ? DeclaredType.Form.REFERENCE : DeclaredType.Form.POINTER,
                        resolve(pointer.target(), scope));
            }
            if (tree instanceof ArrayType array) {
                return array(
                        semantics.has(LanguageRule.COPIES_ARRAYS) && !array.isSlice(),
                        array.element(),
                        array.size(),
                        scope);
            }
            Tree name = tree instanceof NamedType type ? type.path() : tree;
            List<Tree> arguments = tree instanceof NamedType type ? type.arguments() : List.of();
            Slot declared = name instanceof Name ? variables.lookUp(name.name(), scope) : null;
            boolean isOwn = name instanceof Member
                    || name.name().equals("Self")
                    || (declared != null && (declared.pending != null || declared.value instanceof Scope));
            if (isOwn && evaluator.evaluate(tree, scope) instanceof Scope named && named.role == Scope.Role.CLASS) {
                return of(named);
            }
            if (tree instanceof NamedType
                    && (VALUE_LISTS.contains(tree.name()) || SHARED_LISTS.contains(tree.name()))) {
                return array(VALUE_LISTS.contains(tree.name()), Tree.at(arguments, 0), Tree.at(arguments, 1), scope);
            }
            if (tree.name().equals("map") || tree.name().equals("unordered_map")) {
                return DeclaredType.of(DeclaredType.Form.MAP, resolve(Tree.at(arguments, arguments.size() - 1), scope));
            }
            return builtIn.computeIfAbsent(tree.name(), word -> {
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
        if (named.tree instanceof Alias alias) {
            return resolve(alias.type(), requireNonNull(named.parent)).called(named);
        }
        NumberType number = named.tree instanceof Enumeration ? NumberType.INT.called(named.name) : null;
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
