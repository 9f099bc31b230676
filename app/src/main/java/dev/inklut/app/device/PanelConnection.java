package dev.inklut.app.device;

import dev.inklut.app.storage.DebtJournal;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Progress;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.text.Figures;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An open panel. When it is closed or the program ends, an experiment is paid back, the panel is put to sleep, and a real one's net drive is remembered. */
public final class PanelConnection implements AutoCloseable {
    private static final Set<PanelConnection> OPEN = ConcurrentHashMap.newKeySet();
    private static final Set<Link> HOOKED = ConcurrentHashMap.newKeySet();

    private final Target target;
    private final Bench bench;
    private final PayBack payBack;
    private volatile boolean stopped;
    private final Consumer<String> warnings;
    private final @Nullable Glass glass;
    private final ValueStore totals = new ValueStore(HomeFolder.folder().resolve("net-drive.json"), "inklut-net-drive");

    /** Which panel, and how it is reached. */
    public record Target(Panel panel, Link link, boolean sunlightFix) {
        String key() {
            return owner().toString();
        }

        /** Whose journal holds what it is owed. */
        public DebtJournal.Owner owner() {
            return new DebtJournal.Owner(panel.id(), link.toString());
        }
    }

    /**
     * Opens a panel.
     *
     * @param ink that of the glass, if it is virtual
     * @param warnings hears, on any thread, if the panel's total of net drive cannot be read or kept
     */
    public PanelConnection(
            Target target, Ink ink, Progress progress, UnaryOperator<Bus> tap, Consumer<String> warnings) {
        this.warnings = warnings;
        double carriedVoltMs = target.link().isVirtual() ? 0 : carriedVoltMs(target);
        Bus bus = target.link().open(target.panel(), ink);
        this.target = target;
        this.glass = bus instanceof VirtualPanel virtual ? virtual.glass() : null;
        this.bench = new Bench(
                target.panel(),
                tap.apply(bus),
                new Bench.Options(target.sunlightFix(), carriedVoltMs, progress, Clock.systemUTC()));
        this.payBack = new PayBack(
                bench, new DebtJournal(target.owner()), target.link().isVirtual(), warnings);
        OPEN.add(this);
        if (HOOKED.add(target.link())) {
            target.link()
                    .beforeExit(() -> OPEN.stream()
                            .filter(open -> open.target.link().equals(target.link()))
                            .forEach(PanelConnection::drop));
        }
    }

    private double carriedVoltMs(Target of) {
        double carried = totals.get(of.key(), "").isEmpty() ? 0 : totals.number(of.key(), Double.NaN);
        if (totals.fault().isPresent() || Double.isNaN(carried)) {
            warnings.accept(
                    "the net drive that earlier trials left on this panel is not known, so its total starts from 0: "
                            + totals.fault().orElse("net-drive.json has no number for it"));
            return 0;
        }
        return carried;
    }

    public Target target() {
        return target;
    }

    public Bench bench() {
        return bench;
    }

    public PayBack payBack() {
        return payBack;
    }

    /** Draws the chart of an experiment. It is paid back before the next one, and at the latest when the panel is closed. */
    public void draw(Experiment experiment, DoubleConsumer done) {
        payBack.begin();
        experiment.draw(bench, done);
    }

    /** Stops the work in progress, from any thread; the panel can then only be closed. An experiment first ends its refresh. */
    public void stop() {
        stopped = true;
        if (!payBack.stop()) {
            bench.cancel();
        }
    }

    public boolean isStopped() {
        return stopped;
    }

    /** What the glass shows, if it is virtual. */
    public Optional<GrayImage> snapshot() {
        return Optional.ofNullable(glass).map(Glass::snapshot);
    }

    /** Closes a connection whose failure, if any, there is nobody left to tell of. */
    public void drop() {
        try {
            close();
        } catch (DeviceException expected) {
            // With its link gone, a bridge holds the panel in reset by itself.
        }
    }

    /** On Ctrl-C two threads close it at once. Neither returns until the total is on disk, since the program may end with either. */
    @Override
    public synchronized void close() {
        stop();
        try (bench) {
            if (OPEN.contains(this)) {
                payOrWarn();
            }
        } finally {
            if (OPEN.contains(this) && !target.link().isVirtual()) {
                totals.put(Map.of(target.key(), Figures.number(bench.netVoltMs(), 0)));
                totals.fault()
                        .ifPresent(fault -> warnings.accept("this panel's total of net drive, "
                                + Figures.number(bench.netVoltMs(), 0) + " V·ms, was not kept: " + fault));
            }
            OPEN.remove(this);
        }
    }

    private void payOrWarn() {
        try {
            payBack.pay();
        } catch (DeviceException e) {
            if (payBack.keep()) {
                warnings.accept(
                        "the experiment's net drive was not paid back; when the panel is connected again, run 'inklut clean --pay-back' with the same --panel and --link");
            }
        }
    }
}
