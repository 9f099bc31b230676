package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A type as it bears on values.
 *
 * @param named the class, the enum or the alias, if the source defines it
 * @param element what an array holds, or a pointer points at
 * @param size an array's size as it is written, with {@code length} its value or -1
 */
record DeclaredType(
        Form form,
        @Nullable NumberType number,
        @Nullable Scope named,
        @Nullable DeclaredType element,
        Tree size,
        int length) {
    static final DeclaredType ANY = of(Form.ANY, null);

    enum Form {
        ANY,
        NUMBER,
        CLASS,
        POINTER,
        REFERENCE,
        MAP,
        /** An array that an assignment shares, or cannot be assigned. */
        ARRAY,
        /** An array that an assignment copies. */
        VALUE_ARRAY
    }

    static DeclaredType of(Form form, @Nullable DeclaredType element) {
        return new DeclaredType(form, null, null, element, Tree.NONE, -1);
    }

    /** Whether it says nothing about a value. */
    boolean isAny() {
        return form == Form.ANY;
    }

    boolean isIndirect() {
        return form == Form.POINTER || form == Form.REFERENCE;
    }

    boolean isArray() {
        return form == Form.ARRAY || form == Form.VALUE_ARRAY;
    }

    DeclaredType inner() {
        return element == null ? ANY : element;
    }

    /** What it points at or refers to; else itself. */
    DeclaredType target() {
        return isIndirect() ? inner() : this;
    }

    DeclaredType called(Scope alias) {
        return new DeclaredType(
                form,
                number == null || alias.slots.isEmpty() ? number : number.called(alias.name),
                named == null ? alias : named,
                element,
                size,
                length);
    }
}
