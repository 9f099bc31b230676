package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.solve.Converter;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Voltages belong to the glass. */
class VoltagesTest {
    private static List<String> sent(Panel panel, Consumer<Bench> work) {
        List<String> trace = new ArrayList<>();
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        try (Bench bench = new Bench(panel, new TracingBus(chip, trace::add), Bench.Options.DEFAULT)) {
            work.accept(bench);
        }
        assertThat(chip.lapses()).isEmpty();
        return trace;
    }

    private static Waveform withoutVoltages(Waveform table) {
        return Bytes.resize(table, table.controller().lengths().get(0)).withBeside(Map.of());
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void neitherASampleNorASolvedTableNorAProbeChangesWhatInitSetForVcomAndTheGates(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Waveform solved = new Solver(Profile.UNCALIBRATED, done -> {})
                .transition(PanelVoltages.stencil(panel), List.of(), Solver.NO_LIMIT_MS)
                .waveform();
        List<String> trace = sent(panel, bench -> {
            bench.pass(Trials.of(panel, "gray4"));
            bench.pass(Trial.of(solved, null));
            bench.probe();
        });

        boolean ssd = Registration.of(panel).busyHigh();
        for (String register : ssd ? List.of("2C ", "03 ") : List.of("82 ", "01 ")) {
            assertThat(trace.stream()
                            .filter(line -> line.startsWith(register))
                            .map(line -> line.substring(0, Math.min(8, line.length())))
                            .distinct())
                    .hasSizeLessThanOrEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gdeq0426t82", "weact-213", "gdey042t81"})
    void vcomAndGatesFromTheOtpSurviveSamplesAndSolvedAndConvertedTables(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Waveform solved = new Solver(Profile.UNCALIBRATED, done -> {})
                .transition(PanelVoltages.stencil(panel), List.of(), Solver.NO_LIMIT_MS)
                .waveform();
        Waveform converted = Converter.convert(
                        Prediction.of(Project.sample("uc8179", "gray4"), InkModel.UNCALIBRATED), panel.controller())
                .waveform()
                .orElseThrow();

        assertThat(sent(panel, bench -> {
                    bench.pass(Trials.of(panel, "gray4"));
                    bench.pass(Trials.of(panel, "overlay"));
                    bench.pass(Trial.of(solved, null));
                    bench.pass(Trial.of(converted, null));
                    bench.probe();
                }))
                .contains("22 B1", "04 41 A8 32")
                .noneMatch(line -> line.startsWith("2C ") || line.startsWith("03 "));
        assertThat(Bytes.length(solved)).isEqualTo(panel.controller().usualLength());
    }

    @Test
    void aVcomThatTheUserSetsIsSentAndIsGoneForTheNextTable() {
        Panel panel = Panels.byIdOrFile("weact-213");
        Trial sample = Trials.of(panel, "gray4");
        List<String> trace = sent(panel, bench -> {
            bench.pass(Trial.of(sample.waveform().withSetting(Setting.VCOM, 0x50), null));
            bench.pass(sample);
        });

        assertThat(trace).containsSubsequence("2C 50", "# reset", "22 B1").noneMatch(line -> line.startsWith("03 "));
    }

    @Test
    void theJd79653sGlassGetsTwelveVoltsThroughout() {
        Panel panel = Panels.byIdOrFile("gdew0154m09");
        Waveform bare = Trials.of(panel, "gray4").waveform().withBeside(Map.of(Setting.FRAME_RATE, 0x39));

        assertThat(sent(panel, bench -> {
                    bench.pass(Trials.of(panel, "overlay"));
                    bench.pass(Trial.of(bare, null));
                    bench.probe();
                }))
                .filteredOn(line -> line.startsWith("01 "))
                .allMatch(line -> line.startsWith("01 03 06 2A 2A"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gdeq0426t82", "weact-213", "gdey042t81"})
    void aTableWithoutVoltagesGetsThoseOfTheOtpAfterEveryReset(String id) {
        Panel panel = Panels.byIdOrFile(id);
        List<String> trace = sent(panel, bench -> {
            bench.pass(Trials.of(panel, "gray4"));
            bench.pass(Trial.of(withoutVoltages(Trials.of(panel, "gray4").waveform()), null));
        });

        assertThat(trace.subList(trace.lastIndexOf("# reset"), trace.size()))
                .contains("22 B1")
                .noneMatch(line -> line.startsWith("2C "));
    }

    @ParameterizedTest
    @CsvSource({"gdew0154m09,VSH1,57,VDH is +15 V", "gdeq0426t82,VSL,58,VSL is -17 V", "gdeh0213b72,VGH,25,VGH is +21 V"
    })
    void aTableAboveThePanelsVoltagesMustBeForced(String id, Setting setting, int code, String message) {
        Panel panel = Panels.byIdOrFile(id);
        Waveform high = Trials.of(panel, "fast_bw").waveform().withRegister(setting, code);

        assertThatThrownBy(() -> Trial.of(high, null).vet(panel))
                .isInstanceOf(UnsafeTableException.class)
                .hasMessageContaining(message);
        assertThat(sent(panel, bench -> {})).isEmpty();
        new Trial(high, null, TestPattern.LEVELS, InkModel.UNCALIBRATED, true).vet(panel);
    }

    @Test
    void aPanelFilesInitSequenceGivesItsOwnLimits() {
        Panel usual = Panels.byIdOrFile("gdew0154m09");
        List<String> init = List.of("00 FF 0E", "01 03 0A 39 39", "61 C8 00 C8");
        Panel strong = new Panel("strong", usual.controller(), 200, 200, 0, false, init, usual.pins(), usual.clockHz());
        Waveform high = Trials.of(usual, "gray4")
                .waveform()
                .withRegister(Setting.VSH1, 0x39)
                .withRegister(Setting.VSL, 0x39);

        assertThat(sent(strong, bench -> bench.pass(Trial.of(high, null))))
                .filteredOn(line -> line.startsWith("01 "))
                .allMatch(line -> line.startsWith("01 03 0A 39 39"));
    }

    @Test
    void theX4sUc8279KeepsTheVoltagesOfItsOtp() {
        Panel panel = Panels.byIdOrFile("xteink-x4-uc8279");

        assertThat(sent(panel, bench -> bench.pass(Trials.of(panel, "overlay"))))
                .noneMatch(line -> line.startsWith("01 ") || line.startsWith("82 "))
                .containsSubsequence("04", "00 17 4D", "12", "00 37 4D", "12");
    }
}
