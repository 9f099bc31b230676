package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How C# runs. */
final class CSharpSemantics extends Semantics {

    CSharpSemantics() {
        super(
                "Math Array",
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.STATIC_DISPATCH,
                LanguageRule.C_DECLARATIONS,
                LanguageRule.C_VALUES,
                LanguageRule.PROMOTES);
        define(Compute.MIN, ".Min");
        define(Compute.MAX, ".Max");
        define(Compute.ABS, ".Abs");
        define(Compute.REAL_POWER, ".Pow");
        define(toReal(Direction.DOWN), ".Floor");
        define(toReal(Direction.UP), ".Ceiling");
        define(toReal(Direction.HALF_TO_EVEN), ".Round");
        define(Read.COPY, ".Clone .ToArray");
        define(Change.COPY_BETWEEN_INDICES, ".Copy");
    }
}
