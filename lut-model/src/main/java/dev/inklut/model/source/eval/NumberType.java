package dev.inklut.model.source.eval;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The width and the sign of a number.
 *
 * @param name that of an enum or another named type, for its overloads and methods; else empty
 * @param bits 0 for a number that is as wide as it needs to be
 */
public record NumberType(String name, int bits, boolean signed, boolean isReal) {
    static final NumberType UNBOUNDED = new NumberType("", 0, true, false);
    static final NumberType BOOLEAN = new NumberType("bool", 1, false, false);
    static final NumberType BYTE = integer(8, false);
    static final NumberType INT = integer(32, true);
    static final NumberType FLOAT = new NumberType("", 32, true, true);
    static final NumberType DOUBLE = new NumberType("", 64, true, true);

    private static final Pattern SIZED = Pattern.compile("(?i)(u|i|s|uint|int)(?:_least)?(\\d\\d?)(?:_t)?");

    private static final Pattern SIGNS = Pattern.compile("(un)?signed ?| int$|int (?=\\w)");

    static NumberType integer(int bits, boolean signed) {
        return new NumberType("", bits, signed, false);
    }

    /** The type of this name in any of the languages, or as embedded code commonly defines it. */
    static @Nullable NumberType named(String name, Semantics semantics) {
        Matcher sized = SIZED.matcher(name);
        if (sized.matches()) {
            return integer(Math.min(64, Integer.parseInt(sized.group(2))), (name.charAt(0) | 0x20) != 'u');
        }
        boolean signed = !name.startsWith("u") && !name.contains("unsigned");
        return switch (SIGNS.matcher(name).replaceAll("").strip()) {
            case "byte", "Byte" -> integer(8, semantics.has(LanguageRule.SIGNED_BYTES));
            case "BYTE", "UBYTE", "uchar" -> BYTE;
            case "char", "sbyte" -> integer(8, signed);
            case "short", "ushort" -> integer(16, signed);
            case "UWORD", "WORD", "word" -> integer(16, false);
            case "int", "uint", "" ->
                name.isEmpty() ? null : integer(semantics.has(LanguageRule.INT_HAS_32_BITS) ? 32 : 64, signed);
            case "long", "long long", "ulong", "isize", "usize" -> integer(64, signed);
            case "size_t", "UDOUBLE" -> integer(64, false);
            case "bool", "boolean", "_Bool" -> BOOLEAN;
            case "float" -> semantics.has(LanguageRule.INT_HAS_32_BITS) ? FLOAT : DOUBLE;
            case "f32", "float32" -> FLOAT;
            case "double", "long double", "f64", "float64" -> DOUBLE;
            default -> null;
        };
    }

    boolean isBoolean() {
        return bits == 1 && !name.isEmpty();
    }

    /** A whole number as this type holds it. */
    long wrap(long value) {
        if (isBoolean()) {
            return value == 0 ? 0 : 1;
        }
        int spare = bits == 0 ? 0 : Long.SIZE - bits;
        return signed ? value << spare >> spare : value << spare >>> spare;
    }

    NumberType called(String given) {
        return new NumberType(given, bits, signed, isReal);
    }
}
