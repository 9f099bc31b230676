package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Chip;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every driver and its emulator must do. */
@ParameterizedClass
@MethodSource("panels")
class PanelContractTest {
    private final Panel panel;
    private final VirtualPanel chip;
    private final List<String> trace = new ArrayList<>();
    private final Bench bench;

    PanelContractTest(String id) {
        panel = Panels.byIdOrFile(id);
        chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        bench = new Bench(panel, new TracingBus(chip, trace::add), Bench.Options.DEFAULT);
    }

    static Stream<String> panels() {
        return Panels.ALL.stream().map(Panel::id);
    }

    @AfterEach
    void theChipIsLeftAsleep() {
        bench.close();
        assertThat(chip.isAtRest()).isTrue();
    }

    @Test
    void anAbsoluteTableGivesItsPredictedGraysInItsPredictedTime() {
        Trial trial = Trials.of(panel, "gray4");
        Refresh refresh = bench.pass(trial);
        assertBars(Palette.of(Prediction.of(trial.waveform(), trial.model())).levels(), 0.001);
        assertThat(refresh.busyMs()).isCloseTo(refresh.predictedMs(), within(0.01));
        assertThat(bench.canRevert()).isFalse();
    }

    @Test
    void anOverlayShowsItsGraysAndItsRevertCancelsThem() {
        Trial trial = Trials.of(panel, "overlay");
        bench.pass(trial);
        bench.pass(trial);
        assertThat(chip.refreshes()).as("base, overlay, revert, overlay").isEqualTo(4);
        assertBars(Palette.of(Prediction.of(trial.waveform(), trial.model())).levels(), 0.04);
        bench.revert();
        assertBars(List.of(0.0, 0.0, 0.0, 1.0, 1.0), 0.05);
        assertThat(bench.netVoltMs()).isZero();
        assertThat(chip.glass().netVoltMs(panel.width() / 2, 0)).isZero();
    }

    @Test
    void aRevertIsTriedAfterItsOverlayAndAnOverlayWithoutOneIsClearedByAFullRefresh() {
        Trial pair = Trials.of(panel, "overlay");
        bench.pass(Trial.of(pair.partner(), pair.waveform()));
        assertThat(bench.revert().orElseThrow().what()).isEqualTo("revert");
        bench.pass(Trial.of(pair.waveform(), null));
        assertThat(bench.revert().orElseThrow().what()).isEqualTo("full refresh");
    }

    @Test
    void aTransitionPlaysAllFourRowsAndRunsBack() {
        bench.pass(Trials.of(panel, "fast_bw"));
        assertBars(List.of(0.0, 0.94), 0.01);
        assertThat(chip.glass().level(0, panel.height() - 1)).isCloseTo(0.06, within(0.01));
        bench.revert();
        assertBars(List.of(0.0, 0.05), 0.01);
    }

    @Test
    void everyFactoryModeDrawsThePictureTheRightWayUp() {
        for (Mode mode : Mode.values()) {
            if (!Chip.of(panel).modes().contains(mode)) {
                assertThatThrownBy(() -> bench.display(TestPattern.WHITE, mode, null))
                        .hasMessageContaining("it has full");
                continue;
            }
            bench.display(TestPattern.BLACK, mode, null);
            bench.display(TestPattern.SHAPES, mode, null);
            List<Double> levels = (mode == Mode.GRAY4 ? Palette.GRAY4 : Palette.MONO).levels();
            byte[] shades = TestPattern.SHAPES.shades(panel.width(), panel.height(), levels);
            assertThat(IntStream.range(0, shades.length)
                            .filter(at -> Math.abs(chip.glass().level(at % panel.width(), at / panel.width())
                                            - levels.get(shades[at]))
                                    > 0.01)
                            .count())
                    .as(mode.id())
                    .isZero();
        }
    }

    @Test
    void aWindowIsWidenedToBytesAndLeavesTheRestAlone() {
        bench.display(TestPattern.BLACK, Mode.PARTIAL, new Window(10, 20, 10, 5));
        bench.display(TestPattern.BLACK, Mode.PARTIAL, new Window(100, 200, 22, 50));
        Glass glass = chip.glass();
        assertThat(List.of(glass.level(8, 20), glass.level(23, 24), glass.level(121, 249)))
                .containsOnly(0.0);
        assertThat(List.of(glass.level(7, 20), glass.level(24, 20), glass.level(8, 19), glass.level(8, 25)))
                .containsOnly(1.0);
        assertThatThrownBy(() -> bench.display(TestPattern.BLACK, Mode.PARTIAL, new Window(1, 0, panel.width(), 1)))
                .hasMessageContaining("not within");
    }

    @Test
    void itPowersUpAndDownSleepsAndWakes() {
        bench.power(true);
        assertThat(chip.areRailsOn()).isTrue();
        bench.power(false);
        assertThat(chip.areRailsOn()).isFalse();
        bench.pass(Trials.of(panel, "overlay"));
        bench.sleep();
        assertThat(chip.isAtRest()).isTrue();
        bench.revert();
        assertBars(List.of(0.0, 0.0, 0.0, 1.0, 1.0), 0.05);
    }

    @Test
    void theSunlightFixLeavesTheRailsOffAfterEveryRefresh() {
        try (Bench shaded = new Bench(panel, chip, new Bench.Options(true, 0, Progress.NONE, Clock.systemUTC()))) {
            for (String name : List.of("overlay", "fast_bw", "gray4")) {
                assertThat(shaded.pass(Trials.of(panel, name)).doubt()).isEmpty();
                assertThat(chip.areRailsOn()).isFalse();
            }
        }
    }

    @Test
    void aTableWithAnErrorIsRefusedUnlessForcedAndItsDriveIsTallied() {
        Waveform gray = Project.sample(panel.controller().id(), "gray4");
        Waveform bad = gray.withRail(0, 1, 0, Rail.VSH1).withTiming(0, 1, timing -> timing.withRuns(3));
        assertThatThrownBy(() -> bench.pass(Trial.of(bad, null)))
                .hasMessageContaining("refused")
                .hasMessageContaining("row 0 nets +24300");
        assertThat(trace).isEmpty();
        assertThat(bench.buildUp()).isEmpty();
        bench.pass(new Trial(bad, null, TestPattern.LEVELS, InkModel.UNCALIBRATED, true));
        assertThat(bench.buildUp().orElseThrow()).contains("24300");
        bench.clean();
        assertThat(bench.netVoltMs()).isZero();
    }

    @Test
    void oneTimeMemoryCommandsNeverReachTheLink() {
        for (String code :
                panel.controller().sharesTiming() ? List.of("08", "09", "2A", "30", "36", "39") : List.of("A0", "A1")) {
            Panel hostile =
                    new Panel("x", panel.controller(), 64, 64, 0, false, List.of(code), Pins.WAVESHARE_HAT, 1_000_000);
            assertThatThrownBy(() -> Trials.run(hostile, new TracingBus(chip, trace::add), Trials.of(panel, "gray4")))
                    .hasMessageContaining("one-time memory");
            assertThat(trace).doesNotContain(code);
        }
    }

    @Test
    void aCancelStopsTheRefreshAndTheNextTrialWorks() {
        AtomicReference<Bench> self = new AtomicReference<>();
        self.set(new Bench(
                panel,
                chip,
                new Bench.Options(
                        false,
                        0,
                        new Progress() {
                            @Override
                            public void running(String what, double done) {
                                if (done > 0) {
                                    self.get().cancel();
                                }
                            }
                        },
                        Clock.systemUTC())));
        assertThatThrownBy(() -> self.get().pass(Trials.of(panel, "gray4"))).hasMessage("cancelled");
        assertThat(chip.isAtRest()).isTrue();
        assertThat(bench.pass(Trials.of(panel, "gray4")).doubt()).isEmpty();
    }

    @Test
    void everyPatternRunsWithEveryKind() {
        for (TestPattern pattern : TestPattern.values()) {
            for (String name : List.of("gray4", "overlay", "fast_bw")) {
                assertThat(bench.pass(Trials.showing(Trials.of(panel, name), pattern))
                                .doubt())
                        .isEmpty();
            }
        }
    }

    private void assertBars(List<Double> levels, double tolerance) {
        for (int bar = 0; bar < levels.size(); bar++) {
            assertThat(chip.glass().level((2 * bar + 1) * panel.width() / (2 * levels.size()), 5))
                    .as("bar %d", bar)
                    .isCloseTo(levels.get(bar), within(tolerance));
        }
    }
}
