package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Speaks one controller's commands over a bus. It wakes the chip when it needs to, and remembers its state. */
public abstract class Driver {
    /** Longer than any factory waveform at room temperature. */
    static final double FACTORY_MS = 3000;

    /** No chip switches its rails this fast. */
    private static final double SHORTEST_SWITCH_MS = 3;

    private static final int CONFIRMATIONS = 3;

    /** On older Waveshare boards a longer low cuts the power. */
    private static final int RESET_LOW_MS = 2;

    private static final int RESET_HIGH_MS = 20;

    final Panel panel;
    final Chip chip;
    final Bus bus;
    final Setup setup;
    private final BusyWaiter busy;
    boolean railsOn;
    /** The black-and-white image that both the glass and the old plane hold, as a partial refresh needs. */
    @Nullable
    Planes base;

    /** RAM holds one of these; none if nothing is known of it. */
    List<Planes> inRam = List.of();

    /** What some registers are known to hold, by their commands. */
    final Map<Integer, byte[]> held = new HashMap<>();

    List<Register> overridden = List.of();

    /** Whether BUSY has shown, in a way that no other family's and no loose wire could, that the chip is of this family. */
    private boolean confirmed;

    private boolean awake;
    private Runnable announceStart = () -> {};

    /**
     * What a driver needs beside its panel and its bus.
     *
     * @param sunlightFix whether to switch the rails off after every refresh, since light on the chip fades the image
     * @param waited hears, between the slices of a wait, how much of it is over; it throws to cancel
     * @param started hears of each uploaded LUT, with its planes, once the chip has been told to play it
     */
    public record Setup(
            boolean sunlightFix, Clock clock, DoubleConsumer waited, BiConsumer<Waveform, Planes> started) {}

    /** Makes the driver of one chip. */
    @FunctionalInterface
    public interface Factory {
        Driver create(Panel panel, Bus bus, Setup setup);
    }

    Driver(Panel panel, Bus bus, Setup setup) {
        this.panel = panel;
        this.chip = (Chip) panel.controller();
        this.bus = bus;
        this.setup = setup;
        this.busy = new BusyWaiter(panel, bus);
    }

    /** Whether a refresh in this mode must follow a full one. */
    public boolean needsFullFirst(Mode mode) {
        return mode == Mode.PARTIAL && base == null;
    }

    /** Shows an image with a factory waveform, or with a table of our own where there is none. Its rows run from 0, black, to 3, white. */
    public final Refresh display(Mode mode, Planes image, Window window) {
        Planes before = base;
        Planes after = before == null || mode != Mode.PARTIAL ? image : before.with(image, window);
        String what = mode.id() + " refresh";
        Refresh refresh;
        if (hasFactory(mode)) {
            refresh = new Refresh(what, showFactory(mode, image, window), 0);
            inRam = List.of();
        } else if (before != null && mode == Mode.PARTIAL) {
            refresh = run(what, OwnTables.partial(ownBlank()), before.toward(after), false);
        } else {
            refresh = run(what, OwnTables.full(ownBlank()), image, true);
            powerOff();
        }
        base = mode == Mode.GRAY4 ? null : after;
        return refresh;
    }

    /** A partial refresh with both planes given, as firmware runs it when its gray pass has overwritten the old one. */
    public final Refresh turn(Planes planes) {
        if (hasFactory(Mode.PARTIAL)) {
            writeOldPlane(planes);
            base = null;
            return display(Mode.PARTIAL, planes.newImage(), Window.ram(panel));
        }
        Refresh refresh = run(Mode.PARTIAL.id() + " refresh", OwnTables.partial(ownBlank()), planes, false);
        base = planes.newImage();
        return refresh;
    }

    /** Uploads a waveform and runs it, with the border at rest. */
    public final Refresh run(String what, Waveform waveform, Planes planes) {
        return run(what, waveform, planes, false);
    }

    private Refresh run(String what, Waveform given, Planes planes, boolean withBorder) {
        Waveform waveform = panel.running(given);
        // Only a reset gives the panel its own voltages back.
        if (!awake || waveform.assumed().stream().anyMatch(overridden::contains) || needsReset(waveform)) {
            wake();
        }
        overridden = waveform.controller().registers().stream()
                .filter(register -> !waveform.isAssumed(register.setting()) && !isAlwaysSent(register.setting()))
                .toList();
        base = null;
        store(planes);
        load(waveform);
        setBorder(withBorder);
        announceStart = () -> setup.started().accept(waveform, planes);
        return play(what, waveform);
    }

    /** Leaves an image in both planes, as firmware does after a revert. */
    public void restore(Planes image) {
        store(image);
    }

    private void store(Planes planes) {
        List<Planes> were = inRam;
        inRam = List.of();
        writePlanes(planes, were);
        inRam = List.of(planes);
    }

    /** Resets the chip, which is the only way out of deep sleep, and sets it up. */
    public final void wake() {
        if (awake && railsOn) {
            powerOff();
        }
        forget();
        bus.reset(RESET_LOW_MS, RESET_HIGH_MS);
        busy.awaitReset();
        awake = true;
        for (String step : panel.init().isEmpty() ? ownInit() : panel.init()) {
            if (step.equals("wait")) {
                settle("during init");
            } else if (step.equals("power")) {
                switchRails(true);
            } else if (step.equals("window")) {
                setWindow(Window.ram(panel));
            } else if (step.startsWith("pause ")) {
                bus.pause(Integer.parseInt(step.substring("pause ".length())));
            } else {
                byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(step);
                byte[] data = Arrays.copyOfRange(bytes, 1, bytes.length);
                transmit(bytes[0] & 0xFF, data);
                sentInInit(bytes[0] & 0xFF, data);
            }
        }
        afterInit();
    }

    /**
     * Makes sure that the chip is of this driver's family and that it hears us, by harmless means: BUSY must go to this
     * family's busy level while the rails come on, and then leave it. They stay on.
     */
    public final void confirm() {
        ensureAwake();
        // The host may have been too slow to catch BUSY, so it looks more than once.
        for (int tries = 0; tries < CONFIRMATIONS && !confirmed; tries++) {
            powerOff();
            switchRails(true);
        }
        if (!confirmed) {
            throw busy.neverShowed("the rails coming on");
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
        bus.reset(RESET_LOW_MS, RESET_HIGH_MS);
        // A BUSY that never rises cannot tell when the chip is ready for the commands that put it to sleep.
        if (!busy.isDead() && bus.awaitIdle(BusyWaiter.SLICE_MS).isPresent()) {
            enterSleep();
        } else {
            bus.holdReset();
        }
    }

    /** Whether the panel has a waveform of its own for a mode. */
    public abstract boolean hasFactory(Mode mode);

    /** The steps after a reset. Beside those of a panel file, "power" switches the rails on. */
    abstract List<String> ownInit();

    abstract void setWindow(Window window);

    /** Only for the modes that {@link #hasFactory} gives. */
    double showFactory(Mode mode, Planes image, Window window) {
        throw new IllegalStateException(panel.id() + " has no waveform in its OTP");
    }

    /** Readies the chip for the OTP's partial refresh, with the old plane of these. Only for a panel that has one. */
    void writeOldPlane(Planes planes) {
        throw new IllegalStateException(panel.id() + " has no partial refresh in its OTP");
    }

    abstract void load(Waveform waveform);

    /** Makes RAM hold the planes, given that it holds one of some others. */
    abstract void writePlanes(Planes planes, List<Planes> were);

    /** Has the border follow the table to white, or rest. One that follows a short pass is left as a dark ring. */
    abstract void setBorder(boolean follows);

    abstract Refresh play(String what, Waveform waveform);

    abstract void startRails(boolean on);

    abstract void enterSleep();

    /** Hears of each command of the init sequence. */
    void sentInInit(int code, byte[] data) {}

    /** Follows the init sequence, whether that is the driver's own or the panel's. */
    void afterInit() {}

    /** Whether a register is sent with every table, set or assumed. */
    private static boolean isAlwaysSent(Setting setting) {
        return !setting.isVoltage() && setting != Setting.END_OPTION;
    }

    /** The registers of our own tables. */
    private Waveform ownBlank() {
        return panel.running(Waveform.blank(panel.controller(), Kind.ABSOLUTE));
    }

    /** Switches the rails on or off, and returns how long that took. */
    public final double switchRails(boolean on) {
        startRails(on);
        railsOn = on;
        OptionalDouble early = confirmed || !on ? OptionalDouble.empty() : bus.awaitIdle(BusyWaiter.GLIMPSE_MS);
        double busyMs = early.orElseGet(() -> settle("while switching the rails"));
        confirmed |= on && early.isEmpty();
        if (!confirmed && busyMs < SHORTEST_SWITCH_MS) {
            // BUSY may be loose, and a chip drops what it is sent while its rails switch.
            bus.pause(BusyWaiter.SLICE_MS);
        }
        return busyMs;
    }

    /** Whether this waveform must start from a freshly reset chip. */
    boolean needsReset(Waveform waveform) {
        return false;
    }

    /** Drops all that a reset undoes. */
    void forget() {
        awake = false;
        railsOn = false;
        base = null;
        overridden = List.of();
        inRam = List.of();
        held.clear();
    }

    final void ensureAwake() {
        if (!awake) {
            wake();
        }
    }

    final void send(ChipCommand command, int... data) {
        send(command, bytes(data));
    }

    /** Sends a register, unless it is known to hold these bytes. */
    final void set(ChipCommand command, int... data) {
        if (!Arrays.equals(held.get(command.code()), bytes(data))) {
            send(command, data);
            held.put(command.code(), bytes(data));
        }
    }

    private static byte[] bytes(int... data) {
        byte[] bytes = new byte[data.length];
        for (int index = 0; index < data.length; index++) {
            bytes[index] = (byte) data[index];
        }
        return bytes;
    }

    final void send(ChipCommand command, byte[] data) {
        List<Integer> lengths = chip.lengthsOf(command);
        if (!lengths.isEmpty() && !lengths.contains(data.length)) {
            throw new IllegalArgumentException(
                    command + " takes " + Figures.series(lengths, "or") + " bytes, not " + data.length);
        }
        transmit(command.code(), data);
    }

    /** What sets the rate on one family burns the other's one-time memory. */
    private void transmit(int code, byte[] data) {
        if (!confirmed && chip.family().isHarmfulElsewhere(code)) {
            confirm();
        }
        bus.command(code, data);
    }

    static int code(Waveform waveform, Setting setting) {
        return waveform.code(waveform.controller().register(setting).orElseThrow());
    }

    /** Several lists of init steps as one. */
    @SafeVarargs
    static List<String> steps(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    /** Waits for something brief. It cannot be cancelled, since shutting down needs it too. */
    final double settle(String when) {
        return busy.settle(when);
    }

    /**
     * Waits for a refresh. The timeout leaves room for a factory waveform running in place of the uploaded one.
     *
     * @param table null for the OTP's
     */
    final double awaitRefresh(double expectedMs, @Nullable Waveform table) {
        if (table != null) {
            // A driver may follow a LUT with an idle one, which is not announced.
            Runnable announce = announceStart;
            announceStart = () -> {};
            announce.run();
        }
        double timeoutMs = 1.25 * expectedMs + FACTORY_MS + 1000;
        return busy.awaitRefresh(
                timeoutMs, table, waitedMs -> setup.waited().accept(Math.min(1, waitedMs / expectedMs)));
    }
}
