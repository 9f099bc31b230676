package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;

/** Makes an object, for a conversion to a class. Its fields are then converted in their turn. */
@FunctionalInterface
interface ObjectMaker {
    /** @param zeroed whether the fields that are given no value hold zero */
    Value create(Scope type, List<Argument> arguments, boolean zeroed, Tree tree);
}
