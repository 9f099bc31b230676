package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;

/**
 * The functions that a name stands for.
 *
 * @param self the object that they are bound to
 * @param templateArguments those that were given in angle brackets
 */
record Overloads(List<Closure> all, Value self, List<Value> templateArguments) implements Value {
    /**
     * A function, and the scope that it was defined in.
     *
     * @param prototype its declaration, which may have the default arguments and the modifiers
     */
    record Closure(Tree tree, Scope scope, Tree prototype) {
        boolean has(String word) {
            return tree.has(word) || prototype.has(word);
        }

        List<Tree> parameters() {
            return tree.part(0).parts;
        }

        boolean hasBody() {
            return !tree.part(1).is(Kind.NONE);
        }
    }

    boolean has(String word) {
        for (Closure each : all) {
            if (each.has(word)) {
                return true;
            }
        }
        return false;
    }

    Overloads boundTo(Value object) {
        return new Overloads(all, object, templateArguments);
    }
}
