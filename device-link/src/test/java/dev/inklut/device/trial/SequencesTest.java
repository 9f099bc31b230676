package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class SequencesTest {
    private final List<String> trace = new ArrayList<>();

    @TestFactory
    Stream<DynamicTest> predictedBusyTimeIsWithinTwoPercentOfWhatWasMeasuredOnGlass() {
        return SharedTables.tests(table -> table.expected().has("measuredBusyMs"), table -> {
            Panel panel = Panels.of(table.waveform().controller());
            // The times were taken with the rails switched on and off for each refresh, as the sunlight fix does.
            try (Bench bench = new Bench(
                    panel,
                    VirtualPanel.of(panel, InkModel.UNCALIBRATED),
                    new Bench.Options(true, 0, Progress.NONE, Clock.systemUTC()))) {
                Refresh refresh = bench.pass(Trial.of(table.waveform(), null));
                assertThat(refresh.predictedMs())
                        .isCloseTo(table.expected().get("measuredBusyMs").asDouble(), withinPercentage(2));
                assertThat(refresh.busyMs()).isCloseTo(refresh.predictedMs(), within(0.01));
            }
        });
    }

    @Test
    void anSsd1677OverlayIsSentAsItsDriversSendIt() {
        Panel panel = Panels.of(Controllers.SSD1677);
        Waveform overlay = Project.sample("ssd1677", "overlay").withAssumedSettings();
        Waveform revert = Project.sample("ssd1677", "overlay_revert").withAssumedSettings();
        Trials.run(panel, traced(panel), Trial.of(overlay, revert));
        assertThat(trace)
                .containsSubsequence(
                        "# reset",
                        "12",
                        "# pause 10 ms",
                        "18 80",
                        "0C AE C7 C3 C0 80",
                        "01 DF 01 02",
                        "3C 01",
                        "11 01",
                        "44 00 00 1F 03",
                        "45 DF 01 00 00",
                        "4E 00 00",
                        "4F DF 01",
                        "46 F7",
                        "47 F7",
                        "21 40 00",
                        "22 F7",
                        "20",
                        "03 17",
                        "04 41 A8 32",
                        "2C 30",
                        "3C 80",
                        "21 00 00",
                        "22 C0",
                        "20",
                        "22 0C",
                        "20",
                        "22 0C",
                        "20",
                        "22 83",
                        "20",
                        "10 03");
        assertThat(trace).last().isEqualTo("10 03");
    }

    @Test
    void theOtherTwoAreSentAsTheirDriversSendThem() {
        for (Panel panel : List.of(Panels.of(Controllers.SSD1680), Panels.of(Controllers.UC8179))) {
            Trials.run(panel, traced(panel), Trials.of(panel, "fast_bw"));
        }
        assertThat(trace)
                .containsSubsequence(
                        "01 F9 00 00",
                        "11 03",
                        "44 00 0F",
                        "45 00 00 F9 00",
                        "3C 05",
                        "21 00 80",
                        "22 F7",
                        "3F 22",
                        "22 C0",
                        "22 0C",
                        "10 01",
                        "01 07 07 3F 3F",
                        "06 17 17 28 17",
                        "04",
                        "00 1F",
                        "61 03 20 01 E0",
                        "50 29 07",
                        "12",
                        "00 3F",
                        "50 31 07",
                        "30 0B",
                        "82 30",
                        "12",
                        "50 F7",
                        "02",
                        "07 A5");
    }

    @Test
    void theUc8179GetsAFullRefreshAfterFiveFastOnesOrADay() {
        Panel panel = Panels.of(Controllers.UC8179);
        AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-01-01T00:00:00Z"));
        StringBuilder refreshes = new StringBuilder();
        Progress progress = new Progress() {
            @Override
            public void finished(Refresh refresh) {
                refreshes.append(refresh.what().startsWith("full") ? 'F' : '.');
            }
        };
        try (Bench bench = new Bench(
                panel,
                traced(panel),
                new Bench.Options(false, 0, progress, ((InstantSource) now::get).withZone(ZoneOffset.UTC)))) {
            IntStream.range(0, 7).forEach(unused -> bench.display(TestPattern.BLACK, Mode.FAST, null));
            now.set(now.get().plus(Duration.ofHours(24)));
            bench.display(TestPattern.BLACK, Mode.FAST, null);
        }
        assertThat(refreshes).hasToString("F.....F..F.");
    }

    @Test
    void aTableThatTheFactoryWaveformReplacedIsSaidNotToHaveTaken() {
        Panel panel = Panels.of(Controllers.SSD1677);
        Bus withBitTen = new ForwardingBus(traced(panel)) {
            @Override
            public void command(int code, byte[] data) {
                super.command(code, code == 0x22 ? new byte[] {(byte) (data[0] | 0x10)} : data);
            }
        };
        assertThat(Trials.run(panel, withBitTen, Trials.of(panel, "gray4"))
                        .doubt()
                        .orElseThrow())
                .contains("did not take");
    }

    @Test
    void aUsersPanelFileSetsSizeOrientationAndInit() {
        Panel panel = Panels.byIdOrFile(Project.ROOT
                .resolve("device-link/src/test/resources/formats/panel-v1.json")
                .toString());
        assertThat(panel)
                .isEqualTo(new Panel(
                        "my-290",
                        Controllers.SSD1680,
                        128,
                        296,
                        90,
                        true,
                        List.of("12", "wait", "01 27 01 00", "window", "pause 5", "3C 80"),
                        new Pins(22, 17, 24, -1, 0, 1),
                        2_000_000));
        try (Bench bench = new Bench(panel, traced(panel), Bench.Options.DEFAULT)) {
            bench.display(TestPattern.BLACK, Mode.PARTIAL, new Window(280, 0, 16, 8));
        }
        assertThat(trace)
                .containsSubsequence("01 27 01 00", "# pause 5 ms", "3C 80", "44 00 00", "45 18 01 27 01", "22 FC");
    }

    @Test
    void aProbedPanelComesBackFromItsFile() {
        Path file = Project.ROOT.resolve("device-link/src/test/resources/formats/panel-v2.json");
        Panel panel = Panels.byIdOrFile(file.toString());

        assertThat(panel)
                .isEqualTo(Panels.byIdOrFile("xteink-x4-uc8179")
                        .probed(new Measured(Map.of(6, 51.5, 11, 103.0), 82, 41, 118)));
        assertThat(Json.parse(Panels.json(panel)).tree())
                .isEqualTo(Json.read(file, root -> root).tree());
        assertThat(panel.timed(Project.sample("uc8179", "gray4")).hz(0)).isCloseTo(103, within(1e-6));
    }

    @Test
    void aRepeatedOverlaySendsOnlyThePartOfThePlanesThatAnExchangeWouldChange() {
        Panel panel = Panels.of(Controllers.SSD1677);
        try (Bench bench = new Bench(panel, traced(panel), Bench.Options.DEFAULT)) {
            bench.pass(Trials.of(panel, "overlay"));
            trace.clear();
            bench.pass(Trials.of(panel, "overlay"));
        }
        assertThat(trace.stream()
                        .filter(line -> line.matches("2[46] .*"))
                        .mapToInt(line -> line.length() / 3)
                        .sum())
                .isBetween(1, 2 * 48_000);
    }

    @Test
    void aPictureIsFittedAndDitheredToItsOwnBrightness(@TempDir Path folder) {
        Path file = folder.resolve("gray.png");
        SafeFiles.write(file, GrayImage.of(50, 50, (x, y) -> 0.5).toPng());
        byte[] shades = Picture.of(file).shades(200, 100, List.of(0.0, 1.0));
        assertThat(shades[0]).isOne();
        assertThat(IntStream.range(0, shades.length)
                        .filter(at -> at % 200 >= 50 && at % 200 < 150)
                        .map(at -> shades[at])
                        .average()
                        .orElseThrow())
                .isCloseTo(0.184, within(0.01));
        SafeFiles.write(file, "not a picture");
        assertThatThrownBy(() -> Picture.of(file)).hasMessageContaining("is not a PNG or JPEG");
    }

    private Bus traced(Panel panel) {
        return new TracingBus(VirtualPanel.of(panel, InkModel.UNCALIBRATED), trace::add);
    }
}
