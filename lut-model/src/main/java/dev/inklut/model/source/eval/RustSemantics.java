package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Direction;
import dev.inklut.model.source.eval.BuiltIn.Other;
import dev.inklut.model.source.eval.BuiltIn.Read;

/** How Rust runs. */
final class RustSemantics extends Semantics {

    RustSemantics() {
        super(
                "cmp u8 u16 u32 usize Vec",
                LanguageRule.EXPLICIT_SELF,
                LanguageRule.MODULE_PATHS,
                LanguageRule.COPIES_STRUCTS,
                LanguageRule.COPIES_ARRAYS,
                LanguageRule.KEEPS_OPERAND_TYPE,
                LanguageRule.CHARACTERS_ARE_BYTES,
                LanguageRule.CONSTANTS_ARE_STATIC,
                LanguageRule.COPIES_CONSTANTS);
        define(Compute.MIN, "min");
        define(Compute.MAX, "max");
        define(Compute.CLAMP, ".clamp");
        define(Compute.SUM, ".sum");
        define(Compute.ABS, ".abs");
        define(Compute.POWER, ".pow");
        define(Compute.WRAPPING_ADD, ".wrapping_add");
        define(Compute.WRAPPING_SUBTRACT, ".wrapping_sub");
        define(Compute.WRAPPING_MULTIPLY, ".wrapping_mul");
        define(toReal(Direction.DOWN), ".floor");
        define(toReal(Direction.UP), ".ceil");
        define(toReal(Direction.HALF_AWAY_FROM_ZERO), ".round");
        define(Read.LENGTH, ".len");
        define(Read.IS_EMPTY, ".is_empty");
        define(Read.ELEMENT, ".get");
        define(Read.START, ".as_slice .as_mut_slice .as_ref .as_mut .iter .into_iter .copied .cloned");
        define(Read.COPY, ".to_vec .collect");
        define(Read.DEEP_COPY, ".clone");
        define(Read.FLATTENED, ".concat");
        define(Read.PART, ".skip");
        define(Read.PREFIX, ".take");
        define(Read.REVERSED, ".rev");
        define(Read.REFERENCES, ".iter_mut");
        define(Read.ENUMERATED, ".enumerate");
        define(Read.ZIPPED, ".zip");
        define(Read.MAPPED, ".map .for_each");
        define(Change.APPEND, ".push");
        define(Change.EXTEND, ".extend .extend_from_slice");
        define(Change.INSERT, ".insert");
        define(Change.CLEAR, ".clear");
        define(Change.POP, ".pop");
        define(Change.REVERSE, ".reverse");
        define(Change.COPY_FROM, ".copy_from_slice .clone_from_slice");
        define(Change.FILL, ".fill");
        define(Other.IDENTITY, "Some Ok .unwrap .expect .into .from .as_ref .as_mut");
        define(Other.ONLY_READS, ".contains .any .all .find .count");
    }
}
