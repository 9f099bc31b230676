package dev.inklut.model.command;

import dev.inklut.model.text.Figures;
import java.util.HexFormat;

/** One line of a trace: a command with its data, or something that happened between commands. */
public final class Event {
    public final Kind kind;

    /** Its line in the trace, from 1. */
    public final int line;

    /** For a command, its byte; else -1. */
    public final int code;

    /** For BUSY and for a pause, how long it lasted. */
    public final double ms;

    private final byte[] data;

    /** What a line of a trace can be. */
    public enum Kind {
        COMMAND,
        RESET,
        /** The driver waited for BUSY to end, for nobody knows how long. */
        WAIT,
        BUSY,
        /** The driver saw that BUSY was active, and went on all the same. */
        STILL_BUSY,
        PAUSE,
        /** The recording was ended while the driver went on. */
        CUT_OFF
    }

    private Event(Kind kind, int line, int code, byte[] data, double ms) {
        this.kind = kind;
        this.line = line;
        this.code = code;
        this.data = data;
        this.ms = ms;
    }

    /** The data is not copied. */
    public static Event command(int line, int code, byte[] data) {
        return new Event(Kind.COMMAND, line, code, data, 0);
    }

    public static Event of(Kind kind, int line, double ms) {
        return new Event(kind, line, -1, new byte[0], ms);
    }

    /** Not to be changed. */
    public byte[] data() {
        return data;
    }

    /** A byte of the data, or a stand-in if it was not sent. */
    public int at(int index, int otherwise) {
        return index < data.length ? data[index] & 0xFF : otherwise;
    }

    /** Two bytes of the data, the low one first. */
    public int word(int index) {
        return at(index, 0) | (at(index + 1, 0) << 8);
    }

    /** The line as a trace has it. */
    public String text() {
        return switch (kind) {
            case COMMAND ->
                Figures.hex(code)
                        + HexFormat.of().withUpperCase().withPrefix(" ").formatHex(data);
            case RESET -> "# reset";
            case CUT_OFF -> "# cut-off";
            case WAIT -> "# wait";
            case STILL_BUSY -> "# still-busy";
            case BUSY -> "# busy " + Figures.number(ms, 1) + " ms";
            case PAUSE -> "# pause " + Figures.number(ms, 1) + " ms";
        };
    }
}
