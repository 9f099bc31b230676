package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayDeque;
import java.util.Deque;

/** Puts definitions off until all names are known, in the languages where their order does not count. */
final class DefinitionOrder {

    /** What is left until all names are known, in languages where the order of definitions does not count. */
    private final Deque<Runnable> postponed = new ArrayDeque<>();

    private boolean isLoading = true;

    private final Semantics semantics;
    private final Evaluator evaluator;

    DefinitionOrder(Semantics semantics, Evaluator evaluator) {
        this.semantics = semantics;
        this.evaluator = evaluator;
    }

    void module(Tree tree, Scope scope) {
        evaluator.evaluate(tree, scope);
        while (!postponed.isEmpty()) {
            postponed.removeFirst().run();
        }
        isLoading = false;
    }

    private boolean waits(Scope scope) {
        return !semantics.has(LanguageRule.DEFINES_IN_ORDER)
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

    /** Whether the top level of the file is still being evaluated. */
    boolean isLoading() {
        return isLoading;
    }
}
