package dev.inklut.model.source.eval;

import java.util.List;

/** What running code does that could reach a chip. */
public interface Step {
    /**
     * A call. A list among the arguments is given as what it held at that moment.
     *
     * @param inside the steps of the function's body; none if the source does not have it
     */
    record Call(String name, List<Value> arguments, int offset, List<Step> inside) implements Step {}

    /** Two ways, of which one is taken by a condition that is not known. */
    record Fork(Unknown condition, List<Step> yes, List<Step> no) implements Step {}

    /** The turns of a loop whose count is not known. */
    record Repeat(List<Step> turn, Unknown count) implements Step {}

    /** Code that could not be followed, and that may have sent anything. */
    record Lost(Unknown cause) implements Step {}
}
