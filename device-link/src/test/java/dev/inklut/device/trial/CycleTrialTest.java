package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CycleTrialTest {
    private static final InkModel INK = InkModel.UNCALIBRATED.stretched(1.5);
    private static final Panel PANEL = Panels.of(Controllers.SSD1677);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two-pass.json|full refresh, partial refresh, gray pass, full refresh",
                "two-pass-revert.json|full refresh, page refresh, gray pass, revert",
                "one-pass.json|full refresh, pass, revert"
            })
    void aTrialPlaysEachStepAndEndsAsTheModelSays(String file, String refreshes) {
        Cycle cycle = TestCycles.of(file);
        List<String> ran = new ArrayList<>();
        VirtualPanel chip = VirtualPanel.of(PANEL, INK);
        Progress progress = new Progress() {
            @Override
            public void finished(Refresh refresh) {
                ran.add(refresh.what());
            }
        };
        try (Bench bench = new Bench(PANEL, chip, new Bench.Options(false, 0, progress, Clock.systemUTC()))) {
            assertThat(bench.pass(Trial.of(cycle, TestPattern.LEVELS, INK, false))
                            .doubt())
                    .isEmpty();
            Scene scene = new Scene(PANEL, cycle, INK, TestPattern.LEVELS);
            CycleLevels levels = new CycleLevels(cycle, INK);
            for (int pixel = 0; pixel < PANEL.width() * PANEL.height(); pixel += 997) {
                assertThat(chip.glass().level(pixel % PANEL.viewWidth(), pixel / PANEL.viewWidth()))
                        .isCloseTo(levels.end(scene.earlierShade(pixel), scene.shade(pixel)), within(1e-4));
            }
            bench.revert();
        }
        assertThat(String.join(", ", ran)).isEqualTo(refreshes);
        assertThat(chip.lapses()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aGrayPassWithoutARevertCanBeTriedAgainAndAgainOnAnyPanel(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Trial trial = Trial.of(Project.sample(panel.controller().id(), "overlay"), null);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(trial);
            byte[] first = chip.glass().snapshot().toPng();
            bench.pass(trial);
            assertThat(chip.glass().snapshot().toPng()).isEqualTo(first);
        }
        assertThat(chip.lapses()).isEmpty();
    }

    @Test
    void aPageWithTwoGraysIsDrawnWithTheTwoRowsThatStartFromBlack() {
        Waveform lut = TestCycles.lut(Controllers.SSD1677, Kind.OVERLAY, List.of("", "B1", "W3", "W2"));
        Picture page = Picture.of(GrayImage.of(800, 480, (x, y) -> Lightness.luminance(100.0 * (x / 200) / 3)));
        Scene scene = new Scene(PANEL, Prediction.of(lut, InkModel.UNCALIBRATED), page);
        assertThat(Stream.of(0, 200, 400, 600).map(scene::row)).containsExactly(0, 3, 2, 0);
    }
}
