package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;

/** Evaluates a node of any kind. This is how a part of the {@link Machine} gets at the nodes below its own. */
@FunctionalInterface
interface Evaluator {
    Value evaluate(Tree tree, Scope scope);
}
