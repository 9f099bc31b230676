package dev.inklut.device.driver;

import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Speaks one controller's commands over a bus. It wakes the chip when it needs to, and remembers its state. */
public abstract class Driver {
    /** Longer than any factory waveform at room temperature. */
    static final double FACTORY_MS = 3000;

    private static final int SLICE_MS = 200;
    private static final double SETTLE_TIMEOUT_MS = 2000;
    /** No refresh is over this soon, not even one that does nothing. */
    private static final double SHORTEST_REFRESH_MS = 3;

    final Panel panel;
    final Bus bus;
    final Setup setup;
    boolean railsOn;
    /** Whether the old plane and the glass agree, as a partial refresh needs. */
    boolean hasBase;
    /** What RAM is known to hold. */
    @Nullable
    Planes inRam;

    private boolean awake;
    private boolean busyIsDead;
    private List<Register> overridden = List.of();

    /**
     * What a driver needs beside its panel and its bus.
     *
     * @param sunlightFix whether to switch the rails off after every refresh, since light on the chip fades the image
     * @param waited hears, between the slices of a wait, how much of it is over; it throws to cancel
     */
    public record Setup(boolean sunlightFix, Clock clock, DoubleConsumer waited) {}

    Driver(Panel panel, Bus bus, Setup setup) {
        this.panel = panel;
        this.bus = bus;
        this.setup = setup;
    }

    /** Whether a refresh in this mode must follow a full one. */
    public boolean needsFullFirst(Mode mode) {
        return mode == Mode.PARTIAL && !hasBase;
    }

    /** Shows an image with a factory waveform. Its rows run from 0, black, to 3, white. */
    public final Refresh display(Mode mode, Planes image, Window window) {
        double busyMs = showFactory(mode, image, window);
        inRam = null;
        hasBase = mode != Mode.GRAY4;
        return new Refresh(mode.id() + " refresh", busyMs, 0);
    }

    /** Uploads a waveform and runs it. */
    public final Refresh run(String what, Waveform waveform, Planes planes) {
        // Only a reset gives the panel its own voltages back.
        if (!awake || waveform.assumed().stream().anyMatch(overridden::contains) || needsReset(waveform)) {
            wake();
        }
        overridden = waveform.controller().registers().stream()
                .filter(register -> !waveform.isAssumed(register.setting()))
                .toList();
        hasBase = false;
        load(waveform);
        store(planes);
        return play(what, waveform);
    }

    /** Writes both planes, unless RAM is known to hold them. */
    public final void store(Planes planes) {
        if (!planes.sameAs(inRam)) {
            inRam = null;
            writePlanes(planes);
            inRam = planes;
        }
    }

    /** Resets the chip, which is the only way out of deep sleep, and sets it up. */
    public final void wake() {
        if (awake && railsOn) {
            powerOff();
        }
        forget();
        resetPulse();
        settle("after a reset");
        awake = true;
        for (String step : panel.init().isEmpty() ? ownInit() : panel.init()) {
            if (step.equals("wait")) {
                settle("during init");
            } else if (step.equals("window")) {
                setWindow(Window.ram(panel));
            } else if (step.startsWith("pause ")) {
                bus.pause(Integer.parseInt(step.substring("pause ".length())));
            } else {
                byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(step);
                bus.command(bytes[0] & 0xFF, Arrays.copyOfRange(bytes, 1, bytes.length));
                sentInInit(bytes[0] & 0xFF);
            }
        }
    }

    /** Switches the rails on ahead of a refresh, which then starts sooner. */
    public final void powerOn() {
        ensureAwake();
        if (!railsOn && !setup.sunlightFix()) {
            switchRails(true);
        }
    }

    /** Switches the rails off; the chip stays awake. */
    public final void powerOff() {
        if (railsOn) {
            switchRails(false);
        }
    }

    /** Switches the rails off and enters deep sleep. */
    public final void sleep() {
        if (awake) {
            enterSleep();
            forget();
        }
    }

    /** Stops whatever the chip is doing, and leaves it asleep, or failing that in reset. */
    public final void abort() {
        forget();
        resetPulse();
        // A BUSY that never rises cannot tell when the chip is ready for the commands that put it to sleep.
        if (!busyIsDead && bus.awaitIdle(SLICE_MS).isPresent()) {
            enterSleep();
        } else {
            bus.holdReset();
        }
    }

    abstract void resetPulse();

    abstract List<String> ownInit();

    abstract void setWindow(Window window);

    abstract double showFactory(Mode mode, Planes image, Window window);

    abstract void load(Waveform waveform);

    abstract void writePlanes(Planes planes);

    abstract Refresh play(String what, Waveform waveform);

    abstract void switchRails(boolean on);

    abstract void enterSleep();

    /** Hears of each command of the init sequence. */
    void sentInInit(int code) {}

    /** Whether this waveform must start from a freshly reset chip. */
    boolean needsReset(Waveform waveform) {
        return false;
    }

    /** What else could explain BUSY misbehaving with this controller. */
    String suspicion() {
        return "the panel may have another controller than the "
                + panel.controller().displayName();
    }

    /** Drops all that a reset undoes. */
    void forget() {
        awake = false;
        railsOn = false;
        hasBase = false;
        overridden = List.of();
        inRam = null;
    }

    final void ensureAwake() {
        if (!awake) {
            wake();
        }
    }

    final void send(Command command, int... data) {
        byte[] bytes = new byte[data.length];
        for (int index = 0; index < data.length; index++) {
            bytes[index] = (byte) data[index];
        }
        send(command, bytes);
    }

    final void send(Command command, byte[] data) {
        if (command.dataLength() != Command.VARIES && command.dataLength() != data.length) {
            throw new IllegalArgumentException(
                    command + " takes " + command.dataLength() + " bytes, not " + data.length);
        }
        bus.command(command.code(), data);
    }

    static int code(Waveform waveform, Setting setting) {
        return waveform.code(waveform.controller().register(setting).orElseThrow());
    }

    /** Waits for something brief. It cannot be cancelled, since shutting down needs it too. */
    final void settle(String when) {
        await(when, SETTLE_TIMEOUT_MS, waitedMs -> {});
    }

    /** Waits for a refresh. The timeout leaves room for a factory waveform running in place of the uploaded one. */
    final double awaitRefresh(double expectedMs) {
        double busyMs = await(
                "during a refresh",
                1.25 * expectedMs + FACTORY_MS + 1000,
                waitedMs -> setup.waited().accept(Math.min(1, waitedMs / expectedMs)));
        busyIsDead = busyMs < SHORTEST_REFRESH_MS && expectedMs > 10 * SHORTEST_REFRESH_MS;
        if (busyIsDead) {
            throw new DeviceException(
                    "BUSY never showed the refresh running: the BUSY wire may be loose, the panel unplugged or without power, or "
                            + suspicion());
        }
        return busyMs;
    }

    private double await(String when, double timeoutMs, DoubleConsumer waited) {
        for (double waitedMs = 0; waitedMs < timeoutMs; waitedMs += SLICE_MS) {
            waited.accept(waitedMs);
            OptionalDouble busyMs = bus.awaitIdle(SLICE_MS);
            if (busyMs.isPresent()) {
                return busyMs.getAsDouble();
            }
        }
        throw new DeviceException("BUSY did not end within " + Figures.number(timeoutMs / 1000, 1) + " s " + when
                + ": check the BUSY and RST wires and the panel's cable; or " + suspicion());
    }
}
