package dev.inklut.model.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A byte that is sent to a controller. One that comes from source code also knows where it is written. */
public interface Datum {
    /** 0 to 255. When it is not known, the bits that are sure to be set. */
    int value();

    boolean isKnown();

    /** Whether the byte is known to have this value. */
    default boolean is(int wanted) {
        return isKnown() && value() == wanted;
    }

    /** Whether someone wrote or sent the byte, rather than it only being room for a table to grow into. */
    default boolean isGiven() {
        return true;
    }

    /** Whether it has a place in a file. */
    default boolean isWritten() {
        return false;
    }

    /** Whether both are one byte in one place, rather than two that are equal. */
    default boolean isSame(Datum other) {
        return false;
    }

    /** Why the byte is not known, where that is worth telling. */
    default Optional<String> doubt() {
        return Optional.empty();
    }

    /** The bytes that must all change for this one to. */
    default List<Datum> places() {
        return List.of(this);
    }

    /** One value that is written in several places, as when each of a driver's modes sets a register alike. */
    record Agreed(List<Datum> places) implements Datum {
        /** Two known bytes of one value, as one. */
        public static Datum of(Datum one, Datum other) {
            List<Datum> more = other.places().stream()
                    .filter(place -> place.isWritten() && !place.isSame(one))
                    .toList();
            return more.isEmpty()
                    ? one
                    : new Agreed(
                            Stream.concat(one.places().stream(), more.stream()).toList());
        }

        @Override
        public int value() {
            return places.get(0).value();
        }

        @Override
        public boolean isKnown() {
            return true;
        }
    }

    /** A byte that is one or the other of two, such as a register that two ways through a driver set. */
    static Datum either(Datum one, Datum other) {
        if (one.isKnown() && other.is(one.value())) {
            return Agreed.of(one, other);
        }
        List<Datum> candidates = Stream.of(one, other)
                .flatMap(each -> (each instanceof Doubted doubted ? doubted.candidates() : each.places()).stream())
                .distinct()
                .toList();
        return new Doubted(
                one.doubt().or(other::doubt).orElse("the driver sets it in more than one way"),
                one.value() & other.value(),
                candidates);
    }

    /**
     * A byte that is not known, for a reason.
     *
     * @param candidates the bytes that it may be
     */
    record Doubted(String why, int value, List<Datum> candidates) implements Datum {

        @Override
        public boolean isKnown() {
            return false;
        }

        @Override
        public Optional<String> doubt() {
            return Optional.of(why);
        }
    }

    static List<Datum> of(byte[] bytes) {
        return IntStream.range(0, bytes.length)
                .<Datum>mapToObj(index -> new Plain(bytes[index] & 0xFF, true))
                .toList();
    }

    static byte[] bytes(List<? extends Datum> data) {
        byte[] bytes = new byte[data.size()];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = (byte) data.get(index).value();
        }
        return bytes;
    }

    /** A byte that is written nowhere. */
    record Plain(int value, boolean isKnown) implements Datum {
        /** A zero that nobody wrote, as when a driver pads a short table. */
        public static final Datum ZERO = new Plain(0, true);

        /** A byte that is sent, but whose value cannot be told. */
        public static final Datum UNKNOWN = new Plain(0, false);
    }
}
