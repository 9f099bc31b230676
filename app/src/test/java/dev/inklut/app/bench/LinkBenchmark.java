package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.bus.bridge.BridgeBus;
import dev.inklut.device.bus.bridge.BridgeServer;
import dev.inklut.device.bus.bridge.BridgeWire;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Progress;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Waveform;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Inklut's overhead for a repeated trial, beside the panel's own time. The overhead is the time that the real code
 * takes here, plus the time that its bytes would take on the wire, plus resets and pauses.
 */
class LinkBenchmark {
    private static final Panel PANEL = Panels.of(Controllers.SSD1677);
    private static final int RUNS = 10;
    /** A USB frame each way. */
    private static final double TURNAROUND_MS = 2;

    private final VirtualPanel chip = VirtualPanel.of(PANEL, InkModel.UNCALIBRATED);
    private final AtomicLong spiBytes = new AtomicLong();
    private final AtomicLong emulatorNanos = new AtomicLong();
    private final Bus counted = new ForwardingBus(chip) {
        @Override
        public void command(int code, byte[] data) {
            long start = System.nanoTime();
            spiBytes.addAndGet(1 + data.length);
            super.command(code, data);
            emulatorNanos.addAndGet(System.nanoTime() - start);
        }
    };

    @ParameterizedTest
    @ValueSource(strings = {"gray4", "overlay"})
    void spi(String name) {
        measure("SPI at 10 MHz", name, counted, () -> 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gray4", "overlay"})
    void serial(String name) throws IOException {
        Pipe down = Pipe.open();
        Pipe up = Pipe.open();
        AtomicLong frames = new AtomicLong();
        OutputStream counting = new FilterOutputStream(Channels.newOutputStream(down.sink())) {
            @Override
            public void write(byte[] bytes) throws IOException {
                frames.incrementAndGet();
                out.write(bytes);
            }
        };
        Background.daemon(new BridgeServer(
                        new BridgeWire(
                                "host",
                                Channels.newInputStream(down.source()),
                                Channels.newOutputStream(up.sink()),
                                () -> {}),
                        panel -> counted)::serve)
                .start();
        BridgeWire wire = new BridgeWire("bridge", Channels.newInputStream(up.source()), counting, () -> {});
        measure(
                "115,200 baud",
                name,
                BridgeBus.open(wire, PANEL, true, 3000),
                () -> wire.traffic() * 10 / 115.2 + frames.get() * TURNAROUND_MS);
    }

    private void measure(String link, String name, Bus bus, DoubleSupplier linkMs) {
        DoubleAdder panelMs = new DoubleAdder();
        Progress progress = new Progress() {
            @Override
            public void finished(Refresh refresh) {
                panelMs.add(refresh.busyMs());
            }
        };
        AtomicInteger edit = new AtomicInteger();
        DoubleSupplier spentMs = () -> (System.nanoTime() - emulatorNanos.get()) / 1e6
                + spiBytes.get() * 8e3 / PANEL.clockHz()
                + linkMs.getAsDouble()
                + chip.elapsedMs()
                - panelMs.sum();
        try (Bench bench = new Bench(PANEL, bus, new Bench.Options(false, 0, progress, Clock.systemUTC()))) {
            Runnable trial = () -> bench.pass(Trial.of(
                    oneSecond(name, edit.incrementAndGet() % 2),
                    name.equals("overlay") ? oneSecond("overlay_revert", 0) : null));
            Timings.of(30, 0, trial);
            double spentBefore = spentMs.getAsDouble();
            double panelBefore = panelMs.sum();
            Timings.of(RUNS, 0, trial);
            double overhead = (spentMs.getAsDouble() - spentBefore) / RUNS;
            double own = (panelMs.sum() - panelBefore) / RUNS;
            assertThat(own).isGreaterThan(999);
            Timings.report(
                    "repeated trial, " + name + ", " + link,
                    "%.0f ms beside the panel's %.0f ms: %.1f%%",
                    overhead,
                    own,
                    100 * overhead / own);
        }
    }

    /** A sample, padded with a grounded phase to one second and some frames. */
    private static Waveform oneSecond(String name, int more) {
        Waveform sample = Project.sample("ssd1677", name);
        return sample.withTiming(0, 9, timing -> timing.withFrames(0, 200 - (int) sample.frames() + more));
    }
}
