package dev.inklut.model.command;

import java.util.List;

/** A command byte, and the data that follows it. */
public record Command(int code, List<? extends Datum> data) {
    public Command {
        data = List.copyOf(data);
    }

    /** A byte of the data; unknown if fewer were sent. */
    public Datum at(int index) {
        return index < data.size() ? data.get(index) : Datum.Plain.UNKNOWN;
    }

    /** How many bytes of the data are {@linkplain Datum#isGiven given}. */
    public int length() {
        return (int) data.stream().filter(Datum::isGiven).count();
    }
}
