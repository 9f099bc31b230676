package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Compute;

/** How the cells of a devicetree are worked out. */
final class DevicetreeSemantics extends Semantics {

    DevicetreeSemantics() {
        super("");
        define(Compute.BIT, "BIT");
    }
}
