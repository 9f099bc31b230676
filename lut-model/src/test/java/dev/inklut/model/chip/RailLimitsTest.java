package dev.inklut.model.chip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.check.Checks;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ends of each voltage's range, as the datasheets give them. A code beyond them must be undefined, so that a check reports it. */
class RailLimitsTest {
    @ParameterizedTest
    @CsvSource({
        "ssd1677, VSH1, 9, 17",
        "ssd1677, VSH2, 2.4, 17",
        "ssd1677, VSL, -17, -9",
        "ssd1677, VGH, 12, 20",
        "ssd1677, VCOM, -4, -0.2",
        "ssd1680, VSH1, 2.4, 17",
        "ssd1680, VSH2, 2.4, 17",
        "ssd1680, VSL, -17, -5",
        "ssd1680, VGH, 10, 20",
        "ssd1680, VCOM, -3, -0.2",
        "ssd1683, VSH1, 9, 17",
        "ssd1683, VSL, -17, -5",
        "ssd1675, VSH1, 2.4, 17",
        "ssd1675, VGH, 10, 21",
        "ssd1675b, VSL, -17, -9",
        "ssd1608, VSH1, 10, 17",
        "uc8179, VSH1, 2.4, 15",
        "uc8179, VSL, -15, -2.4",
        "uc8179, VCOM, -4.05, -0.1",
        "uc8151, VSH1, 2.4, 11",
        "uc8176, VSL, -11, -2.4",
        "il91874, VSH1, 2.4, 11",
        "jd79653, VSH1, 3.6, 15",
        "jd79653, VSL, -15, -3.6"
    })
    void noCodeGivesAVoltageOutsideTheDatasheetsRange(String id, Setting rail, double lowest, double highest) {
        Scale scale = Controllers.byId(id).register(rail).orElseThrow().scale();
        var volts = IntStream.rangeClosed(0, 0xFF)
                .mapToObj(scale::value)
                .flatMapToDouble(OptionalDouble::stream)
                .summaryStatistics();

        assertThat(volts.getMin()).isEqualTo(lowest);
        assertThat(volts.getMax()).isEqualTo(highest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssd1677", "ssd1680", "ssd1683", "ssd1675", "ssd1675b"})
    void aSourceRailOneStepTooHighIsAnError(String id) {
        Waveform table = Project.sample(id, "gray4");

        assertThat(Checks.hasError(Checks.of(table.withSetting(Setting.VSH1, 0x41))))
                .isFalse();
        assertThat(Checks.hasError(Checks.of(table.withSetting(Setting.VSH1, 0x4C))))
                .isTrue();
    }
}
