package dev.inklut.device.driver;

import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.BusyTimes;
import dev.inklut.device.panel.FamilyAdvice;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Waits on a panel's BUSY line, and says what to check when the line does not behave as a chip's does. */
final class BusyWaiter {
    /** The longest single wait. Between two of them a refresh can be cancelled. */
    static final int SLICE_MS = 200;

    /** Too brief for any chip to raise its rails in. */
    static final int GLIMPSE_MS = 2;

    private static final double SETTLE_TIMEOUT_MS = 2000;

    /** An idle BUSY is looked at this often, a glimpse apart, which spans more than a period of the mains. */
    private static final int STEADY_LOOKS = 12;

    private final Panel panel;
    private final Bus bus;
    private boolean steady;
    private boolean dead;

    BusyWaiter(Panel panel, Bus bus) {
        this.panel = panel;
        this.bus = bus;
    }

    /** Whether BUSY last failed to show something that the chip was told to do. */
    boolean isDead() {
        return dead;
    }

    /** Waits for the chip to come out of reset. The first time, BUSY must then stay idle. */
    void awaitReset() {
        if (await(SETTLE_TIMEOUT_MS, waitedMs -> {}).isEmpty()) {
            throw new DeviceException(FamilyAdvice.otherFamily(panel));
        }
        if (!steady) {
            requireSteadyIdle();
        }
    }

    /** A loose BUSY wire picks up the hum of the mains, which would pass for a chip that answers. */
    private void requireSteadyIdle() {
        for (int look = 0; look < STEADY_LOOKS; look++) {
            bus.pause(GLIMPSE_MS);
            if (bus.awaitIdle(1).isEmpty()) {
                dead = true;
                throw new DeviceException(
                        "BUSY does not hold steady while the chip is idle, so it is probably floating: "
                                + "check the BUSY wire and the panel's cable");
            }
        }
        steady = true;
    }

    /** Waits for something brief. It cannot be cancelled, since shutting down needs it too. */
    double settle(String when) {
        return await(SETTLE_TIMEOUT_MS, waitedMs -> {}).orElseThrow(() -> stuck(SETTLE_TIMEOUT_MS, when));
    }

    /**
     * Waits for a refresh, and returns how long it took.
     *
     * @param table null for the OTP's
     * @param waited hears how many milliseconds have passed
     */
    double awaitRefresh(double timeoutMs, @Nullable Waveform table, DoubleConsumer waited) {
        double busyMs = await(timeoutMs, waited).orElseThrow(() -> stuck(timeoutMs, "during a refresh"));
        if (busyMs < BusyTimes.leastMs(table)) {
            throw neverShowed("the refresh running" + (busyMs > 0 ? " for more than " + Figures.ms(busyMs) : ""));
        }
        dead = false;
        return busyMs;
    }

    /** Takes BUSY for dead, and returns the error that says so. */
    DeviceException neverShowed(String what) {
        dead = true;
        return new DeviceException("BUSY never showed " + what
                + ": the BUSY wire may be loose, SCLK, MOSI, CS or DC wrong, the panel unplugged or without power, or "
                + suspicion());
    }

    private OptionalDouble await(double timeoutMs, DoubleConsumer waited) {
        OptionalDouble busyMs = OptionalDouble.empty();
        for (double waitedMs = 0; waitedMs < timeoutMs && busyMs.isEmpty(); waitedMs += SLICE_MS) {
            waited.accept(waitedMs);
            busyMs = bus.awaitIdle(SLICE_MS);
        }
        return busyMs;
    }

    private DeviceException stuck(double timeoutMs, String when) {
        return new DeviceException("BUSY did not end within " + Figures.number(timeoutMs / 1000, 1) + " s " + when
                + ": check the BUSY and RST wires and the panel's cable; or " + suspicion());
    }

    /** What else could explain BUSY misbehaving. */
    private String suspicion() {
        List<String> others = FamilyAdvice.lookalikes(panel, false);
        return "the panel may have another controller than the "
                + panel.controller().displayName() + (others.isEmpty() ? "" : ": try " + Figures.series(others, "or"));
    }
}
