package dev.inklut.device.bus;

import java.util.OptionalDouble;

/** The wires to a controller: reset, commands with their data, and BUSY. Failures are {@code DeviceException}s. */
public interface Bus extends AutoCloseable {
    /** Pulses RST: high for {@code highMs}, low for {@code lowMs}, and high for {@code highMs} again. */
    void reset(int lowMs, int highMs);

    /** Sends a command byte and then its data. A link may hold it back until the next wait. */
    void command(int code, byte[] data);

    /** Lets time pass. */
    void pause(int ms);

    /**
     * Waits for BUSY to end, but no longer than {@code sliceMs}.
     *
     * @return the milliseconds from the last command or reset until it ended; empty if it has not
     */
    OptionalDouble awaitIdle(int sliceMs);

    /** Pulls RST low and leaves it there, which switches the rails off whatever the chip was doing. */
    void holdReset();

    @Override
    void close();
}
