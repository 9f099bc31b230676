package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Modifier;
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
     * @param prototype its declaration, which may have the default arguments and the modifiers; else the function itself
     * @param defaults those of its parameters, if they were worked out where it was defined
     */
    record Closure(Function tree, Scope scope, Function prototype, List<Value> defaults) {
        boolean has(Modifier modifier) {
            return tree.has(modifier) || prototype.has(modifier);
        }

        List<Parameter> parameters() {
            return tree.parameters();
        }

        boolean hasBody() {
            return !tree.body().isNone();
        }
    }

    boolean has(Modifier modifier) {
        for (Closure each : all) {
            if (each.has(modifier)) {
                return true;
            }
        }
        return false;
    }

    Overloads boundTo(Value object) {
        return new Overloads(all, object, templateArguments);
    }
}
