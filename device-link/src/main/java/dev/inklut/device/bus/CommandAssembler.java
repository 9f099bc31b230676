package dev.inklut.device.bus;

import dev.inklut.device.DeviceException;
import java.io.ByteArrayOutputStream;

/** Gathers a stream of command and data bytes into whole commands. On the wire only what comes next ends one. */
public final class CommandAssembler {
    private static final int MAX_DATA = 1 << 20;

    private final Bus bus;
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();
    private int code = -1;

    /** Whole commands go to this bus. */
    public CommandAssembler(Bus bus) {
        this.bus = bus;
    }

    /** Takes a command byte, which ends the command before it. */
    public void command(int next) {
        flush();
        code = next & 0xFF;
    }

    /** Takes a data byte of the command at hand. */
    public void data(int value) {
        if (code < 0 || data.size() == MAX_DATA) {
            throw new DeviceException("data came without a command, or more of it than any command takes");
        }
        data.write(value);
    }

    /** Ends the command at hand, and gives the bus for whatever comes after it. */
    public Bus flush() {
        int pending = code;
        byte[] bytes = data.toByteArray();
        code = -1;
        data.reset();
        if (pending >= 0) {
            bus.command(pending, bytes);
        }
        return bus;
    }
}
