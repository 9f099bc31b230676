package dev.inklut.app.device;

import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An open panel. It is put to sleep when closed or when the program ends, and a real one's net drive is remembered. */
public final class PanelConnection implements AutoCloseable {
    private static final Set<PanelConnection> OPEN = ConcurrentHashMap.newKeySet();
    private static final Set<Link> HOOKED = ConcurrentHashMap.newKeySet();

    private final Target target;
    private final Bench bench;
    private final Consumer<String> warnings;
    private final @Nullable Glass glass;
    private final ValueStore totals = new ValueStore(HomeFolder.folder().resolve("net-drive.json"), "inklut-net-drive");

    /** Which panel, and how it is reached. */
    public record Target(Panel panel, Link link, boolean sunlightFix) {
        String key() {
            return panel.id() + " on " + link;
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
        OPEN.add(this);
        if (!target.link().isVirtual() && HOOKED.add(target.link())) {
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
        try {
            bench.close();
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
}
