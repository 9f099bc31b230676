package dev.inklut.device.bus.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import com.pi4j.plugin.mock.provider.spi.MockSpi;
import com.pi4j.plugin.mock.provider.spi.MockSpiProviderImpl;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.testing.PinPanel;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpiBusTest {
    private int kernelLimit = 4096;

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aTrialThroughPi4jLeavesTheSameGlassAsADirectOne(String id) {
        Panel panel = Panels.byIdOrFile(id);
        PinPanel pins = new PinPanel(panel);
        Trial trial = Trials.showing(Trials.of(panel, "overlay"), TestPattern.GRADIENT);
        Refresh refresh = Trials.run(panel, wire(panel, pins), trial);
        assertThat(refresh.busyMs()).isCloseTo(refresh.predictedMs(), within(3.0));
        assertThat(pins.longestTransfer == 1).isEqualTo(panel.clockHz() <= Panel.BYTEWISE_HZ);
        assertThat(pins.chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(panel, trial));
        assertThat(pins.isAtRest()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aStuckBusyEndsSoonWithItsCauseAndTheNextTrialWorks(String id) {
        Panel panel = Panels.byIdOrFile(id);
        for (boolean level : List.of(false, true)) {
            PinPanel pins = new PinPanel(panel);
            pins.stuck = level;
            assertThatThrownBy(() -> Trials.run(panel, wire(panel, pins), Trials.of(panel, "gray4")))
                    .hasMessageContaining(
                            level == Registration.of(panel).busyHigh() ? "did not end" : "BUSY wire may be loose");
            assertThat(pins.chip.elapsedMs()).isLessThan(15_000);
            assertThat(pins.isAtRest()).isTrue();
            pins.stuck = null;
            assertThat(Trials.run(panel, wire(panel, pins), Trials.of(panel, "gray4"))
                            .doubt())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aBusyThatRisesLateIsWaitedFor(String id) {
        Panel panel = Panels.byIdOrFile(id);
        PinPanel pins = new PinPanel(panel);
        pins.riseMs = 4;

        assertThat(Trials.run(panel, wire(panel, pins), Trials.of(panel, "overlay"))
                        .doubt())
                .isEmpty();
    }

    /** With BUSY wired, and with it loose at the level that looks idle to the driver. */
    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aChipOfTheOtherFamilyNeverGetsACommandThatWouldBurnIt(String id) {
        Panel chosen = Panels.byIdOrFile(id);
        Panel real = Panels.of(Registration.of(chosen).busyHigh() ? Controllers.UC8179 : Controllers.SSD1677);
        List<Integer> burning = List.copyOf(((Chip) real.controller()).family().programsOtp());
        Panel reckless = new Panel(
                "x",
                chosen.controller(),
                64,
                64,
                0,
                false,
                burning.stream().map(code -> Figures.hex(code) + " 06").toList(),
                Pins.WAVESHARE_HAT,
                4_000_000);
        for (Panel panel : List.of(chosen, reckless)) {
            List<String> trace = new ArrayList<>();
            PinPanel wired = new PinPanel(real);
            assertThatThrownBy(() -> Trials.run(
                            panel, new TracingBus(wire(panel, wired), trace::add), Trials.of(chosen, "gray4")))
                    .hasMessageContaining("the other family");
            assertThat(trace).allMatch(line -> line.startsWith("#"));

            Bus loose = new ForwardingBus(wire(panel, wired)) {
                @Override
                public void command(int code, byte[] data) {
                    assertThat(code).isNotIn(burning);
                }
            };
            wired.stuck = !Registration.of(chosen).busyHigh();
            assertThatThrownBy(() -> Trials.run(panel, loose, Trials.of(chosen, "gray4")))
                    .hasMessageContaining("BUSY never showed");
        }
    }

    @Test
    void aSystemThatPi4jCannotWorkOnIsNamedAsThat(@TempDir Path root) throws IOException {
        assertThatCode(() -> RaspberryPi.diagnoseSystem(root, "aarch64")).doesNotThrowAnyException();
        assertThatThrownBy(() -> RaspberryPi.diagnoseSystem(root, "arm")).hasMessageContaining("64-bit");
        Files.createFile(
                Files.createDirectories(root.resolve("lib/aarch64-linux-gnu")).resolve("libc-2.31.so"));
        assertThatThrownBy(() -> RaspberryPi.diagnoseSystem(root, "aarch64"))
                .hasMessageContainingAll("glibc 2.33", "Bookworm");
        assertThat(RaspberryPi.explain(
                        new IllegalStateException(new UnsatisfiedLinkError("version `GLIBC_2.33' not found"))))
                .contains("Bookworm")
                .doesNotContain("pins");
        assertThat(RaspberryPi.explain(new IllegalStateException("Device or resource busy")))
                .contains("another program");
    }

    @Test
    void aRefusedTransferIsNoticed() {
        kernelLimit = 1024;
        Panel panel = Panels.ALL.get(0);
        PinPanel pins = new PinPanel(panel);
        assertThatThrownBy(() -> Trials.run(panel, wire(panel, pins), Trials.of(panel, "gray4")))
                .hasMessageContaining("kernel refused");
        assertThat(pins.isAtRest()).isTrue();
    }

    @Test
    void eachReasonForHavingNoSpiGetsItsOwnRemedy(@TempDir Path root) throws IOException {
        assertThatThrownBy(() -> RaspberryPi.diagnose(root, Pins.WAVESHARE_HAT, path -> true))
                .hasMessageContaining("needs a Raspberry Pi");
        Files.writeString(
                Files.createDirectories(root.resolve("proc/device-tree")).resolve("model"), "Raspberry Pi 4 Model B\0");
        assertThatThrownBy(() -> RaspberryPi.diagnose(root, Pins.WAVESHARE_HAT, path -> true))
                .hasMessageContaining("raspi-config");
        Files.createFile(Files.createDirectories(root.resolve("dev")).resolve("spidev0.0"));
        assertThatThrownBy(() -> RaspberryPi.diagnose(root, Pins.WAVESHARE_HAT, path -> false))
                .hasMessageContaining("usermod");
        assertThatCode(() -> RaspberryPi.diagnose(root, Pins.WAVESHARE_HAT, path -> true))
                .doesNotThrowAnyException();
    }

    private Bus wire(Panel panel, PinPanel pins) {
        MockSpiProviderImpl kernel = new MockSpiProviderImpl() {
            @Override
            public Spi create(SpiConfig config) {
                DigitalOutput dc = context.registry().get("dc");
                assertThat(dc.address()).isEqualTo(25);
                return new MockSpi(this, config) {
                    @Override
                    public int write(byte[] data, int offset, int length) {
                        if (length > kernelLimit) {
                            return 0;
                        }
                        pins.write(dc.isHigh(), Arrays.copyOfRange(data, offset, offset + length));
                        return length;
                    }
                };
            }
        };
        Context pi4j = Pi4J.newContextBuilder()
                .noAutoDetect()
                .add(MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance(), kernel)
                .build();
        Bus bus = new SpiBus(pi4j, panel, Registration.of(panel).busyHigh(), new SpiBus.Timebase() {
            @Override
            public double nowMs() {
                return pins.chip.elapsedMs();
            }

            @Override
            public void sleep(int ms) {
                pins.sleep(ms);
                pi4j.registry().<MockDigitalInput>get("busy").mockState(DigitalState.getState(pins.busyIsHigh()));
            }
        });
        pi4j.registry()
                .<DigitalOutput>get("reset")
                .addListener(event -> pins.setReset(event.state().isHigh()));
        return bus;
    }
}
