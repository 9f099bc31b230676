package dev.inklut.model.source.eval;

/** What a function of a language's own library does. {@link Semantics} gives each its names. A method's object is its first argument. */
sealed interface BuiltIn {

    /** Whether it only works out a value from numbers. */
    sealed interface OfNumbers extends BuiltIn {}

    /** Arithmetic beyond the operators. */
    enum Compute implements OfNumbers {
        MIN,
        MAX,
        CLAMP,
        SUM,
        ABS,
        POWER,
        /** A power that is a real number even of integers. */
        REAL_POWER,
        SQUARE_ROOT,
        WRAPPING_ADD,
        WRAPPING_SUBTRACT,
        WRAPPING_MULTIPLY,
        /** The number that has only the given bit set. */
        BIT
    }

    /** Rounding, whose result is an integer in some languages, and stays a real number in others. */
    record Round(Direction direction, boolean givesInteger) implements OfNumbers {}

    /** Which way a number is rounded. */
    enum Direction {
        DOWN,
        UP,
        TOWARD_ZERO,
        HALF_AWAY_FROM_ZERO,
        HALF_UP,
        HALF_TO_EVEN
    }

    /** Making a list. */
    enum Make implements BuiltIn {
        /** Bytes that cannot be changed, from a list, a string or a count. */
        BYTES,
        /** The same, where they can. */
        BYTE_ARRAY,
        LIST,
        TUPLE,
        /** From a type's code and a list. */
        TYPED_ARRAY,
        OF_ARGUMENTS,
        /** From a type and a count. */
        ZEROS,
        MALLOC,
        CALLOC,
        RANGE,
        FROM_HEX,
        /** From an empty separator and a list of lists. */
        JOIN,
        /** From a format and integers. */
        PACK,
        /** From an integer, a length and a byte order. */
        TO_BYTES
    }

    /** Reading a list, which stays as it is. */
    enum Read implements BuiltIn {
        LENGTH,
        IS_EMPTY,
        /** A pointer to its first element. */
        START,
        /** A pointer past its last. */
        END,
        ELEMENT,
        FIRST,
        LAST,
        COPY,
        DEEP_COPY,
        /** A copy from one index to another, or to its end. */
        PART,
        /** The same, which is padded where the list is too short. That case is not followed. */
        PADDED_PART,
        /** The same, which shares its elements with the list. */
        SHARED_PART,
        PREFIX,
        PADDED_PREFIX,
        /** With the lists that are given after it. */
        CONCATENATED,
        /** The lists that it holds, as one. */
        FLATTENED,
        REVERSED,
        /** A reference to each element. */
        REFERENCES,
        /** Each element after its index. */
        ENUMERATED,
        ZIPPED,
        MAPPED,
        MAPPED_WITH_INDEX
    }

    /** Changing a list. */
    enum Change implements BuiltIn {
        APPEND,
        /** Gives a longer list, and leaves the first as it was. */
        APPEND_TO_COPY,
        EXTEND,
        INSERT,
        CLEAR,
        POP,
        REVERSE,
        MEMCPY,
        MEMSET,
        /** From another list, to an offset if one is given. */
        COPY_FROM,
        /** From another list, as much as both have. */
        COPY_WHAT_FITS,
        /** From between two pointers to a third. */
        COPY_RANGE,
        /** From a pointer and a count to another pointer. */
        COPY_COUNT,
        /** From a list and an index to another list and an index, by a count. */
        COPY_BETWEEN_INDICES,
        FILL,
        FILL_RANGE,
        FILL_COUNT
    }

    /** Reading a dictionary. */
    enum LookUp implements BuiltIn {
        GET,
        KEYS,
        VALUES,
        ENTRIES,
        ENUMERATED_KEYS,
        SIZE,
        COPY,
        DEEP_COPY
    }

    /** The rest. */
    enum Other implements BuiltIn {
        /** Gives its first argument. */
        IDENTITY,
        /** Is not followed, but is known to leave its object as it is. */
        ONLY_READS,
        DECORATE,
        READ_POINTER,
        TEXT_LENGTH,
        IS_INSTANCE,
        GET_ATTRIBUTE,
        SET_ATTRIBUTE,
        SWAP,
        /** A dictionary of the named arguments. */
        DICTIONARY,
        /** Puts named arguments and other dictionaries into one. */
        UPDATE,
        /** Runs code that is not seen, or hands out the variables. */
        REFLECT
    }
}
