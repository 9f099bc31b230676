package dev.inklut.model.source.eval;

/** A way in which some languages run, and others do not. The {@link Semantics} of each lists its own. */
public enum LanguageRule {
    /** A name at the top of a file means something only after its definition. */
    DEFINES_IN_ORDER,
    /** A function may be called above its definition. */
    HOISTS_FUNCTIONS,
    /** The top of a file holds statements that run, and not declarations alone. */
    RUNS_TOP_LEVEL,
    /** An assignment makes a variable of the whole function, and blocks have no variables of their own. */
    FUNCTION_SCOPES,
    /** A second class of one name replaces the first, and does not complete it. */
    REDEFINES_CLASSES,
    /** A second function of one name replaces the first, and does not overload it. */
    REPLACES_FUNCTIONS,
    /** A parameter's default is worked out once, where its function is defined. */
    DEFAULTS_AT_DEFINITION,
    /** A single list that is given for a variable number of arguments is one of them, and not all of them. */
    ALWAYS_PACKS_REST,
    /** A function that yields gives the list of what it has yielded. */
    GENERATORS,
    /** A method sees the members of its object by their bare names. */
    IMPLICIT_THIS,
    /** Functions are named with a capital, so that is no sign of a constructor. */
    CAPITALISED_FUNCTIONS,
    /** A method's first parameter is its object. */
    EXPLICIT_SELF,
    /** Any function that is called as a member gets that member's object. */
    THIS_FROM_CALL,
    /** A method that is not marked as virtual is chosen by the declared type. */
    STATIC_DISPATCH,
    /** A base's constructor is called by its own name, and not by calling the base. */
    NAMES_BASE_CONSTRUCTOR,
    /** An assignment gives an object a member of its own, which hides that of its class. */
    OPEN_OBJECTS,
    /** An operator is overloaded by a method such as __eq__. */
    SPECIAL_METHODS,
    /** The words self and super name modules. */
    MODULE_PATHS,
    /** The constructor of a base runs even if nothing calls it. */
    CONSTRUCTS_BASES,
    /** A number becomes an object, where the class has a constructor for it. */
    CONVERTS_BY_CONSTRUCTOR,
    NEW_GIVES_POINTER,
    /** A pointer can be moved, compared and indexed, and a null one equals zero. */
    POINTERS,
    /** A parameter that is declared as an array is a pointer. */
    ARRAYS_DECAY,
    /** A variable may be another name for an element, and is then used without a star. */
    REFERENCE_VARIABLES,
    /** A string can be indexed as an array of its characters. */
    TEXT_IS_BYTES,
    /** An initializer may have designators in square brackets, a second pair of braces, or a constructor's arguments. A call in it is a macro. */
    C_INITIALIZERS,
    /** A local variable without an initializer holds nothing in particular. */
    LEAVES_LOCALS_UNSET,
    /** No other file can call a static function. */
    STATIC_IS_PRIVATE,
    /** A static member that its class gives no value gets it somewhere else. */
    DEFINES_STATICS_OUTSIDE,
    /** A constant in a class belongs to the class, and not to each object. */
    CONSTANTS_ARE_STATIC,
    /** Structs are values, which an assignment copies. */
    COPIES_STRUCTS,
    /** Arrays are values, which an assignment copies, and a slice is a view of one. */
    COPIES_ARRAYS,
    /** Each use of a constant is a copy, which may be changed. So is each use of an array literal. */
    COPIES_CONSTANTS,
    /** Braces make a dictionary, which has only the keys that were put into it. */
    DICTIONARY_LITERALS,
    /** Round brackets make a list that cannot be changed. */
    TUPLES,
    /** A negative index counts from the end. */
    NEGATIVE_INDICES,
    /** An array grows when the element after its last is written. */
    GROWING_ARRAYS,
    /** An operator such as += changes the list itself, for all who hold it. */
    CHANGES_LISTS_IN_PLACE,
    /** A logical "and" or "or" gives one of its operands. */
    LOGIC_GIVES_OPERAND,
    /** Arithmetic is in at least 32 bits, whatever the types of the operands. */
    PROMOTES,
    /** Arithmetic is in the type of its operands, however narrow. */
    KEEPS_OPERAND_TYPE,
    /** An int and a float have 32 bits, and so has a literal that fits. Elsewhere they have 64. */
    INT_HAS_32_BITS,
    /** A hex literal that is too large for an int is unsigned. */
    UNSIGNED_LITERALS,
    CHARACTERS_ARE_BYTES,
    SIGNED_CHARACTERS,
    /** Dividing integers gives a fraction. */
    TRUE_DIVISION,
    /** A remainder has the sign of the divisor. */
    FLOORED_REMAINDER,
    /** Numbers are doubles, which bit operators cut to 32 bits. */
    DOUBLES,
    /** A byte runs from -128 to 127. */
    SIGNED_BYTES
}
