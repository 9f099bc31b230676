package dev.inklut.device.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelRateTest {
    @ParameterizedTest
    @CsvSource({"xteink-x3-uc8279,30 0F", "xteink-x4-uc8279,30 0E", "xteink-x3,30 09"})
    void aLutWithoutARateRunsAtThatOfThePanelsInit(String id, String rate) {
        Panel panel = Panels.byIdOrFile(id);
        List<String> trace = new ArrayList<>();
        Waveform lut = Waveform.blank(panel.controller(), Kind.OVERLAY)
                .withTiming(0, 0, timing -> Timing.of(List.of(5, 0, 0, 0), 1, 0));
        try (Bench bench = new Bench(
                panel,
                new TracingBus(VirtualPanel.of(panel, InkModel.UNCALIBRATED), trace::add),
                Bench.Options.DEFAULT)) {
            bench.display(TestPattern.WHITE, Mode.FULL, null);
            bench.play("pass", lut, pixel -> 0);
        }
        assertThat(trace.stream().filter(line -> line.startsWith("30 ")).map(line -> line.toUpperCase(Locale.ROOT)))
                .containsOnly(rate);
    }
}
