package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A value that is given to a function.
 *
 * @param keyword the parameter that it is for; empty if its position tells
 * @param tree with {@code scope}, the expression that it came of, for a parameter that refers to it
 */
record Argument(
        Value value, String keyword, Tree tree, @Nullable Scope scope) {

    static Argument of(Value value) {
        return new Argument(value, "", Tree.NONE, null);
    }
}
