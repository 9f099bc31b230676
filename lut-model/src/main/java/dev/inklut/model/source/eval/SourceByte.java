package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.command.Datum;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A byte that is sent or listed, with the place that spells it. */
public final class SourceByte implements Datum {
    public final Origin origin;

    /** Why it cannot be relied on. It may have a value all the same: the last that was known. */
    public final @Nullable Unknown unknown;

    /** The number that it is, or last was. */
    public final @Nullable Numeral number;

    private SourceByte(@Nullable Numeral number, @Nullable Unknown unknown) {
        this.number = number;
        this.unknown = unknown;
        this.origin = number == null ? Origin.NONE : number.origin;
    }

    public static SourceByte of(Value value) {
        if (value instanceof Numeral number) {
            boolean fits = number.whole >= Byte.MIN_VALUE && number.whole <= 0xFF && !number.type.isReal();
            return fits
                    ? new SourceByte(number, null)
                    : new SourceByte(
                            null,
                            new Unknown(
                                    Figures.number(number.real, 3) + " does not fit in a byte",
                                    number.origin.site().span.start()));
        }
        if (value instanceof Value.Choice choice) {
            SourceByte yes = of(choice.yes());
            SourceByte no = of(choice.no());
            if (yes.unknown == null && no.unknown == null && yes.value() == no.value()) {
                return no;
            }
            if (yes.number == null && no.number == null) {
                return no;
            }
            return new SourceByte(
                    no.number == null ? yes.number : no.number,
                    new Unknown(
                            "it depends on a condition that is not known: " + choice.condition().reason,
                            choice.condition().offset));
        }
        return value instanceof Unknown unknown
                ? new SourceByte(unknown.last, unknown)
                : new SourceByte(null, new Unknown("something else stands where a number should", -1));
    }

    public static List<SourceByte> of(List<Value> values) {
        List<SourceByte> bytes = new ArrayList<>(values.size());
        for (Value each : values) {
            bytes.add(of(each));
        }
        return bytes;
    }

    /** The byte of a register: known only if it is the same on every way. */
    public static Datum ofRegister(Value value) {
        Datum all = null;
        for (Value each : value.alternatives()) {
            SourceByte one = of(each instanceof Numeral number ? number.as(NumberType.BYTE) : each);
            Datum sure = one.unknown == null ? one : new Datum.Doubted(one.unknown.reason, 0, List.of());
            all = all == null ? sure : Datum.either(all, sure);
        }
        return requireNonNull(all);
    }

    @Override
    public int value() {
        return number == null ? 0 : (int) number.whole & 0xFF;
    }

    @Override
    public boolean isKnown() {
        return number != null;
    }

    /** Past the declared end of its array, a byte is only room to grow into. */
    @Override
    public boolean isGiven() {
        return origin.site().written < 0 || origin.site().written + origin.index() < origin.site().declared;
    }

    @Override
    public boolean isWritten() {
        return origin.place() >= 0;
    }

    @Override
    public boolean isSame(Datum other) {
        for (Datum each : other.places()) {
            if (isWritten() && each instanceof SourceByte placed && placed.origin.place() == origin.place()) {
                return true;
            }
        }
        return false;
    }

    public int offset() {
        return origin.site().span.start();
    }
}
