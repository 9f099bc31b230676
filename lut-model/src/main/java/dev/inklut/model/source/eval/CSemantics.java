package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.LookUp;
import dev.inklut.model.source.eval.BuiltIn.Make;
import dev.inklut.model.source.eval.BuiltIn.Other;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How C and C++ run, with the macros of Arduino and Zephyr that drivers use. */
final class CSemantics extends Semantics {

    CSemantics() {
        super(
                "std ranges",
                LanguageRule.DEFINES_IN_ORDER,
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.STATIC_DISPATCH,
                LanguageRule.COPIES_STRUCTS,
                LanguageRule.PROMOTES,
                LanguageRule.INT_HAS_32_BITS,
                LanguageRule.UNSIGNED_LITERALS,
                LanguageRule.CHARACTERS_ARE_BYTES,
                LanguageRule.SIGNED_CHARACTERS,
                LanguageRule.POINTERS,
                LanguageRule.ARRAYS_DECAY,
                LanguageRule.REFERENCE_VARIABLES,
                LanguageRule.TEXT_IS_BYTES,
                LanguageRule.C_INITIALIZERS,
                LanguageRule.LEAVES_LOCALS_UNSET,
                LanguageRule.STATIC_IS_PRIVATE,
                LanguageRule.DEFINES_STATICS_OUTSIDE,
                LanguageRule.NEW_GIVES_POINTER,
                LanguageRule.CONVERTS_BY_CONSTRUCTOR,
                LanguageRule.CONSTRUCTS_BASES);
        define(Compute.MIN, "min MIN fmin");
        define(Compute.MAX, "max MAX fmax");
        define(Compute.CLAMP, "clamp");
        define(Compute.ABS, "abs fabs");
        define(Compute.REAL_POWER, "pow");
        define(Compute.SQUARE_ROOT, "sqrt");
        define(Compute.BIT, "BIT");
        define(toReal(Direction.DOWN), "floor floorf");
        define(toReal(Direction.UP), "ceil ceilf");
        define(toReal(Direction.TOWARD_ZERO), "trunc");
        define(toReal(Direction.HALF_AWAY_FROM_ZERO), "round roundf");
        define(toInteger(Direction.HALF_AWAY_FROM_ZERO), "lround lroundf");
        define(Make.MALLOC, "malloc");
        define(Make.CALLOC, "calloc");
        define(Make.LIST, "to_array");
        define(Read.LENGTH, "size ARRAY_SIZE");
        define(Read.IS_EMPTY, "empty");
        define(Read.START, ".data .begin cbegin");
        define(Read.END, ".end cend");
        define(Read.ELEMENT, ".at");
        define(Read.FIRST, ".front");
        define(Read.LAST, ".back");
        define(Change.APPEND, "push_back");
        define(Change.POP, "pop_back");
        define(Change.CLEAR, ".clear");
        define(Change.MEMCPY, "memcpy memcpy_P memmove");
        define(Change.MEMSET, "memset");
        define(Change.COPY_RANGE, "copy");
        define(Change.COPY_COUNT, "copy_n");
        define(Change.FILL, ".fill");
        define(Change.FILL_RANGE, ".fill");
        define(Change.FILL_COUNT, "fill_n");
        define(LookUp.GET, ".at");
        define(Other.IDENTITY, "move");
        define(Other.SWAP, "swap");
        define(Other.READ_POINTER, "pgm_read_byte");
        define(Other.ONLY_READS, ".count");
    }
}
