package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows a call through a pointer that is not known. It may reach any function that the source uses as a value, or one elsewhere. */
final class PointerCalls {

    private static final int MOST_TARGETS = 8;

    private Tree program = Tree.NONE;
    private @Nullable Set<String> usedAsValues;
    private final Set<Tree> underWay = Tree.newSet();

    private final Branches branches;
    private final Variables variables;
    private final FunctionDeclarations functionDeclarations;
    private final TypeDeclarations typeDeclarations;
    private final ExternalCalls externalCalls;
    private final Invocations invocations;

    PointerCalls(
            Branches branches,
            Variables variables,
            FunctionDeclarations functionDeclarations,
            TypeDeclarations typeDeclarations,
            ExternalCalls externalCalls,
            Invocations invocations) {
        this.branches = branches;
        this.variables = variables;
        this.functionDeclarations = functionDeclarations;
        this.typeDeclarations = typeDeclarations;
        this.externalCalls = externalCalls;
        this.invocations = invocations;
    }

    /** Gives it the whole program, to look for the functions in. */
    void lookIn(Tree tree) {
        program = tree;
    }

    /** Calls something that is not at hand. A pointer whose name says that it sends is taken at its word, as a function is. */
    Value call(String name, List<Argument> arguments, Call tree, Scope scope) {
        List<Overloads.Closure> targets =
                externalCalls.sends(name) || !isPointer(tree.callee(), scope) || underWay.contains(tree)
                        ? List.of()
                        : targets(arguments.size());
        if (targets.isEmpty()) {
            return externalCalls.call(name, arguments, tree, false);
        }
        Unknown why = new Unknown("which function is called through this pointer cannot be told", tree.start());
        if (targets.size() > MOST_TARGETS) {
            branches.steps.add(new Step.Lost(why));
            return externalCalls.call(name, arguments, tree, false);
        }
        underWay.add(tree);
        try {
            return anyOf(
                    targets,
                    why,
                    target -> invocations.invoke(
                            new Overloads(List.of(target), scope.object(), List.of()), arguments, tree),
                    () -> externalCalls.call(name, arguments, tree, false));
        } finally {
            underWay.remove(tree);
        }
    }

    private Value anyOf(
            List<Overloads.Closure> targets,
            Unknown why,
            Function<Overloads.Closure, Value> call,
            Supplier<Value> other) {
        return targets.isEmpty()
                ? other.get()
                : branches.fork(
                        why.replacing(TextValue.NULL),
                        () -> call.apply(targets.get(0)),
                        () -> anyOf(targets.subList(1, targets.size()), why, call, other));
    }

    /** Whether what is called is a variable, a field or an expression, rather than the name of a function elsewhere. */
    private boolean isPointer(Tree callee, Scope scope) {
        if (callee instanceof Name) {
            Slot slot = variables.lookUp(callee.name(), scope);
            return slot != null && !variables.isUndeclared(slot, callee.name()) && !slot.isConstant;
        }
        return callee instanceof Member
                ? typeDeclarations.classes.stream()
                        .flatMap(type -> type.fields.stream())
                        .anyMatch(field -> field.name().equals(callee.name()))
                : !(callee instanceof TypeName);
    }

    private List<Overloads.Closure> targets(int arguments) {
        Set<String> names = usedAsValues == null ? findValues() : usedAsValues;
        usedAsValues = names;
        return functionDeclarations.functions.stream()
                .filter(each ->
                        names.contains(each.tree().name()) && each.parameters().size() == arguments)
                .toList();
    }

    /** The names that stand anywhere but before the brackets of a call, and that no variable has. */
    private Set<String> findValues() {
        Set<Tree> called = Tree.newSet();
        Set<String> values = new HashSet<>();
        Set<String> declared = new HashSet<>();
        for (Tree each : program.all()) {
            if (each instanceof Call call) {
                called.add(call.callee());
            } else if (each instanceof Variable || each instanceof Parameter) {
                declared.add(each.name());
            } else if (each instanceof NamedType type) {
                called.add(type.path());
            } else if ((each instanceof Name || each instanceof Member) && !called.contains(each)) {
                values.add(each.name());
            }
        }
        values.removeAll(declared);
        return values;
    }
}
