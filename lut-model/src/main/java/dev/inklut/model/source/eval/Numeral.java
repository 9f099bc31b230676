package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** A known number, and where it is written. */
public final class Numeral implements Value {
    static final Numeral TRUE = new Numeral(1, 1, NumberType.BOOLEAN, Origin.NONE);
    static final Numeral FALSE = new Numeral(0, 0, NumberType.BOOLEAN, Origin.NONE);

    public final long whole;
    public final double real;
    public final NumberType type;
    public final Origin origin;

    /** The list that it was last read from, if it was. */
    public ListValue.@Nullable Content home;

    /** Its index in that list. */
    public int position;

    Numeral(long whole, double real, NumberType type, Origin origin) {
        this.whole = whole;
        this.real = real;
        this.type = type;
        this.origin = origin;
    }

    public static Numeral of(long whole, Origin origin) {
        return new Numeral(whole, (double) whole, NumberType.UNBOUNDED, origin);
    }

    static Numeral of(long whole) {
        return of(whole, Origin.NONE);
    }

    static Numeral of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    static Numeral ofReal(double real) {
        return new Numeral((long) real, real, NumberType.DOUBLE, Origin.NONE);
    }

    public boolean isBoolean() {
        return type.isBoolean();
    }

    Numeral as(NumberType other) {
        if (other.isReal()) {
            return copy(whole, other.bits() == Float.SIZE ? (double) (float) real : real, other, origin);
        }
        if (other.isBoolean() && isBoolean()) {
            return this;
        }
        long cut = other.isBoolean() && real != 0 ? 1 : other.wrap(whole);
        return copy(cut, (double) cut, other, origin);
    }

    Numeral from(Origin other) {
        return copy(whole, real, type, other);
    }

    /** The same number, as the result of an expression that can be replaced as a whole. */
    Numeral computedAt(Tree tree, String name) {
        return new Numeral(
                whole, real, type, new Origin(new Site(tree.span(), Site.Style.COMPUTED), 0, whole, null, false, name));
    }

    private Numeral copy(long newWhole, double newReal, NumberType newType, Origin newOrigin) {
        Numeral copy = new Numeral(newWhole, newReal, newType, newOrigin);
        copy.home = home;
        copy.position = position;
        return copy;
    }
}
