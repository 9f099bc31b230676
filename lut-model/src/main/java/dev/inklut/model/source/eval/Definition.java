package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A list or a struct under the name that it was first given. Its identity matters. */
public final class Definition {
    public final String name;

    /** The declaration, the assignment or the field. */
    public final Tree tree;

    public final Value value;

    /** The class that it lies in; empty outside all. */
    public final String owner;

    /** Whether it outlives the function that makes it. */
    public final boolean isLasting;

    /** Its other names. */
    public final Set<String> aliases = new LinkedHashSet<>();

    /** The struct, the dictionary or the list that it is a part of. */
    public @Nullable Value holder;

    /** The calls in its initializer, as in {@code {COMMAND(0x32), DATA(0x50)}}. */
    public List<Step> steps = List.of();

    Definition(String name, Tree tree, Value value, String owner, boolean isLasting) {
        this.name = name;
        this.tree = tree;
        this.value = value;
        this.owner = owner;
        this.isLasting = isLasting;
    }

    /** The definition of a list or a struct; null for another value, or one without a name. */
    public static @Nullable Definition of(@Nullable Value value) {
        if (value instanceof ListValue list) {
            return list.memory.definition;
        }
        return value instanceof Scope struct ? struct.definition : null;
    }
}
