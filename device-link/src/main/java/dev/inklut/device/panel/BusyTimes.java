package dev.inklut.device.panel;

import dev.inklut.model.Internal;
import dev.inklut.model.waveform.Waveform;
import org.jspecify.annotations.Nullable;

/** What BUSY must do for a refresh to count as having run. Every link, the exported driver and the replay go by these. */
@Internal
public final class BusyTimes {
    /** How long BUSY is given to rise after a command. */
    public static final int RISE_MS = 30;

    /** No waveform in an OTP is shorter. Mains hum on a loose wire gives 10 ms at most. */
    private static final double SHORTEST_FACTORY_MS = 100;

    /** A rate code is not off by more than this factor. */
    private static final double FARTHEST_RATE = 8;

    /** A refresh this brief may be over before a slow link looks. */
    private static final double SHORTEST_TIMED_MS = 30;

    private static final double SHORTEST_SEEN_MS = 3;

    private BusyTimes() {}

    /** The least that BUSY can last for a table; a null one is the OTP's. */
    public static double leastMs(@Nullable Waveform table) {
        if (table == null) {
            return SHORTEST_FACTORY_MS;
        }
        return table.durationMs() <= SHORTEST_TIMED_MS
                ? 0
                : Math.max(SHORTEST_SEEN_MS, table.durationMs() / FARTHEST_RATE);
    }
}
