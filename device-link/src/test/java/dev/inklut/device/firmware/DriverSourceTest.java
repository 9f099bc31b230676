package dev.inklut.device.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.device.replay.Replay;
import dev.inklut.device.replay.ReplayRule;
import dev.inklut.device.replay.ReplayedRefresh;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.format.Document;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles each driver, runs it against functions that print a trace, and replays that. */
class DriverSourceTest {
    private static final String HOST = """
        #include "epd.c"
        #include "inklut_trace.h"
        void epd_reset(void) { inklut_trace_reset(); }
        void epd_command(uint8_t code) { inklut_trace_command(code); }
        void epd_data(const uint8_t *bytes, size_t count) { inklut_trace_data(bytes, count); }
        void epd_wait(void) { inklut_trace_wait(); }
        void epd_pause(unsigned ms) { inklut_trace_pause(ms); }
        uint8_t image(int x, int y) { return (x / 7 + y / 11 * 3) % EPD_SHADES * 255 / (EPD_SHADES - 1); }
        uint8_t other(int x, int y) { return (x / 3 + y / 13) % EPD_SHADES * 255 / (EPD_SHADES - 1); }
            uint8_t earlier(int x, int y) { return (x / 5 + y / 3) % 2 * 255; }
        int main(void) { CALLS; epd_sleep(); inklut_trace_end(); return 0; }
        """;

    private static final Picture IMAGE =
            (width, height, levels) -> shades(width, height, (x, y) -> (x / 7 + y / 11 * 3) % levels.size());
    private static final Solver SOLVER = new Solver(Profile.UNCALIBRATED, done -> {});

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void fourGraysAreTheTrials(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Trial trial = Trials.showing(Trials.of(panel, "gray4"), IMAGE);
        assertSameGlass(panel, trial, "epd_show(image); epd_sleep(); epd_show(image)", bench -> bench.pass(trial));
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void anOverlayAndItsRevertAreTheTrials(String id) {
        assertSameGlass(Panels.byIdOrFile(id), "overlay", "epd_init(); epd_show(image)", bench -> {});
        assertSameGlass(
                Panels.byIdOrFile(id), "overlay", "epd_show(image); epd_power_off(); epd_revert(image)", Bench::revert);
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aPageTurnIsTheTrials(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Picture turned = new Picture() {
            @Override
            public byte[] shades(int width, int height, List<Double> levels) {
                return IMAGE.shades(width, height, levels);
            }

            @Override
            public Optional<Picture> before() {
                return Optional.of((width, height, levels) ->
                        DriverSourceTest.shades(width, height, (x, y) -> (x / 5 + y / 3) % 2));
            }
        };
        Waveform turn = SOLVER.transition(Stencil.of(panel.controller()).with(panel::running), List.of(), 500)
                .waveform();
        assertSameGlass(
                panel,
                new Trial(turn, null, turned, InkModel.UNCALIBRATED, false),
                "epd_full(earlier); epd_turn(earlier, image)",
                bench -> {});
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panelsWithGrays")
    void passesAreTheTrials(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Passes passes = SOLVER.passes(
                        Stencil.of(panel.controller()).with(panel::running),
                        List.of(0.0, 0.2, 0.4, 0.6, 0.8, 1.0),
                        Solver.NO_LIMIT_MS)
                .passes();
        Trial trial = Trial.of(passes, IMAGE, InkModel.UNCALIBRATED, false);
        assertSameGlass(panel, trial, "epd_show(image); epd_show(image)", bench -> bench.pass(trial));
    }

    @ParameterizedTest
    @CsvSource({"90,false", "90,true", "180,false", "270,false", "270,true", "0,true"})
    void aTurnedPanelGetsItsPictureUpright(int rotation, boolean mirrored) {
        assertSameGlass(
                new Panel(
                        "own */ #error",
                        Controllers.SSD1680,
                        122,
                        250,
                        rotation,
                        mirrored,
                        List.of(),
                        Pins.WAVESHARE_HAT,
                        4_000_000),
                "gray4",
                "epd_show(image)",
                bench -> {});
    }

    @Test
    void theTemperaturePicksTheOverlayAndItsRevertFollowsTheOneThatRan() {
        Panel panel = Panels.of(Controllers.SSD1680);
        Trial warm = Trials.of(panel, "overlay");
        UnaryOperator<Waveform> longer = table -> table.withTiming(0, 0, timing -> timing.withFrames(3, 9));
        Trial cold = Trial.of(longer.apply(warm.waveform()), longer.apply(warm.partner()));
        Replay replay = replay(
                panel,
                List.of(new DriverSource.Table(warm, 25.0), new DriverSource.Table(cold, -5.0)),
                "epd_set_temperature(9.5); epd_show(image); epd_set_temperature(10); epd_revert(image); epd_show(image); epd_revert(image)");
        assertThat(replay.steps().stream()
                        .map(ReplayedRefresh::table)
                        .filter(Objects::nonNull)
                        .map(table -> table.waveform().frames()))
                .containsExactly(
                        cold.waveform().frames(),
                        cold.partner().frames(),
                        warm.waveform().frames(),
                        warm.partner().frames());
    }

    private void assertSameGlass(Panel panel, String sample, String calls, Consumer<Bench> then) {
        assertSameGlass(panel, Trials.showing(Trials.of(panel, sample), IMAGE), calls, then);
    }

    private void assertSameGlass(Panel panel, Trial trial, String calls, Consumer<Bench> then) {
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(trial);
            then.accept(bench);
        }
        Replay replay = replay(panel, List.of(new DriverSource.Table(trial, null)), calls);
        double apart = IntStream.range(0, panel.width() * panel.height())
                .mapToDouble(pixel -> {
                    int x = pixel % panel.viewWidth();
                    int y = pixel / panel.viewWidth();
                    return Math.abs(chip.glass().level(x, y) - levelAt(replay, panel, x, y));
                })
                .max()
                .orElseThrow();
        assertThat(apart).isLessThan(1e-4);
        Set<String> ofSequences = Arrays.stream(ReplayRule.values())
                .filter(rule -> rule != ReplayRule.FACTORY_WAVEFORM && rule != ReplayRule.TEMPERATURE_FORCED)
                .map(ReplayRule::id)
                .collect(Collectors.toSet());
        assertThat(replay.remarks())
                .noneMatch(remark -> ofSequences.contains(remark.finding().rule()));
    }

    private Replay replay(Panel panel, List<DriverSource.Table> tables, String calls) {
        Tools.require("gcc");
        SafeFiles.write(folder.resolve("epd.c"), DriverSource.write(Map.of("a name */ ??/", tables), panel));
        SafeFiles.write(folder.resolve("host.c"), HOST.replace("CALLS", calls));
        Tools.run(
                folder,
                "gcc",
                "-std=c99",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-pedantic",
                "-I" + Project.ROOT.resolve("device-link/trace"),
                "-o",
                "host",
                "host.c");
        SafeFiles.write(
                folder.resolve("host.trace"),
                Tools.run(folder, folder.resolve("host").toString()));
        Recording recording = Document.open(folder.resolve("host.trace"))
                .readAs(panel.controller().id())
                .recording()
                .orElseThrow();
        return Replay.of(
                recording, GlassSize.parse(panel.width() + "x" + panel.height()), InkModel.UNCALIBRATED, false);
    }

    private static byte[] shades(int width, int height, IntBinaryOperator shade) {
        byte[] shades = new byte[width * height];
        for (int pixel = 0; pixel < shades.length; pixel++) {
            shades[pixel] = (byte) shade.applyAsInt(pixel % width, pixel / width);
        }
        return shades;
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panelsWithGrays")
    void pagesOfAnyCycleEndAsTheModelSaysAndAreSeenAsThatCycle(String id) {
        Panel panel = Panels.byIdOrFile(id);
        Waveform text = SOLVER.transition(
                        Stencil.of(panel.controller()).with(panel::running), List.of(0.0, 0.5, 1.0), 900)
                .waveform();
        Waveform gray = TestCycles.lut(panel.controller(), Kind.OVERLAY, List.of("", "W3", "", "W2"));
        for (Cycle cycle :
                List.of(CycleGuess.of(text.withRowsFrom(row -> (row + 1) % 4), null), CycleGuess.of(gray, null))) {
            Trial trial = Trial.of(cycle, IMAGE, InkModel.UNCALIBRATED, false);
            Replay replay = replay(
                    panel,
                    List.of(new DriverSource.Table(trial, null)),
                    "epd_full(earlier); epd_turn(earlier, other); epd_turn(other, image); epd_turn(image, other)");
            Cycle seen = replay.cycles().get(0).cycle();
            assertThat(seen.plan().steps()).hasSameSizeAs(cycle.plan().steps());
            assertThat(seen.plan().steps().get(seen.plan().leadStep()).rows())
                    .isEqualTo(cycle.plan().steps().get(cycle.plan().leadStep()).rows());
            CycleLevels levels = new CycleLevels(seen, InkModel.UNCALIBRATED);
            for (int x = 0; x < 60; x++) {
                int other = (x / 3) % cycle.shades();
                double level = 1.0 * (x / 5 % 2);
                int shade = (int) level * cycle.plan().white();
                for (int next : List.of(other, x / 7 % cycle.shades(), other)) {
                    level = levels.play(0, seen.plan().steps().size(), shade, next, level);
                    shade = next;
                }
                // A replay has the OTP take old grays back.
                level = seen.lutAt(0).isEmpty() ? levels.level(other) : level;
                assertThat(levelAt(replay, panel, x, 0))
                        .as("%s at %d", seen.plan().steps(), x)
                        .isCloseTo(level, within(0.03));
            }
        }
    }

    /** A replay does not know the panel. Of the SSD1677's glass, it takes only that of 800 x 480 to have its gates in reverse order. */
    private static double levelAt(Replay replay, Panel panel, int x, int y) {
        int index = panel.ramIndex(x, y);
        int line = index / panel.width();
        boolean isFlipped = panel.controller().equals(Controllers.SSD1677) && panel.width() != 800;
        return replay.glass().levels().at(index % panel.width(), isFlipped ? panel.height() - 1 - line : line);
    }
}
