package dev.inklut.model.source.outline;

import org.jspecify.annotations.Nullable;

/** The brackets that a declaration lies in: a struct's initializer, a class, a devicetree node. Its identity matters. */
public final class Block {
    public final @Nullable Block parent;

    /** What stands before the opening bracket. */
    public final Span header;

    /** The declaration whose value the brackets are, if they are one. */
    public final @Nullable Declaration owner;

    Block(@Nullable Block parent, Span header, @Nullable Declaration owner) {
        this.parent = parent;
        this.header = header;
        this.owner = owner;
    }
}
