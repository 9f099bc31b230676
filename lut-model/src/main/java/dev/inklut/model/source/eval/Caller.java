package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.List;

/** Calls a function of the source, for the parts that lie below calls and yet may cause one: through a getter, an operator or a callback. */
@FunctionalInterface
interface Caller {
    Value invoke(Overloads functions, List<Argument> arguments, Tree tree);
}
