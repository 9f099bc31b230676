package dev.inklut.device.bus.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.registry.Registration;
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
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BridgeServerTest {

    private static final IntBinaryOperator CLEAN = (position, value) -> value;

    private Panel panel = Panels.of(Controllers.SSD1680);
    private VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
    private Thread server;

    /** Gives the trial for a panel, which is cut down to a corner so that it can be run many times. */
    private Trial use(String id) {
        Panel whole = Panels.byIdOrFile(id);
        panel = Panel.of(id, whole.controller(), 32, 16, whole.clockHz());
        chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        return Trials.of(panel, "overlay");
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void lostRepliesAreSentAgainAndNothingRunsTwice(String id) throws IOException {
        Trial trial = use(id);
        VirtualPanel direct = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        Trials.run(panel, direct, trial);
        Trials.run(panel, connect(Tap.noise(900), Tap.noise(130)), trial);
        assertThat(chip.refreshes()).isEqualTo(direct.refreshes());
        assertThat(chip.glass().snapshot().toPng())
                .isEqualTo(direct.glass().snapshot().toPng());
    }

    @Test
    void noFrameIsLongerOnTheWireThanAnEsp32Queues() throws IOException {
        int[] run = new int[2];
        Bus bus = connect(
                (position, value) -> {
                    run[0] = value == 0x7E ? 1 : run[0] + 1;
                    run[1] = Math.max(run[1], run[0] + 1);
                    return value;
                },
                CLEAN);
        // Half of these need escaping, and they are too random to be copied.
        Random random = new Random(1);
        byte[] plane = new byte[4000];
        IntStream.range(0, plane.length)
                .forEach(at -> plane[at] = (byte) (random.nextBoolean() ? 0x7D + at % 2 : random.nextInt()));

        try (bus) {
            bus.reset(2, 20);
            bus.command(0x44, new byte[] {0, (byte) (panel.lineBytes() - 1)});
            bus.command(0x24, plane);
        }

        assertThat(run[1]).isBetween(200, 256);
    }

    @Test
    void behindABridgeThatGivesBusyNoTimeToRiseTheHostLooksAgain() throws IOException {
        Bus hasty = new ForwardingBus(chip) {
            private int looks;

            @Override
            public void command(int code, byte[] data) {
                looks = code == 0x20 ? 0 : 3;
                super.command(code, data);
            }

            @Override
            public OptionalDouble awaitIdle(int sliceMs) {
                return looks++ < 3 ? OptionalDouble.of(0) : super.awaitIdle(sliceMs);
            }
        };

        assertThat(Trials.run(panel, connect(CLEAN, CLEAN, hasty), Trials.of(panel, "overlay"))
                        .doubt())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aLinkCutAtAnyPointLeavesThePanelAtRestAndTheNextTrialWorks(String id) throws Exception {
        Trial trial = use(id);
        AtomicInteger total = new AtomicInteger();
        Trials.run(panel, connect((position, value) -> total.incrementAndGet() > 0 ? value : 0, CLEAN), trial);
        for (int cut = 0; cut < total.get() - 30; cut += 9) {
            int at = cut;
            assertThatThrownBy(() -> Trials.run(
                            panel, connect((position, value) -> position >= at ? Tap.CUT : value, CLEAN), trial))
                    .hasMessageContaining("cable");
            server.join();
            assertThat(chip.isAtRest()).as("cut at %d", cut).isTrue();
        }
        assertThat(Trials.run(panel, connect(CLEAN, CLEAN), trial).doubt()).isEmpty();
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
        assertThatThrownBy(() -> greet(new BridgeFrame(0, Protocol.DONE, "INKLUT\2x".getBytes()).encode()))
                .hasMessageContaining("speaks version 2");
    }

    @Test
    void aFrameIsLaidOutAsDocumented() {
        assertThat(HexFormat.of().formatHex(new BridgeFrame(0x7E, Protocol.HELLO, new byte[] {1}).encode()))
                .isEqualTo("7e7d5e01019f9d32cf7e");
    }

    private static void greet(byte[] answer) {
        BridgeBus.greet(
                new BridgeWire("port", new ByteArrayInputStream(answer), OutputStream.nullOutputStream(), () -> {}),
                0,
                2000);
    }

    private Bus connect(IntBinaryOperator outward, IntBinaryOperator back) throws IOException {
        return connect(outward, back, Registration.of(panel).guard(chip));
    }

    private Bus connect(IntBinaryOperator outward, IntBinaryOperator back, Bus behind) throws IOException {
        Pipe down = Pipe.open();
        Pipe up = Pipe.open();
        BridgeWire far = new BridgeWire(
                "host",
                Channels.newInputStream(down.source()),
                Tap.on(Channels.newOutputStream(up.sink()), back),
                () -> {});
        server = BridgeWire.daemon(new BridgeServer(far, opened -> behind)::serve);
        server.start();
        Runnable closer = () -> assertThatCode(() -> {
                    down.sink().close();
                    up.sink().close();
                })
                .doesNotThrowAnyException();
        return BridgeBus.open(
                new BridgeWire(
                        "bridge",
                        Channels.newInputStream(up.source()),
                        Tap.on(Channels.newOutputStream(down.sink()), outward),
                        closer),
                panel,
                Registration.of(panel).busyHigh(),
                3000);
    }
}
