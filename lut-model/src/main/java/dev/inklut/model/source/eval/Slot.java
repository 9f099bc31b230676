package dev.inklut.model.source.eval;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A variable, a field or the content of a list. Every write goes through {@link Branches}, which can take it back. */
final class Slot implements Value.Location {
    Value value;

    /** When it came to be, by the clock of the branches. */
    final int born;

    /** What a value is converted with before it is stored. */
    @Nullable
    DeclaredType type;

    /** What it is another name for, if it is a reference. */
    Value.@Nullable Location alias;

    /** Works out its first value, where the language lets a name be used above its definition. */
    @Nullable
    Supplier<Value> pending;

    /** Whether a number in it is a constant, which a save replaces where it is used. */
    boolean isConstant;

    /** Whether the language forbids another value. */
    boolean isFixed;

    private final Branches branches;

    Slot(Value value, int born, Branches branches) {
        this.value = value;
        this.born = born;
        this.branches = branches;
    }

    @Override
    public Value get() {
        Supplier<Value> work = pending;
        if (work != null) {
            pending = null;
            value = work.get();
        }
        return alias == null ? branches.read(this) : alias.get();
    }

    @Override
    public void set(Value changed) {
        if (alias == null) {
            get();
            branches.write(this, changed);
        } else {
            alias.set(changed);
        }
    }
}
