package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Make;

/** How Dart runs. */
final class DartSemantics extends Semantics {

    DartSemantics() {
        super(
                "Uint8List",
                LanguageRule.RUNS_TOP_LEVEL,
                LanguageRule.REPLACES_FUNCTIONS,
                LanguageRule.ALWAYS_PACKS_REST,
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.CONSTRUCTS_BASES,
                LanguageRule.OPEN_OBJECTS,
                LanguageRule.DICTIONARY_LITERALS,
                LanguageRule.TRUE_DIVISION,
                LanguageRule.FLOORED_REMAINDER);
        define(Make.BYTE_ARRAY, ".fromList");
    }
}
