package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.LookUp;
import dev.inklut.model.source.eval.BuiltIn.Make;
import dev.inklut.model.source.eval.BuiltIn.Other;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How Python runs. */
final class PythonSemantics extends Semantics {

    PythonSemantics() {
        super(
                "math struct ustruct copy array bytes bytearray micropython",
                LanguageRule.DEFINES_IN_ORDER,
                LanguageRule.RUNS_TOP_LEVEL,
                LanguageRule.FUNCTION_SCOPES,
                LanguageRule.REDEFINES_CLASSES,
                LanguageRule.REPLACES_FUNCTIONS,
                LanguageRule.DEFAULTS_AT_DEFINITION,
                LanguageRule.ALWAYS_PACKS_REST,
                LanguageRule.GENERATORS,
                LanguageRule.EXPLICIT_SELF,
                LanguageRule.NAMES_BASE_CONSTRUCTOR,
                LanguageRule.OPEN_OBJECTS,
                LanguageRule.SPECIAL_METHODS,
                LanguageRule.DICTIONARY_LITERALS,
                LanguageRule.TUPLES,
                LanguageRule.NEGATIVE_INDICES,
                LanguageRule.CHANGES_LISTS_IN_PLACE,
                LanguageRule.LOGIC_GIVES_OPERAND,
                LanguageRule.TRUE_DIVISION,
                LanguageRule.FLOORED_REMAINDER);
        defineBuiltIns();
    }

    private void defineBuiltIns() {
        define(Compute.MIN, "min");
        define(Compute.MAX, "max");
        define(Compute.SUM, "sum");
        define(Compute.ABS, "abs");
        define(Compute.POWER, "pow");
        define(Compute.SQUARE_ROOT, "sqrt");
        define(toInteger(Direction.DOWN), "floor");
        define(toInteger(Direction.UP), "ceil");
        define(toInteger(Direction.TOWARD_ZERO), "trunc");
        define(toInteger(Direction.HALF_TO_EVEN), "round");
        define(Make.BYTES, "bytes");
        define(Make.BYTE_ARRAY, "bytearray");
        define(Make.LIST, "list");
        define(Make.TUPLE, "tuple");
        define(Make.TYPED_ARRAY, "array");
        define(Make.RANGE, "range");
        define(Make.FROM_HEX, ".fromhex");
        define(Make.JOIN, ".join");
        define(Make.PACK, "pack");
        define(Make.TO_BYTES, ".to_bytes");
        define(Read.LENGTH, "len");
        define(Read.START, "memoryview iter");
        define(Read.COPY, "copy .tobytes");
        define(Read.DEEP_COPY, "deepcopy");
        define(Read.REVERSED, "reversed");
        define(Read.ENUMERATED, "enumerate");
        define(Read.ZIPPED, "zip");
        define(Change.APPEND, ".append");
        define(Change.EXTEND, ".extend");
        define(Change.INSERT, ".insert");
        define(Change.CLEAR, ".clear");
        define(Change.POP, ".pop");
        define(Change.REVERSE, ".reverse");
        define(LookUp.GET, ".get");
        define(LookUp.KEYS, ".keys list");
        define(LookUp.VALUES, ".values");
        define(LookUp.ENTRIES, ".items");
        define(LookUp.ENUMERATED_KEYS, "enumerate");
        define(LookUp.SIZE, "len");
        define(LookUp.COPY, "copy");
        define(LookUp.DEEP_COPY, "deepcopy");
        define(Other.TEXT_LENGTH, "len");
        define(Other.DICTIONARY, "dict");
        define(Other.UPDATE, ".update");
        define(Other.IS_INSTANCE, "isinstance");
        define(Other.GET_ATTRIBUTE, "getattr");
        define(Other.SET_ATTRIBUTE, "setattr");
        define(Other.IDENTITY, "const");
        define(Other.REFLECT, "exec eval globals locals vars");
        define(Other.ONLY_READS, ".index .count .hex .join .decode .startswith .find");
    }
}
