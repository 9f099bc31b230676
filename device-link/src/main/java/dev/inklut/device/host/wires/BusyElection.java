package dev.inklut.device.host.wires;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells BUSY from a program's other inputs: it is the one that is read first after a command that makes the chip busy. */
final class BusyElection {
    private static final long PATIENCE_MICROS = 3_000_000;

    // A program may well look at its buttons after it has set the panel up, but hardly ever during a refresh.
    private static final int AFTER_SETUP = 1;
    private static final int AFTER_REFRESH = 10;

    private final Map<Integer, Integer> votes = new HashMap<>();
    private final @Nullable Integer given;
    private int chosen = PanelWiring.NONE;
    private int offered;
    private long offeredAt;

    BusyElection(@Nullable Integer given) {
        this.given = given;
    }

    /** Hears of a reset or of a command, and whether that switches the rails or starts a refresh. */
    void offer(boolean isSlow, long micros) {
        offered = isSlow ? AFTER_REFRESH : AFTER_SETUP;
        offeredAt = micros;
    }

    void read(int pin, long micros) {
        if (offered > 0 && micros - offeredAt <= PATIENCE_MICROS) {
            int count = votes.merge(pin, offered, Integer::sum);
            chosen = count > votes.getOrDefault(chosen, 0) ? pin : chosen;
        }
        offered = 0;
    }

    int pin() {
        return given == null ? chosen : given;
    }
}
