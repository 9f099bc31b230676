package dev.inklut.model.source.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an expression comes to. It is known, with the place where it was written, or {@link Unknown}, with the reason. */
public interface Value {

    /** References that lead to more than so many others are taken to form a ring. */
    int MAX_HOPS = 400;

    /** The address of something that is no list. */
    record Reference(Location target) implements Value {}

    /** One of two values, by a condition that is not known. */
    record Choice(Unknown condition, Value yes, Value no, int leaves) implements Value {}

    /** Something that can be assigned to. */
    interface Location {
        Value get();

        void set(Value value);
    }

    /** The values that this may be. */
    default List<Value> alternatives() {
        if (!(this instanceof Choice choice)) {
            return List.of(this);
        }
        List<Value> all = new ArrayList<>(choice.yes().alternatives());
        all.addAll(choice.no().alternatives());
        return all;
    }

    /** What it refers to, through any number of references; else itself. */
    default Value dereferenced() {
        Value target = this;
        for (int hops = 0; hops < MAX_HOPS && target instanceof Reference reference; hops++) {
            target = reference.target().get();
        }
        return target;
    }

    /** What a loop over it gives: the elements of a list, or the keys of a dictionary. Null for anything else. */
    default @Nullable List<Value> iterated() {
        return dereferenced() instanceof ListValue list && list.from >= 0
                ? list.content().elements()
                : null;
    }

    /** The same value as an argument, which a save changes where it is written and not where it is used. */
    default Value travelling() {
        if (this instanceof Choice choice) {
            return new Choice(
                    choice.condition(), choice.yes().travelling(), choice.no().travelling(), choice.leaves());
        }
        return this instanceof Numeral number && !number.origin.travels()
                ? number.from(number.origin.travelling())
                : this;
    }

    /** One of two values, by a condition that nothing else hangs on. */
    static Value either(Value one, Value other) {
        return Branches.merge(new Unknown("the driver sets it in more than one way", -1), one, other);
    }

    /** Whether two values are the same, and written in the same place. */
    static boolean same(Value one, Value other) {
        if (one instanceof Numeral first && other instanceof Numeral second) {
            return first.real == second.real
                    && first.whole == second.whole
                    && first.origin.place() == second.origin.place();
        }
        if (one instanceof ListValue first && other instanceof ListValue second) {
            return first.memory == second.memory && first.from == second.from && first.to == second.to;
        }
        return one == other
                || (one instanceof TextValue first
                        && other instanceof TextValue second
                        && first.text().equals(second.text()));
    }
}
