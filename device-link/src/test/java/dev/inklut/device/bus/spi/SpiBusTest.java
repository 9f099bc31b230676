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
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Chip;
import dev.inklut.device.testing.PinPanel;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpiBusTest {
    private int kernelLimit = 4096;

    @ParameterizedTest
    @ValueSource(strings = {"gdeq0426t82", "weact-213", "gdey075t7"})
    void aTrialThroughPi4jLeavesTheSameGlassAsADirectOne(String id) {
        Panel panel = Panels.byIdOrFile(id);
        PinPanel pins = new PinPanel(panel);
        Trial trial = Trials.showing(Trials.of(panel, "overlay"), TestPattern.GRADIENT);
        Refresh refresh = Trials.run(panel, wire(panel, pins), trial);
        assertThat(refresh.busyMs()).isCloseTo(refresh.predictedMs(), within(2.0));
        assertThat(pins.chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(panel, trial));
        assertThat(pins.isAtRest()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "gdeq0426t82,true,UC8279",
        "gdeq0426t82,false,BUSY wire may be loose",
        "weact-213,true,did not end",
        "gdey075t7,false,did not end",
        "gdey075t7,true,BUSY wire may be loose"
    })
    void aStuckBusyEndsSoonWithItsCauseAndTheNextTrialWorks(String id, boolean level, String cause) {
        Panel panel = Panels.byIdOrFile(id);
        PinPanel pins = new PinPanel(panel);
        pins.stuck = level;
        assertThatThrownBy(() -> Trials.run(panel, wire(panel, pins), Trials.of(panel, "gray4")))
                .hasMessageContaining(cause);
        assertThat(pins.chip.elapsedMs()).isLessThan(15_000);
        assertThat(pins.isAtRest()).isTrue();
        pins.stuck = null;
        assertThat(Trials.run(panel, wire(panel, pins), Trials.of(panel, "gray4"))
                        .doubt())
                .isEmpty();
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
        Bus bus = new SpiBus(pi4j, panel, Chip.of(panel).busyHigh(), new SpiBus.Timebase() {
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
