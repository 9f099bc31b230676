package dev.inklut.device.bus.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.registry.Chip;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BridgeServerTest {
    private static final Panel PANEL = Panels.of(Controllers.SSD1680);
    private static final IntBinaryOperator CLEAN = (position, value) -> value;

    private final VirtualPanel chip = VirtualPanel.of(PANEL, InkModel.UNCALIBRATED);
    private final Trial trial = Trials.of(PANEL, "overlay");
    private Thread server;

    @Test
    void lostRepliesAreSentAgainAndNothingRunsTwice() throws IOException {
        Trials.run(PANEL, connect(CLEAN, Tap.noise(130)), trial);
        assertThat(chip.refreshes()).isEqualTo(3);
        assertThat(chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(PANEL, trial));
    }

    @Test
    void aLinkCutAtAnyPointLeavesThePanelAtRestAndTheNextTrialWorks() throws Exception {
        AtomicInteger total = new AtomicInteger();
        Trials.run(PANEL, connect((position, value) -> total.incrementAndGet() > 0 ? value : 0, CLEAN), trial);
        for (int cut = 0; cut < total.get() - 30; cut += 13) {
            int at = cut;
            assertThatThrownBy(() -> Trials.run(
                            PANEL, connect((position, value) -> position >= at ? Tap.CUT : value, CLEAN), trial))
                    .hasMessageContaining("cable");
            server.join();
            assertThat(chip.isAtRest()).as("cut at %d", cut).isTrue();
        }
        assertThat(Trials.run(PANEL, connect(CLEAN, CLEAN), trial).doubt()).isEmpty();
    }

    @Property(seed = "4", tries = 40)
    void anyDataArrivesAsItWasSent(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] data = new byte[random.nextInt(4) == 0 ? 70_000 : random.nextInt(900)];
        int period = 1 + random.nextInt(300);
        for (int index = 0; index < data.length; index++) {
            data[index] = index < period || (index < 900 && random.nextInt(40) == 0)
                    ? (byte) random.nextInt()
                    : data[index - period];
        }
        List<String> seen = new ArrayList<>();
        try (Bus bus = connect(CLEAN, CLEAN, new TracingBus(chip, seen::add))) {
            bus.reset(1, 1);
            bus.command(0x7E, data);
            bus.awaitIdle(1);
            assertThat(seen.get(1).replace(" ", ""))
                    .isEqualToIgnoringCase("7E" + HexFormat.of().formatHex(data));
        }
    }

    @Test
    void theServerGuardsItsOwnLink() throws IOException {
        try (Bus bus = connect(CLEAN, CLEAN)) {
            bus.reset(1, 1);
            bus.command(0x30, new byte[0]);
            assertThatThrownBy(() -> bus.awaitIdle(1)).hasMessageContaining("one-time memory");
        }
    }

    @Test
    void otherFirmwareAndOtherVersionsAreNamed() {
        assertThatThrownBy(() -> greet("Hello from the reader\n".getBytes()))
                .hasMessageContaining("other firmware")
                .hasMessageContaining("Hello from the reader");
        assertThatThrownBy(() -> greet(new Frame(0, Protocol.DONE, "INKLUT\2x".getBytes()).encode()))
                .hasMessageContaining("speaks version 2");
    }

    @Test
    void aFrameIsLaidOutAsDocumented() {
        assertThat(HexFormat.of().formatHex(new Frame(0x7E, Protocol.HELLO, new byte[] {1}).encode()))
                .isEqualTo("7e7d5e01019f9d32cf7e");
    }

    private static void greet(byte[] answer) {
        BridgeBus.greet(
                new Wire("port", new ByteArrayInputStream(answer), OutputStream.nullOutputStream(), () -> {}), 0, 2000);
    }

    private Bus connect(IntBinaryOperator outward, IntBinaryOperator back) throws IOException {
        return connect(outward, back, Chip.of(PANEL).guard(chip));
    }

    private Bus connect(IntBinaryOperator outward, IntBinaryOperator back, Bus behind) throws IOException {
        Pipe down = Pipe.open();
        Pipe up = Pipe.open();
        Wire far = new Wire(
                "host",
                Channels.newInputStream(down.source()),
                Tap.on(Channels.newOutputStream(up.sink()), back),
                () -> {});
        server = Wire.daemon(new BridgeServer(far, panel -> behind)::serve);
        server.start();
        Runnable closer = () -> assertThatCode(() -> {
                    down.sink().close();
                    up.sink().close();
                })
                .doesNotThrowAnyException();
        return BridgeBus.open(
                new Wire(
                        "bridge",
                        Channels.newInputStream(up.source()),
                        Tap.on(Channels.newOutputStream(down.sink()), outward),
                        closer),
                PANEL,
                true,
                3000);
    }
}
