package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.LookUp;
import dev.inklut.model.source.eval.BuiltIn.Make;
import dev.inklut.model.source.eval.BuiltIn.Other;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How JavaScript runs, with the buffers of Node.js. */
final class JavaScriptSemantics extends Semantics {

    JavaScriptSemantics() {
        super(
                "Math Array Object Uint8Array Buffer",
                LanguageRule.DEFINES_IN_ORDER,
                LanguageRule.HOISTS_FUNCTIONS,
                LanguageRule.RUNS_TOP_LEVEL,
                LanguageRule.REPLACES_FUNCTIONS,
                LanguageRule.ALWAYS_PACKS_REST,
                LanguageRule.THIS_FROM_CALL,
                LanguageRule.OPEN_OBJECTS,
                LanguageRule.DICTIONARY_LITERALS,
                LanguageRule.GROWING_ARRAYS,
                LanguageRule.LOGIC_GIVES_OPERAND,
                LanguageRule.TRUE_DIVISION,
                LanguageRule.DOUBLES);
        define(Compute.MIN, ".min");
        define(Compute.MAX, ".max");
        define(Compute.ABS, ".abs");
        define(Compute.REAL_POWER, ".pow");
        define(Compute.SQUARE_ROOT, ".sqrt");
        define(toReal(Direction.DOWN), ".floor");
        define(toReal(Direction.UP), ".ceil");
        define(toReal(Direction.TOWARD_ZERO), ".trunc");
        define(toReal(Direction.HALF_UP), ".round");
        define(Make.BYTE_ARRAY, "Uint8Array .alloc");
        define(Make.LIST, ".from");
        define(Make.OF_ARGUMENTS, ".of");
        define(Read.ELEMENT, ".at");
        define(Read.PART, ".slice");
        define(Read.SHARED_PART, ".subarray");
        define(Read.CONCATENATED, ".concat");
        define(Read.ENUMERATED, ".entries");
        define(Read.MAPPED_WITH_INDEX, ".map .forEach");
        define(Change.APPEND, ".push");
        define(Change.POP, ".pop");
        define(Change.REVERSE, ".reverse");
        define(Change.COPY_FROM, ".set");
        define(Change.FILL, ".fill");
        define(LookUp.KEYS, ".keys");
        define(LookUp.VALUES, ".values");
        define(LookUp.ENTRIES, ".entries");
        define(Other.REFLECT, "eval");
        define(Other.ONLY_READS, ".includes .indexOf .join .toString");
    }
}
