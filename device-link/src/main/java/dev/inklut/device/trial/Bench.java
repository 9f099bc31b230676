package dev.inklut.device.trial;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.CancelledException;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.driver.Driver;
import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Registration;
import dev.inklut.model.InputException;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An attached panel, and what is on it. One thread works it; any may cancel or close it. Whatever goes wrong, the
 * rails are switched off and the panel sleeps before the {@link DeviceException} is thrown.
 */
public final class Bench implements AutoCloseable {
    /** Five refreshes' worth of what is an error in one. A rule of thumb, as that limit is. */
    public static final double BUILD_UP_VOLT_MS = 5 * BalanceRule.ERROR_VOLT_MS;

    private static final System.Logger LOG = System.getLogger(Bench.class.getName());

    private final Panel panel;
    private final Bus bus;
    private final Driver driver;
    private final Progress progress;
    private final DriveTally tally;
    private volatile boolean cancelled;
    private boolean closed;
    private @Nullable DriveDebt debt;
    private String running = "";
    /** The black-and-white image that the glass is known to show. */
    private @Nullable Planes shown;

    private TrialScript.@Nullable Undo undo;

    /**
     * How a bench is set up.
     *
     * @param carriedVoltMs the net drive left on the panel by earlier use
     */
    public record Options(boolean sunlightFix, double carriedVoltMs, Progress progress, Clock clock) {
        /** No sunlight fix, on a clean panel. */
        public static final Options DEFAULT = new Options(false, 0, Progress.NONE, Clock.systemUTC());
    }

    /** Takes over a bus. Nothing is sent until there is something to do. */
    public Bench(Panel panel, Bus bus, Options options) {
        this.panel = panel;
        this.bus = bus;
        this.progress = options.progress();
        this.tally = new DriveTally(panel, options.carriedVoltMs());
        this.driver = Registration.of(panel)
                .connect(
                        panel,
                        bus,
                        new Driver.Setup(options.sunlightFix(), options.clock(), this::waited, this::started));
    }

    /** The panel. */
    public Panel panel() {
        return panel;
    }

    /**
     * Reverts the pass before, and plays one page turn of the trial's cycle. It gives the first refresh that did not take, or else that of
     * the last LUT, or of several passes their sum.
     */
    public synchronized Refresh pass(Trial trial) {
        trial.vet(panel);
        TrialScript script = TrialScript.of(trial, panel);
        return safely(() -> {
            Planes ground = script.ground();
            if (ground != null && undo != null && undo.steps().isEmpty()) {
                // The full refresh that draws the ground also takes the last pass away.
                undo = null;
            }
            undo();
            if (ground != null && !ground.sameAs(shown)) {
                factory(Mode.FULL, ground, Window.ram(panel));
            }
            List<Refresh> ran = new ArrayList<>();
            for (TrialScript.Step step : script.steps()) {
                // A partial refresh by our own LUT would leave net drive, which the full refresh after a trial does not
                // take back.
                Refresh refresh = run(
                        step.mode() == Mode.PARTIAL && !driver.hasFactory(Mode.PARTIAL) ? step.asFullRefresh() : step);
                if (step.lut() != null) {
                    ran.add(refresh);
                }
            }
            undo = script.undo();
            if (script.isPasses()) {
                driver.powerOff();
            }
            return ran.stream()
                    .filter(each -> each.doubt().isPresent())
                    .findFirst()
                    .orElseGet(() -> script.isPasses() ? sum(ran) : ran.get(ran.size() - 1));
        });
    }

    private static Refresh sum(List<Refresh> passes) {
        return new Refresh(
                "gray passes",
                passes.stream().mapToDouble(Refresh::busyMs).sum(),
                passes.stream().mapToDouble(Refresh::predictedMs).sum(),
                passes.stream().mapToDouble(Refresh::tableMs).sum());
    }

    /** Whether the last pass is one that {@link #revert} undoes. An absolute one needs no undoing. */
    public synchronized boolean canRevert() {
        return undo != null;
    }

    /** Undoes the last pass: an overlay by its revert or else a full refresh, a transition by running it backward. */
    public synchronized Optional<Refresh> revert() {
        return safely(() -> {
            Optional<Refresh> refresh = undo();
            if (refresh.isPresent()) {
                driver.restore(requireNonNull(shown));
            }
            return refresh;
        });
    }

    /** Runs a table as it is, with the given row for each pixel, counted line by line. The guard holds; the checks do not. */
    public synchronized Refresh play(String what, Waveform waveform, IntUnaryOperator rowOf) {
        return safely(() -> {
            undo();
            return run(what, waveform, Scene.pack(panel, rowOf));
        });
    }

    /** Runs a waveform of the OTP with the given row for each pixel. A panel that has no partial refresh runs a full one. */
    public synchronized Refresh play(OtpMode otp, IntUnaryOperator rowOf) {
        Mode mode = Panels.modeFor(panel, otp);
        return safely(() -> {
            undo();
            return run(new TrialScript.Step(mode.id() + " refresh", null, mode, Scene.pack(panel, rowOf)));
        });
    }

    /** From now on, every LUT that is played adds to a debt; with null, to none. */
    synchronized void charge(@Nullable DriveDebt account) {
        debt = account;
    }

    /** Notes on which pixels earlier use has left net drive, so that paying it back lowers the total. */
    synchronized void locate(float[] voltMs) {
        tally.locate(voltMs);
    }

    /**
     * Checks that a panel has a mode.
     *
     * @throws InputException naming those that it has
     */
    public static void requireMode(Panel panel, Mode mode) {
        Panels.require(panel, mode);
    }

    /**
     * Shows a picture with a factory waveform, after a full refresh where the mode needs one.
     *
     * @param window for a partial refresh, the part to redraw; null for all
     */
    public synchronized Refresh display(Picture picture, Mode mode, @Nullable Window window) {
        requireMode(panel, mode);
        Window area = window == null || mode != Mode.PARTIAL ? Window.ram(panel) : window.inRam(panel);
        picture.before().ifPresent(first -> display(first, mode, window));
        Planes image = planes(picture, mode == Mode.GRAY4 ? Palette.GRAY4 : Palette.MONO);
        return safely(() -> {
            undo();
            if (driver.needsFullFirst(mode)) {
                factory(Mode.FULL, shown == null ? planes(TestPattern.WHITE, Palette.MONO) : shown, Window.ram(panel));
            }
            return factory(mode, image, area);
        });
    }

    /** Full refreshes to black and to white, the usual remedy for built-up drive. The running total starts again. */
    public synchronized void clean() {
        display(TestPattern.BLACK, Mode.FULL, null);
        display(TestPattern.WHITE, Mode.FULL, null);
        tally.clear();
    }

    /**
     * Confirms the chip's family and the wiring, and times its rails and each of its rate codes. Every phase stays on ground,
     * so the picture does not change.
     */
    public synchronized Measured probe() {
        return safely(() -> {
            undo();
            begin("probe");
            return new Probe(panel, driver).run();
        });
    }

    /** The most net drive on any pixel since the last cleaning. */
    public synchronized double netVoltMs() {
        return tally.worstVoltMs();
    }

    /** Says so when that has grown enough to call for a cleaning. */
    public synchronized Optional<String> buildUp() {
        return netVoltMs() < BUILD_UP_VOLT_MS
                ? Optional.empty()
                : Optional.of("net drive on the panel has built up to " + Figures.number(netVoltMs(), 0)
                        + " V·ms, and images may stick");
    }

    /** Switches the rails on ahead of a refresh, or off while the picture is looked at. */
    public synchronized void power(boolean on) {
        act(on ? driver::powerOn : driver::powerOff);
    }

    /** Enters deep sleep. The next refresh wakes the panel. */
    public synchronized void sleep() {
        act(driver::sleep);
    }

    /** Stops the work in progress, from any thread, and all later work: the bench can then only be closed. */
    public void cancel() {
        cancelled = true;
    }

    /** Whether the bench has been cancelled or closed. */
    public boolean isCancelled() {
        return cancelled;
    }

    /** Cancels what is running, leaves the panel asleep and closes the bus. A pass that was not reverted stays on the glass. */
    @Override
    public void close() {
        cancel();
        synchronized (this) {
            if (!closed) {
                closed = true;
                try (bus) {
                    guarded(() -> {
                        driver.sleep();
                        return this;
                    });
                }
            }
        }
    }

    private Refresh run(TrialScript.Step step) {
        if (step.lut() != null) {
            return run(step.what(), step.lut(), step.planes());
        }
        Mode mode = requireNonNull(step.mode());
        Planes image = mode == Mode.GRAY4 ? step.planes() : step.planes().newImage();
        if (mode != Mode.PARTIAL) {
            if (driver.needsFullFirst(mode)) {
                factory(Mode.FULL, planes(TestPattern.WHITE, Palette.MONO), Window.ram(panel));
            }
            return factory(mode, image, Window.ram(panel));
        }
        begin(step.what());
        Refresh refresh = driver.turn(step.planes());
        shown = image;
        progress.finished(refresh);
        return refresh;
    }

    private Optional<Refresh> undo() {
        TrialScript.Undo back = undo;
        undo = null;
        if (back == null) {
            return Optional.empty();
        }
        List<Refresh> ran = new ArrayList<>();
        back.steps().forEach(step -> ran.add(run(step)));
        Refresh refresh = ran.isEmpty() ? factory(Mode.FULL, back.base(), Window.ram(panel)) : ran.get(ran.size() - 1);
        shown = back.base();
        return Optional.of(refresh);
    }

    private Planes planes(Picture picture, Palette palette) {
        byte[] shades = picture.shades(panel.viewWidth(), panel.viewHeight(), palette.levels());
        return Scene.pack(panel, pixel -> palette.shades().get(shades[pixel]).row());
    }

    private Refresh factory(Mode mode, Planes image, Window area) {
        Planes under = shown;
        begin(mode.id() + " refresh");
        Refresh refresh = driver.display(mode, image, area);
        shown = mode == Mode.GRAY4
                ? null
                : under == null || area.equals(Window.ram(panel)) ? image : under.with(image, area);
        progress.finished(refresh);
        return refresh;
    }

    private Refresh run(String what, Waveform waveform, Planes planes) {
        begin(what);

        Refresh refresh = driver.run(what, waveform, planes);
        progress.finished(refresh);
        return refresh;
    }

    private void started(Waveform lut, Planes planes) {
        tally.add(lut, planes);
        if (debt != null) {
            debt.add(lut, planes);
        }
    }

    private void begin(String what) {
        if (debt != null && debt.refusesRefreshes()) {
            throw new CancelledException();
        }
        LOG.log(System.Logger.Level.DEBUG, "starting: {0}", what);
        running = what;
        waited(0);
        shown = null;
    }

    private void waited(double done) {
        if (cancelled) {
            throw new CancelledException();
        }
        progress.running(running, done);
    }

    private void act(Runnable work) {
        safely(() -> {
            work.run();
            return this;
        });
    }

    private <T> T safely(Supplier<T> work) {
        if (closed) {
            throw new CancelledException();
        }
        return guarded(work);
    }

    private <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | Error failure) {
            LOG.log(System.Logger.Level.DEBUG, "switching the rails off after {0}", failure);
            undo = null;
            shown = null;
            try {
                driver.abort();
            } catch (RuntimeException second) {
                // The link is gone; a bridge now holds the panel in reset by itself.
                failure.addSuppressed(second);
            }
            throw failure;
        }
    }
}
