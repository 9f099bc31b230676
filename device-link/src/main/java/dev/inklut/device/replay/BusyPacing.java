package dev.inklut.device.replay;

import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.check.Severity;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import java.util.List;

/** Lets a trace's time pass on the emulator, and notices a driver that does not wait for BUSY. */
final class BusyPacing {
    /** Longer than any table that is not stuck for ever. */
    private static final int WHOLE_WAIT_MS = 1_000_000_000;

    /** The factory's waveforms, and the rails, take times that we only guess at. A driver that pauses this long may know better. */
    private static final double ENOUGH_MS = 250;

    private final VirtualPanel chip;

    /** A trace with no event at all says nothing of time. */
    private final boolean timed;

    private double busyMs;
    private double pausedMs;
    private boolean known;
    private boolean gaveUp;
    private int since;

    BusyPacing(VirtualPanel chip, List<Event> events) {
        this.chip = chip;
        this.timed = events.stream().anyMatch(event -> event.kind != Event.Kind.COMMAND);
    }

    /** Follows each command; {@code exact} is whether it started an uploaded table, whose length is known. */
    void sent(Event command, boolean exact) {
        // Drivers go on at once after they switch a UC chip's rails off, and nothing suffers.
        busyMs = command.code == UcCommand.POWER_OFF.code() && !chip.areRailsOn() ? 0 : chip.busyLeftMs();
        pausedMs = 0;
        known = exact;
        since = command.line;
    }

    void pause(double ms) {
        pausedMs += ms;
    }

    /** The driver has seen BUSY active and goes on, so no pause of its own can have been enough. */
    void gaveUp() {
        gaveUp = true;
    }

    void waited() {
        gaveUp = false;
        busyMs = 0;
        if (!chip.isAsleep()) {
            chip.awaitIdle(WHOLE_WAIT_MS);
        }
    }

    /** Comes before each command that a busy chip does not take. */
    void before(Event command, String name, ReplayFindings remarks) {
        double enoughMs = known ? 0.8 * busyMs : Math.min(ENOUGH_MS, 0.4 * busyMs);
        if (timed && !chip.isAsleep() && (pausedMs < enoughMs || (gaveUp && busyMs > 0))) {
            remarks.add(
                    ReplayRule.WHILE_BUSY.finding(
                            busyMs > 10 ? Severity.ERROR : Severity.WARNING,
                            name + " is sent while the chip is busy with " + remarks.name(since)
                                    + (gaveUp
                                            ? ": the driver gives up on BUSY too early, or has its polarity wrong"
                                            : "")),
                    command.line);
        }
        waited();
    }
}
