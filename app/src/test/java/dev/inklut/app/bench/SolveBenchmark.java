package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.camera.VirtualWebcam;
import dev.inklut.device.chart.ChangesChart;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.UnknownInks;
import dev.inklut.model.waveform.Controller;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How long solving and tuning take, and that a large photo fits in the heap. */
class SolveBenchmark {
    private static final List<Double> EVEN = List.of(0.0, 0.33, 0.67, 1.0);

    @Test
    void solve() {
        Profile calibrated =
                Profiles.read(Project.ROOT.resolve("lut-model/src/test/resources/formats/profile-v1.json"));
        for (Controller controller : Project.withGrays()) {
            double[] ms = Timings.of(
                    0,
                    3,
                    () -> assertThat(new Solver(calibrated, done -> {})
                                    .absolute(Stencil.of(controller), EVEN, 4000)
                                    .shortfall())
                            .isEmpty());
            Timings.report("solve four grays, " + controller, "%.0f ms at worst", ms[ms.length - 1]);
        }
    }

    @Test
    void sixteenGrays() {
        List<Double> levels =
                IntStream.range(0, 16).mapToObj(step -> step / 15.0).toList();
        double[] ms = Timings.of(
                0,
                3,
                () -> assertThat(new Solver(Profile.UNCALIBRATED, done -> {})
                                .passes(Stencil.of(Controllers.SSD1677), levels, 2000)
                                .shortfall())
                        .isEmpty());
        Timings.report("solve sixteen grays", "%.0f ms at worst", ms[ms.length - 1]);
    }

    @Test
    void fourGraysWithoutAProfile() {
        double[] ms = Project.withGrays().stream()
                .mapToDouble(controller -> Timings.once(() -> assertThat(new Solver(Profile.UNCALIBRATED, done -> {})
                                .absolute(Stencil.of(controller), EVEN, 1500)
                                .shortfall())
                        .isEmpty()))
                .sorted()
                .toArray();
        Timings.report("solve four grays, no profile", "%.0f ms on the slowest controller", ms[ms.length - 1]);
    }

    @Test
    void nudge() {
        GraySet set = GraySet.of(
                List.of(
                        Entry.of("gray", SharedTables.byId("x4-grayscale").waveform()),
                        Entry.of(
                                "gray_revert",
                                SharedTables.byId("x4-grayscale-revert").waveform())),
                InkModel.UNCALIBRATED);
        Tuner tuner = new Tuner(Profile.UNCALIBRATED);
        Random random = new Random(1);
        List<Double> levels = tuner.expected(set);
        double[] ms = Timings.of(20, 100, () -> {
            int rank = random.nextInt(levels.size());
            assertThat(tuner.nudge(
                                    set,
                                    set.grays().get(rank),
                                    levels.get(rank) + (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.05, 0.15))
                            .set())
                    .isNotEqualTo(set);
        });
        Timings.report(
                "nudge a gray of the X4",
                "%.0f ms at the 95th percentile, median %.0f ms",
                Timings.percentile(ms, 95),
                Timings.percentile(ms, 50));
    }

    @Test
    void correctSixteenGrays() {
        List<Double> levels =
                IntStream.range(0, 16).mapToObj(step -> step / 15.0).toList();
        Passes passes = new Solver(Profile.UNCALIBRATED, done -> {})
                .passes(Stencil.of(Controllers.SSD1677), levels, 2500)
                .passes();
        List<GraySet> rounds =
                new ArrayList<>(List.of(GraySet.of(Series.entries("grays", passes), InkModel.UNCALIBRATED)));
        Ink glass = UnknownInks.at(0.7).get(0);
        double[] ms = Timings.of(0, 4, () -> {
            GraySet last = rounds.get(rounds.size() - 1);
            rounds.add(new Tuner(Profile.UNCALIBRATED)
                    .tune(last, List.of(), last.passes().orElseThrow().levels(glass))
                    .set());
        });
        assertThat(rounds.get(4).passes().orElseThrow().levels(glass).get(8)).isCloseTo(levels.get(8), within(0.04));
        Timings.report("correct sixteen grays", "%.0f ms at worst", ms[ms.length - 1]);
    }

    @Test
    void photo(@TempDir Path folder) throws IOException {
        Panel panel = Panels.ALL.get(0);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        new SweepChart(panel, InkModel.UNCALIBRATED).draw(new Bench(panel, chip, Bench.Options.DEFAULT), done -> {});
        Path file = enlarge(chip.glass(), folder.resolve("large.jpg"));
        double[] ms = Timings.of(
                0,
                1,
                () -> assertThat(new SweepChart(panel, InkModel.UNCALIBRATED).measure(file, List.of()))
                        .hasSize(48));
        Timings.report(
                "measure a 50-megapixel photo, heap " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                "%.0f ms",
                ms[0]);
    }

    @Test
    void photoOfChanges(@TempDir Path folder) throws IOException {
        Panel panel = Panels.ALL.get(0);
        Experiment experiment = ChangesChart.of(Trial.of(Project.sample("ssd1677", "gray4"), null), panel);
        GrayImage light = new VirtualWebcam(experiment::predicted, 0).shoot();
        Path file = Files.write(
                folder.resolve("photo"),
                GrayImage.of(light.width(), light.height(), (x, y) -> Lightness.lightness(light.at(x, y)) / 100)
                        .toPng());
        BufferedImage large = new BufferedImage(4000, 3000, BufferedImage.TYPE_3BYTE_BGR);
        large.getGraphics().drawImage(ImageIO.read(file.toFile()), 0, 0, large.getWidth(), large.getHeight(), null);
        ImageIO.write(large, "jpg", file.toFile());
        double[] ms = Timings.of(
                0,
                5,
                () -> assertThat(ChartPhoto.read(file, photo -> photo.read(photo.guess(Panels.ALL)))
                                .patches())
                        .hasSize(16));
        Timings.report(
                "measure a 12-megapixel photo of changes",
                "median %.0f ms, slowest %.0f ms",
                ms[ms.length / 2],
                ms[ms.length - 1]);
    }

    private static Path enlarge(Glass glass, Path file) throws IOException {
        BufferedImage small =
                ImageIO.read(new ByteArrayInputStream(glass.snapshot().toPng()));
        BufferedImage large = new BufferedImage(8660, 5774, BufferedImage.TYPE_3BYTE_BGR);
        large.getGraphics().drawImage(small, 300, 400, 8000, 4800, null);
        ImageIO.write(large, "jpg", file.toFile());
        return file;
    }
}
