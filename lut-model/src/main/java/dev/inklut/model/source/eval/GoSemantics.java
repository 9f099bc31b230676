package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.LookUp;
import dev.inklut.model.source.eval.BuiltIn.Make;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How Go runs. */
final class GoSemantics extends Semantics {

    GoSemantics() {
        super(
                "math",
                LanguageRule.EXPLICIT_SELF,
                LanguageRule.CAPITALISED_FUNCTIONS,
                LanguageRule.COPIES_STRUCTS,
                LanguageRule.COPIES_ARRAYS,
                LanguageRule.KEEPS_OPERAND_TYPE,
                LanguageRule.CHARACTERS_ARE_BYTES);
        define(toReal(Direction.DOWN), ".Floor");
        define(toReal(Direction.UP), ".Ceil");
        define(toReal(Direction.HALF_AWAY_FROM_ZERO), ".Round");
        define(Make.ZEROS, "make");
        define(Read.LENGTH, "len");
        define(LookUp.SIZE, "len");
        define(Change.APPEND_TO_COPY, "append");
        define(Change.COPY_WHAT_FITS, "copy");
    }
}
