package dev.inklut.app.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cycle is worked out by classes of pixels. The emulator, which is sent the driver's commands, must end the same. */
class PagePlaybackTest {
    private static final InkModel INK = InkModel.UNCALIBRATED.stretched(1.4);

    private static Analysis sample(String controller, String name) {
        List<Entry> all = Document.open(Project.ROOT.resolve("samples/" + controller + ".json"))
                .entries();
        return Analysis.among(Entry.find(all, name), all, Profile.UNCALIBRATED);
    }

    private static void assertSame(VirtualPanel chip, PixelClasses classes, double[] levels) {
        double apart = IntStream.range(0, classes.numbers.length)
                .mapToDouble(at -> Math.abs(
                        chip.glass().level(at % classes.width, at / classes.width) - levels[classes.numbers[at]]))
                .max()
                .orElseThrow();
        assertThat(apart).isLessThan(0.005);
    }

    private static PixelClasses classes(Analysis analysis, Panel panel) {
        return PagePlayback.histories(
                new PixelClasses(
                        panel.viewWidth(),
                        panel.viewHeight(),
                        PredictedPicture.classes(analysis, panel, TestPattern.LEVELS)
                                .andThen(each -> each / 2)),
                analysis.cycle().shades());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssd1677", "ssd1680"})
    void anOverlayAndItsRevertEndAsOnTheEmulator(String controller) {
        Analysis overlay = sample(controller, "overlay");
        Panel panel = Panels.of(overlay.waveform().controller());
        PagePlayback cycle = new PagePlayback(overlay, INK, 1);
        VirtualPanel chip = VirtualPanel.of(panel, INK);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(overlay.trial(TestPattern.LEVELS, false));
            assertSame(chip, classes(overlay, panel), cycle.levels(PagePlayback.Step.REFRESH, 1));
            bench.revert();
            assertSame(chip, classes(overlay, panel), cycle.levels(PagePlayback.Step.REVERT, 1));
        }
    }

    @Test
    void aShortLutLeavesItsPageInTheNextAsOnTheEmulator() {
        Entry entry = sample("ssd1680", "gray4").entry();
        Waveform cut = entry.waveform()
                .withTiming(0, 1, timing -> timing.withFrames(0, 2).withFrames(2, 2));
        Analysis brief = Analysis.among(entry.withWaveform(cut), List.of(), Profile.UNCALIBRATED);
        Panel panel = Panels.of(cut.controller());
        PixelClasses classes = classes(brief, panel);
        PagePlayback cycle = new PagePlayback(brief, INK, 1);
        VirtualPanel chip = VirtualPanel.of(panel, INK);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            for (PagePlayback.Step step : List.of(PagePlayback.Step.REFRESH, PagePlayback.Step.NEXT_PAGE)) {
                bench.play("page", cut, pixel -> cycle.rowIn(entry.name(), classes.numbers[pixel], step));
                assertSame(chip, classes, cycle.levels(step, 1));
            }
        }
        assertThat(CycleCost.of(brief).ghosting()).isGreaterThan(0.2);
        assertThat(CycleCost.of(sample("ssd1680", "gray4")).ghosting()).isLessThan(0.1);
    }
}
