package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Language;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** All that differs between languages when their code is followed: their rules, their rounding, and their built-in functions. */
public final class Semantics {
    private static final Map<Language, Semantics> ALL =
            Arrays.stream(Language.values()).collect(Collectors.toMap(language -> language, Semantics::describe));

    private final Rounding rounding;
    private final Set<String> builtIns;
    private final Set<LanguageRule> rules = EnumSet.noneOf(LanguageRule.class);

    /** Where a half goes. */
    private enum Rounding {
        AWAY_FROM_ZERO,
        UPWARD,
        TO_EVEN
    }

    /** @param builtIns the functions and methods that are followed. Any other gives an unknown, and may change its arguments */
    private Semantics(Rounding rounding, String builtIns, LanguageRule... rules) {
        this.rounding = rounding;
        this.builtIns = Set.of(builtIns.strip().split("\\s+"));
        this.rules.addAll(List.of(rules));
    }

    public static Semantics of(Dialect dialect) {
        return Objects.requireNonNull(ALL.get(dialect.language()));
    }

    public boolean has(LanguageRule rule) {
        return rules.contains(rule);
    }

    boolean hasBuiltIn(String name) {
        return builtIns.contains(name);
    }

    double rounded(double number) {
        return switch (rounding) {
            case AWAY_FROM_ZERO -> Math.signum(number) * Math.round(Math.abs(number));
            case UPWARD -> (double) Math.round(number);
            case TO_EVEN -> Math.rint(number);
        };
    }

    private static Semantics describe(Language language) {
        return switch (language) {
            case C -> c();
            case C_SHARP -> cSharp();
            case DART -> dart();
            case DEVICETREE -> devicetree();
            case GO -> go();
            case JAVA -> java();
            case JAVASCRIPT -> javaScript();
            case PYTHON -> python();
            case RUST -> rust();
        };
    }

    private static Semantics c() {
        return new Semantics(
                Rounding.AWAY_FROM_ZERO,
                """
                min max abs pow floor ceil round trunc sqrt MIN MAX fmin fmax fabs floorf ceilf roundf lround lroundf clamp constrain bit BIT _BV lowByte highByte
                move swap likely unlikely pgm_read_byte pgm_read_byte_near pgm_read_word pgm_read_ptr
                malloc calloc memcpy memcpy_P memmove memset ARRAY_SIZE ARRAY_LEN _countof
                vector to_array size length empty data begin cbegin end cend at front back
                push_back pop_back insert clear reverse copy copy_n fill fill_n
                """,
                LanguageRule.DEFINES_IN_ORDER,
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.STATIC_DISPATCH,
                LanguageRule.C_DECLARATIONS,
                LanguageRule.C_VALUES,
                LanguageRule.COPIES_STRUCTS,
                LanguageRule.PROMOTES);
    }

    private static Semantics cSharp() {
        return new Semantics(
                Rounding.TO_EVEN,
                """
                Min Max Abs Pow Floor Ceiling Round Sqrt Clamp await
                Clone ToArray AsSpan Copy Add AddRange
                """,
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.STATIC_DISPATCH,
                LanguageRule.C_DECLARATIONS,
                LanguageRule.C_VALUES,
                LanguageRule.PROMOTES);
    }

    private static Semantics dart() {
        return new Semantics(
                Rounding.AWAY_FROM_ZERO,
                """
                min max abs pow floor ceil round sqrt clamp toInt await
                Uint8List fromList from filled of sublist toList add addAll insert clear map forEach skip take reversed
                """,
                LanguageRule.RUNS_TOP_LEVEL,
                LanguageRule.REPLACES_FUNCTIONS,
                LanguageRule.ALWAYS_PACKS_REST,
                LanguageRule.REFLECTS,
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.OPEN_OBJECTS,
                LanguageRule.DICTIONARY_LITERALS,
                LanguageRule.TRUE_DIVISION,
                LanguageRule.FLOORED_REMAINDER,
                LanguageRule.ROUNDS_TO_INTEGERS);
    }

    private static Semantics devicetree() {
        return new Semantics(Rounding.AWAY_FROM_ZERO, """
                BIT
                """, LanguageRule.C_DECLARATIONS);
    }

    private static Semantics go() {
        return new Semantics(
                Rounding.AWAY_FROM_ZERO,
                """
                min max Min Max Abs Pow Floor Ceil Round Trunc Sqrt
                len make append copy Clone
                """,
                LanguageRule.EXPLICIT_SELF,
                LanguageRule.COPIES_STRUCTS,
                LanguageRule.COPIES_ARRAYS,
                LanguageRule.APPEND_COPIES);
    }

    private static Semantics java() {
        return new Semantics(
                Rounding.UPWARD,
                """
                min max abs pow floor ceil round sqrt
                clone copyOf copyOfRange arraycopy fill of size length get add addAll
                """,
                LanguageRule.IMPLICIT_THIS,
                LanguageRule.C_VALUES,
                LanguageRule.PROMOTES,
                LanguageRule.SIGNED_BYTES,
                LanguageRule.ROUNDS_TO_INTEGERS);
    }

    private static Semantics javaScript() {
        return new Semantics(
                Rounding.UPWARD,
                """
                min max abs pow floor ceil round trunc sqrt await
                Uint8Array toUint8Array alloc from of slice subarray concat entries keys values get at
                map forEach push pop reverse set fill
                """,
                LanguageRule.DEFINES_IN_ORDER,
                LanguageRule.HOISTS_FUNCTIONS,
                LanguageRule.RUNS_TOP_LEVEL,
                LanguageRule.REPLACES_FUNCTIONS,
                LanguageRule.ALWAYS_PACKS_REST,
                LanguageRule.REFLECTS,
                LanguageRule.THIS_FROM_CALL,
                LanguageRule.OPEN_OBJECTS,
                LanguageRule.DICTIONARY_LITERALS,
                LanguageRule.GROWING_ARRAYS,
                LanguageRule.MAP_PASSES_INDEX,
                LanguageRule.LOGIC_GIVES_OPERAND,
                LanguageRule.TRUE_DIVISION,
                LanguageRule.DOUBLES,
                LanguageRule.ROUNDS_TO_INTEGERS);
    }

    private static Semantics python() {
        return new Semantics(
                Rounding.TO_EVEN,
                """
                min max abs pow floor ceil round trunc sqrt fabs sum const decorate await isinstance getattr setattr
                range len bytes bytearray list tuple array memoryview fromhex join pack to_bytes tobytes
                iter enumerate reversed zip copy deepcopy append extend insert clear pop reverse
                dict get keys values items update
                """,
                LanguageRule.DEFINES_IN_ORDER,
                LanguageRule.RUNS_TOP_LEVEL,
                LanguageRule.FUNCTION_SCOPES,
                LanguageRule.REDEFINES_CLASSES,
                LanguageRule.REPLACES_FUNCTIONS,
                LanguageRule.DEFAULTS_AT_DEFINITION,
                LanguageRule.ALWAYS_PACKS_REST,
                LanguageRule.GENERATORS,
                LanguageRule.REFLECTS,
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
                LanguageRule.FLOORED_REMAINDER,
                LanguageRule.ROUNDS_TO_INTEGERS);
    }

    private static Semantics rust() {
        return new Semantics(
                Rounding.AWAY_FROM_ZERO,
                """
                min max abs pow floor ceil round trunc sqrt clamp sum wrapping_add wrapping_sub wrapping_mul Some Ok unwrap expect into from await swap
                vec len is_empty get as_slice as_mut_slice as_ref as_mut clone to_vec concat
                iter into_iter iter_mut copied cloned collect skip take rev enumerate zip map for_each
                push extend extend_from_slice insert clear pop reverse copy_from_slice clone_from_slice fill
                """,
                LanguageRule.EXPLICIT_SELF,
                LanguageRule.MODULE_PATHS,
                LanguageRule.COPIES_STRUCTS,
                LanguageRule.COPIES_ARRAYS,
                LanguageRule.COPIES_CONSTANTS);
    }
}
