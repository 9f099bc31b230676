package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.Make;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How Java runs. */
final class JavaSemantics extends Semantics {

    JavaSemantics() {
        super(
                "Math Arrays System List",
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.PROMOTES,
                LanguageRule.INT_HAS_32_BITS,
                LanguageRule.LEAVES_LOCALS_UNSET,
                LanguageRule.CONSTRUCTS_BASES,
                LanguageRule.SIGNED_BYTES);
        define(Compute.MIN, "min");
        define(Compute.MAX, "max");
        define(Compute.ABS, "abs");
        define(Compute.REAL_POWER, "pow");
        define(Compute.SQUARE_ROOT, "sqrt");
        define(toReal(Direction.DOWN), "floor");
        define(toReal(Direction.UP), "ceil");
        define(toInteger(Direction.HALF_UP), "round");
        define(Make.OF_ARGUMENTS, ".of");
        define(Read.LENGTH, ".size");
        define(Read.ELEMENT, ".get");
        define(Read.COPY, ".clone");
        define(Read.PADDED_PREFIX, "copyOf");
        define(Read.PADDED_PART, "copyOfRange");
        define(Change.COPY_BETWEEN_INDICES, "arraycopy");
        define(Change.FILL, ".fill");
    }
}
