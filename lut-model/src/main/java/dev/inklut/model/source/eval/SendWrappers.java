package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

    private final Map<Tree, Boolean> known = new HashMap<>();
    private final Map<String, List<Tree>> byName = new HashMap<>();

    void define(Tree function) {
        byName.computeIfAbsent(function.text, unused -> new ArrayList<>()).add(function);
    }

    boolean isOne(Tree function) {
        return known.computeIfAbsent(
                function,
                unused -> SENDS.matcher(function.text).find()
                        && !function.part(0).parts.isEmpty()
                        && isInert(function, new HashSet<>()));
    }

    /** Whether a function, with all that it calls, changes nothing outside itself, returns nothing and names no other send function. */
    private boolean isInert(Tree function, Set<Tree> seen) {
        boolean isOutermost = seen.isEmpty();
        List<Tree> nodes = seen.add(function) ? function.all() : List.of();
        Set<String> locals = nodes.stream()
                .filter(each -> each.is(Kind.DECLARE))
                .map(each -> each.text)
                .collect(Collectors.toSet());
        boolean isInert = seen.size() < Budget.MAX_DEPTH;
        for (Tree each : nodes) {
            boolean assigns =
                    each.is(Kind.ASSIGN) || (each.is(Kind.UNARY) && (each.text.equals("++") || each.text.equals("--")));
            boolean returns = isOutermost && each.is(Kind.JUMP) && !each.part(0).is(Kind.NONE);
            String called = each.is(Kind.CALL) ? each.part(0).text : "";
            isInert = isInert
                    && !returns
                    && !(assigns && !(each.part(0).is(Kind.NAME) && locals.contains(each.part(0).text)))
                    && !SENDS.matcher(called).find()
                    && !locals.contains(called)
                    && !CHANGES.matcher(called).matches()
                    && byName.getOrDefault(called, List.of()).stream().allMatch(inner -> isInert(inner, seen));
        }
        return isInert;
    }
}
