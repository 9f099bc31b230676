package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Increment;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells the functions that do nothing but put their arguments on the bus. Following them for each byte would take most of the
 * time, and show nothing that their names do not.
 */
final class SendWrappers {
    private static final Pattern SENDS = Pattern.compile("(?i)cmd|command|data");

    private static final Pattern CHANGES = Pattern.compile("mem.*|append|extend|push.*|insert|pop|copy.*|fill.*");

    private final IdentityHashMap<Tree, Boolean> known = new IdentityHashMap<>();
    private final Map<String, List<Tree>> byName = new HashMap<>();

    void define(Tree function) {
        byName.computeIfAbsent(function.name(), unused -> new ArrayList<>()).add(function);
    }

    boolean isOne(Function function) {
        return known.computeIfAbsent(
                function,
                unused -> SENDS.matcher(function.name()).find()
                        && !function.parameters().isEmpty()
                        && isInert(function, Tree.newSet()));
    }

    /** Whether a function, with all that it calls, changes nothing outside itself, returns nothing and names no other send function. */
    private boolean isInert(Tree function, Set<Tree> seen) {
        boolean isOutermost = seen.isEmpty();
        List<Tree> nodes = seen.add(function) ? function.all() : List.of();
        Set<String> locals = nodes.stream()
                .filter(each -> each instanceof Variable || each instanceof Parameter)
                .map(each -> each.name())
                .collect(Collectors.toSet());
        boolean isInert = seen.size() < Budget.MAX_DEPTH;
        for (Tree each : nodes) {
            Tree target = each instanceof Assign assignment ? assignment.target() : Tree.NONE;
            target = each instanceof Increment increment ? increment.target() : target;
            boolean returns =
                    isOutermost && each instanceof Jump jump && !jump.value().isNone();
            String called = each instanceof Call call ? call.callee().name() : "";
            isInert = isInert
                    && !returns
                    && (target.isNone() || (target instanceof Name && locals.contains(target.name())))
                    && !SENDS.matcher(called).find()
                    && !locals.contains(called)
                    && !CHANGES.matcher(called).matches()
                    && byName.getOrDefault(called, List.of()).stream().allMatch(inner -> isInert(inner, seen));
        }
        return isInert;
    }
}
