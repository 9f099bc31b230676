package dev.inklut.device.bus.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fazecast.jSerialComm.SerialPort;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FirmwareTest {
    private static final Panel X4 = Panels.of(Controllers.SSD1677);

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aTrialOverTheSerialLinkLeavesTheSameGlassAndFitsIn8KiB(String id) throws IOException {
        Panel panel = Panels.byIdOrFile(id);
        try (FirmwareRig rig = new FirmwareRig(panel, folder).boot(panel.equals(X4) ? 400 : 0)) {
            BridgeWire wire = SerialPorts.open(rig.port());
            Refresh refresh = Trials.run(
                    panel,
                    BridgeBus.open(wire, panel, Registration.of(panel).busyHigh(), 6000),
                    Trials.of(panel, "overlay"));
            assertThat(wire.traffic()).isLessThanOrEqualTo(8192);
            assertThat(refresh.doubt()).isEmpty();

            Trial dithered = Trials.showing(Trials.of(panel, "fast_bw"), TestPattern.GRADIENT);
            Trials.run(panel, Link.parse("serial:" + rig.port()).open(panel, InkModel.UNCALIBRATED), dithered);
            FirmwareRig.await(rig.pins::isAtRest);
            assertThat(rig.pins.chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(panel, dithered));
            assertThat(SerialPorts.probe(rig.port())).contains("Xteink X4");
            assertThat(rig.pins.longestTransfer == 1).isEqualTo(panel.clockHz() <= Panel.BYTEWISE_HZ);
        }
    }

    @Test
    void corruptAndDroppedBytesAndRepeatedFramesNeverRunARefreshTwice() throws IOException {
        try (FirmwareRig rig = new FirmwareRig(X4, folder).boot(0)) {
            SerialPort port = open(rig);
            OutputStream twice = new FilterOutputStream(Tap.on(port.getOutputStream(), Tap.noise(1100))) {
                @Override
                public void write(byte[] bytes) throws IOException {
                    out.write(bytes);
                    out.write(bytes);
                }
            };
            BridgeWire wire = new BridgeWire(
                    "noisy", port.getInputStreamWithSuppressedTimeoutExceptions(), twice, port::closePort);
            Trials.run(X4, BridgeBus.open(wire, X4, true, 6000), Trials.of(X4, "overlay"));
            assertThat(rig.pins.chip.refreshes()).isEqualTo(3);
            assertThat(rig.pins.chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(X4, Trials.of(X4, "overlay")));
        }
    }

    @Test
    void whenTheHostGoesSilentTheBridgeHoldsThePanelInResetAndTheNextTrialWorks() throws IOException {
        try (FirmwareRig rig = new FirmwareRig(X4, folder).boot(0)) {
            SerialPort port = open(rig);
            AtomicBoolean silent = new AtomicBoolean();
            BridgeWire wire = new BridgeWire(
                    "cable",
                    port.getInputStreamWithSuppressedTimeoutExceptions(),
                    Tap.on(port.getOutputStream(), (at, value) -> silent.get() ? Tap.DROP : value),
                    port::closePort);
            try (Bench bench = new Bench(X4, BridgeBus.open(wire, X4, true, 6000), Bench.Options.DEFAULT)) {
                bench.pass(Trials.of(X4, "overlay"));
                assertThat(rig.pins.chip.areRailsOn()).isTrue();
                silent.set(true);
                assertThatThrownBy(bench::revert).hasMessageContaining("stopped answering; check the cable");
            }
            FirmwareRig.await(rig.pins::isAtRest);
            assertThat(Trials.run(
                                    X4,
                                    Link.parse("serial:" + rig.port()).open(X4, InkModel.UNCALIBRATED),
                                    Trials.of(X4, "gray4"))
                            .doubt())
                    .isEmpty();
        }
    }

    @Test
    void aBoardThatRestartsMidwayRunsNothingMore() throws IOException {
        try (FirmwareRig rig = new FirmwareRig(X4, folder).boot(0);
                Bench bench = new Bench(
                        X4,
                        Link.parse("serial:" + rig.port()).open(X4, InkModel.UNCALIBRATED),
                        Bench.Options.DEFAULT)) {
            bench.pass(Trials.of(X4, "overlay"));
            rig.boot(100);
            assertThatThrownBy(bench::revert).hasMessageContaining("has restarted");
            assertThat(rig.pins.chip.refreshes()).isEqualTo(2);
            assertThat(rig.pins.isAtRest()).isTrue();
        }
    }

    @Test
    void aSilentPortIsNamedAsThat() throws IOException {
        try (FirmwareRig rig = new FirmwareRig(X4, folder)) {
            assertThatThrownBy(() -> BridgeBus.open(SerialPorts.open(rig.port()), X4, true, 400))
                    .hasMessageContaining("is silent; it may be the wrong port");
        }
        assertThatThrownBy(() -> SerialPorts.open(folder.resolve("none").toString()))
                .hasMessageContaining("no serial port");
    }

    @Test
    void aBusyThatRisesLateIsWaitedFor() throws IOException {
        try (FirmwareRig rig = new FirmwareRig(X4, folder).boot(0);
                Bus bus = Link.parse("serial:" + rig.port()).open(X4, InkModel.UNCALIBRATED)) {
            rig.pins.riseMs = 20;
            bus.reset(2, 20);
            bus.command(0x22, new byte[] {(byte) 0xC0});
            bus.command(0x20, new byte[0]);

            assertThat(bus.awaitIdle(200).orElseThrow()).isCloseTo(80, within(2.0));
        }
    }

    @Test
    void insideAFirmwareItLeavesThePanelAloneUntilAHostOpensItAndThenHandsItBack() throws IOException {
        try (FirmwareRig rig = new FirmwareRig(X4, folder, Sketch.INSIDE).boot(0)) {
            assertThat(SerialPorts.probe(rig.port())).contains("firmware");
            FirmwareRig.await(() -> rig.told.size() > 2);
            assertThat(List.copyOf(rig.told)).containsOnly("display {re}started ~", "the firmware is at work");

            Trials.run(
                    X4, Link.parse("serial:" + rig.port()).open(X4, InkModel.UNCALIBRATED), Trials.of(X4, "overlay"));

            FirmwareRig.await(() -> Collections.frequency(List.copyOf(rig.told), "display {re}started ~") == 2);
            FirmwareRig.await(rig.pins::isAtRest);
            assertThat(rig.pins.chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(X4, Trials.of(X4, "overlay")));
        }
    }

    private static SerialPort open(FirmwareRig rig) {
        SerialPort port = SerialPort.getCommPort(rig.port());
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 0);
        assertThat(port.openPort(0)).isTrue();
        return port;
    }
}
