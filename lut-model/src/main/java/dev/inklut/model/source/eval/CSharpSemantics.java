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
                LanguageRule.CAPITALISED_FUNCTIONS,
                LanguageRule.STATIC_DISPATCH,
                LanguageRule.PROMOTES,
                LanguageRule.INT_HAS_32_BITS,
                LanguageRule.UNSIGNED_LITERALS,
                LanguageRule.POINTERS,
                LanguageRule.TEXT_IS_BYTES,
                LanguageRule.LEAVES_LOCALS_UNSET,
                LanguageRule.CONSTRUCTS_BASES,
                LanguageRule.CONSTANTS_ARE_STATIC);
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
