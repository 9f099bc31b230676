package dev.inklut.device.host.wires;

/**
 * One thing that a program did with its pins or its bus.
 *
 * @param value the level that was written, the byte that was sent, or 1 for a read that the program itself asked for
 * @param site the number of the calls that led to it
 */
public record WireEvent(Kind kind, int pin, int value, long micros, int site) {
    /** What was done. */
    public enum Kind {
        WRITE,
        BYTE,
        READ
    }
}
