package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every driver and its emulator must do. */
@ParameterizedClass
@MethodSource("dev.inklut.device.testing.Trials#panels")
class PanelContractTest {
    private final Panel panel;
    private final VirtualPanel chip;
    private final List<String> trace = new ArrayList<>();
    private final List<String> refreshes = new ArrayList<>();
    private final Bench bench;

    PanelContractTest(String id) {
        panel = Panels.byIdOrFile(id);
        chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        bench = new Bench(
                panel,
                new TracingBus(chip, trace::add),
                new Bench.Options(
                        false,
                        0,
                        new Progress() {
                            @Override
                            public void finished(Refresh refresh) {
                                refreshes.add(refresh.what());
                            }
                        },
                        Clock.systemUTC()));
    }

    @AfterEach
    void theChipIsLeftAsleepAndWasTreatedWell() {
        bench.close();
        assertThat(chip.isAtRest()).isTrue();
        assertThat(chip.lapses()).isEmpty();
    }

    @Test
    void anAbsoluteTableGivesItsPredictedGraysInItsPredictedTime() {
        Trial trial = Trials.of(panel, "gray4");
        Refresh refresh = bench.pass(trial);
        assertBars(
                Palette.of(Prediction.of(panel.running(trial.waveform()), trial.model()))
                        .levels(),
                0.005);
        assertThat(refresh.busyMs()).isCloseTo(refresh.predictedMs(), within(0.01));
        assertThat(bench.canRevert()).isFalse();
    }

    @Test
    void anOverlayShowsItsGraysAndItsRevertCancelsThem() {
        Trial trial = Trials.of(panel, "overlay");
        bench.pass(trial);
        bench.pass(trial);
        assertThat(refreshes).containsExactly("full refresh", "gray pass", "revert", "gray pass");
        assertBars(
                Palette.of(Prediction.of(panel.running(trial.waveform()), trial.model()))
                        .levels(),
                0.04);
        bench.revert();
        assertBars(underTheOverlay(), 0.05);
        assertThat(bench.netVoltMs()).isZero();
        assertThat(chip.glass().netVoltMs(panel.viewWidth() / 2, 0)).isZero();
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
        Trial trial = Trials.of(panel, "fast_bw");
        Prediction predicted = Prediction.of(panel.running(trial.waveform()), trial.model());
        bench.pass(trial);
        assertBars(List.of(0.0, predicted.level(1)), 0.01);
        assertThat(chip.glass().level(0, panel.viewHeight() - 1)).isCloseTo(predicted.level(2), within(0.01));
        bench.revert();
        assertBars(List.of(0.0, 0.0), predicted.level(2) + 0.01);
    }

    @Test
    void everyModeDrawsThePictureTheRightWayUp() {
        for (Mode mode : Mode.values()) {
            if (!Panels.modes(panel).contains(mode)) {
                assertThatThrownBy(() -> bench.display(TestPattern.WHITE, mode, null))
                        .hasMessageContaining("it has full");
                continue;
            }
            bench.display(TestPattern.BLACK, mode, null);
            bench.display(TestPattern.SHAPES, mode, null);
            List<Double> levels = (mode == Mode.GRAY4 ? Palette.GRAY4 : Palette.MONO).levels();
            byte[] shades = TestPattern.SHAPES.shades(panel.viewWidth(), panel.viewHeight(), levels);
            assertThat(IntStream.range(0, shades.length)
                            .filter(at -> Math.abs(chip.glass().level(at % panel.viewWidth(), at / panel.viewWidth())
                                            - levels.get(shades[at]))
                                    > 0.01)
                            .count())
                    .as(mode.id())
                    .isZero();
        }
    }

    @Test
    void aWindowIsWidenedToBytesAndLeavesTheRestAlone() {
        if (!Panels.modes(panel).contains(Mode.PARTIAL)) {
            assertThatThrownBy(() -> bench.display(TestPattern.BLACK, Mode.PARTIAL, new Window(8, 8, 8, 8)))
                    .hasMessageContaining("has no partial mode");
            return;
        }
        // On a panel that is turned by a quarter, bytes run down the picture.
        boolean isTurned = panel.rotation() % 180 != 0;
        bench.display(
                TestPattern.BLACK, Mode.PARTIAL, isTurned ? new Window(20, 10, 5, 10) : new Window(10, 20, 10, 5));
        bench.display(
                TestPattern.BLACK, Mode.PARTIAL, new Window(panel.viewWidth() - 22, panel.viewHeight() - 50, 22, 50));
        Glass glass = chip.glass();
        ToDoubleBiFunction<Integer, Integer> at =
                (along, line) -> isTurned ? glass.level(line, along) : glass.level(along, line);
        assertThat(List.of(
                        at.applyAsDouble(8, 20),
                        at.applyAsDouble(23, 24),
                        glass.level(panel.viewWidth() - 1, panel.viewHeight() - 1)))
                .allMatch(level -> level < 0.01);
        assertThat(List.of(
                        at.applyAsDouble(7, 20),
                        at.applyAsDouble(24, 20),
                        at.applyAsDouble(8, 19),
                        at.applyAsDouble(8, 25)))
                .allMatch(level -> level > 0.99);
        assertThatThrownBy(() -> bench.display(TestPattern.BLACK, Mode.PARTIAL, new Window(1, 0, panel.viewWidth(), 1)))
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
        assertBars(underTheOverlay(), 0.05);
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
        Stencil stencil = Stencil.of(panel.controller()).with(panel::running);
        Plan push = Plan.IDLE.then(Rail.VSH1, (int) (2200 / stencil.frameMs()));
        Waveform bad = stencil.restingTable(Kind.ABSOLUTE, List.of(push, Plan.IDLE, push));
        assertThatThrownBy(() -> bench.pass(Trial.of(bad, null)))
                .hasMessageContaining("refused")
                .hasMessageContaining("a pixel that stays black gains");
        assertThat(trace).isEmpty();
        assertThat(bench.buildUp()).isEmpty();
        bench.pass(new Trial(bad, null, TestPattern.LEVELS, InkModel.UNCALIBRATED, true));
        assertThat(bench.buildUp().orElseThrow()).contains(Figures.number(bad.netVoltMs(0), 0));
        bench.clean();
        assertThat(bench.netVoltMs()).isZero();
    }

    @Test
    void oneTimeMemoryCommandsNeverReachTheLink() {
        for (String code : Registration.of(panel).busyHigh()
                ? List.of("08", "09", "16", "17", "2A", "30", "36", "39")
                : List.of("A0", "A1", "A3")) {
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

    @Test
    void theChartIsDrawnAndItsCleanUpCancelsIt() {
        if (panel.viewWidth() < 100) {
            assertThatThrownBy(() -> new SweepChart(panel, InkModel.UNCALIBRATED))
                    .hasMessageContaining("too small for the chart");
            return;
        }
        SweepChart chart = new SweepChart(panel, InkModel.UNCALIBRATED);
        DriveDebt debt = new DriveDebt(panel, changed -> {});
        debt.follow(bench);
        chart.draw(bench, done -> {});
        assertThat(bench.netVoltMs()).isGreaterThan(2000);
        debt.payBack(bench);
        assertThat(bench.netVoltMs()).isLessThan(200);
        assertBars(List.of(1.0, 1.0), 0.01);
    }

    /** Another chip's clock runs 7% fast, and some of its codes are not what we take them for. */
    @Test
    void aProbeFindsTheRealRatesThroughJitterAndMovesNoInk() {
        Map<Integer, Double> real = RateCodes.all(panel.controller()).stream()
                .collect(Collectors.toMap(code -> code, code -> panel.nominalHz(code) * (code % 3 == 0 ? 0.6 : 1.07)));
        VirtualPanel other = VirtualPanel.of(panel.probed(new Measured(real, 95, 160, 30)), InkModel.UNCALIBRATED);
        Random random = new Random(3);
        Bus jittery = new ForwardingBus(other) {
            @Override
            public OptionalDouble awaitIdle(int sliceMs) {
                return super.awaitIdle(sliceMs).stream()
                        .map(ms -> Math.rint(ms + 5 * random.nextDouble()))
                        .findFirst();
            }
        };
        Measured found;
        try (Bench probed = new Bench(panel, jittery, Bench.Options.DEFAULT)) {
            probed.display(TestPattern.SHAPES, Mode.FULL, null);
            byte[] before = other.glass().snapshot().toPng();
            found = probed.probe();
            assertThat(other.glass().snapshot().toPng()).isEqualTo(before);
        }
        assertThat(found.hz())
                .hasSizeGreaterThanOrEqualTo(Math.min(real.size(), 16))
                .allSatisfy((code, hz) -> assertThat(hz).isCloseTo(real.get(code), withinPercentage(2)));
        assertThat(List.of(found.powerOnMs() - 95, found.powerOffMs() - 160)).allMatch(error -> Math.abs(error) <= 5);
        assertThat(other.lapses()).isEmpty();

        Refresh refresh = Trials.run(panel.probed(found), other, Trials.of(panel, "gray4"));
        assertThat(refresh.predictedMs()).isCloseTo(refresh.busyMs(), withinPercentage(3));
    }

    private List<Double> underTheOverlay() {
        return Palette.of(Prediction.of(Trials.of(panel, "overlay").waveform(), InkModel.UNCALIBRATED))
                .shades()
                .stream()
                .map(shade -> shade.onWhite() ? 1.0 : 0.0)
                .toList();
    }

    private void assertBars(List<Double> levels, double tolerance) {
        for (int bar = 0; bar < levels.size(); bar++) {
            assertThat(chip.glass().level((2 * bar + 1) * panel.viewWidth() / (2 * levels.size()), 5))
                    .as("bar %d", bar)
                    .isCloseTo(levels.get(bar), within(tolerance));
        }
    }
}
