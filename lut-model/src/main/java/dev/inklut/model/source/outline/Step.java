package dev.inklut.model.source.outline;

import java.util.List;
import java.util.function.Supplier;

/** What a routine does that could reach a chip: calls, in their order. */
public sealed interface Step {
    /**
     * A call.
     *
     * @param inside the steps of the routine that is called, with these arguments; none if the file does not have it
     */
    record Call(String name, List<Operand> arguments, int offset, Supplier<List<Step>> inside) implements Step {}

    /** Ways of which one is taken, by a condition that is not known. */
    record Fork(List<List<Step>> arms) implements Step {}

    /** The end of the routine, on this way. */
    record Return() implements Step {}
}
