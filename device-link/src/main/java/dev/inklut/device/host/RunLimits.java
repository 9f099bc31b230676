package dev.inklut.device.host;

/** Where a program that does not end by itself is stopped. docs/run.md states these. */
public final class RunLimits {
    /** Real time in which a program neither waits nor uses a pin. */
    public static final int SPIN_SECONDS = 10;

    /** Real time in all, after the build. */
    public static final int REAL_SECONDS = 120;

    public static final int OUTPUT_BYTES = 4 << 20;
    /** What the program and its children hold in RAM. */
    public static final long MEMORY_BYTES = 512L << 20;

    public static final int REFRESHES = 500;

    static final int BUS_BYTES = 32 << 20;
    static final int COMMAND_BYTES = 1 << 20;
    static final int TRACE_LINES = 200_000;
    static final int PIN_EVENTS = 100_000_000;

    /** A loop has left the panel alone once it has waited so many times, each for this long at least. One long delay is no loop. */
    static final int QUIET_WAITS = 100;

    static final long QUIET_WAIT_MICROS = 1_200_000;

    private RunLimits() {}
}
