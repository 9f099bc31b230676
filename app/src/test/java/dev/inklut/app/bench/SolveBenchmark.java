package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.sweep.Chart;
import dev.inklut.device.sweep.ChartPhoto;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How long a solve takes, how its result compares with real tables, and that a large photo fits in the heap. */
class SolveBenchmark {
    private static final List<Double> EVEN = List.of(0.0, 0.33, 0.67, 1.0);

    @Test
    void solve() {
        Profile calibrated =
                Profiles.read(Project.ROOT.resolve("lut-model/src/test/resources/formats/profile-v1.json"));
        for (Controller controller : Controllers.ALL) {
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
    void compare() {
        SharedTables.all().stream()
                .filter(table -> table.waveform().kind() == Kind.ABSOLUTE)
                .forEach(table -> line(table.id(), table.waveform()));
        Controllers.ALL.forEach(controller -> line(
                "solved, " + controller,
                new Solver(Profile.UNCALIBRATED, done -> {})
                        .absolute(Stencil.of(controller), EVEN, 600)
                        .waveform()));
    }

    @Test
    void photo(@TempDir Path folder) throws IOException {
        Panel panel = Panels.ALL.get(0);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        new Chart(panel).draw(new Bench(panel, chip, Bench.Options.DEFAULT));
        Path file = enlarge(chip.glass(), folder.resolve("large.jpg"));
        double[] ms = Timings.of(
                0,
                1,
                () -> assertThat(ChartPhoto.measure(new Chart(panel), file, List.of()))
                        .hasSize(48));
        Timings.report(
                "measure a 50-megapixel photo, heap " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                "%.0f ms",
                ms[0]);
    }

    private static Path enlarge(Glass glass, Path file) throws IOException {
        BufferedImage small =
                ImageIO.read(new ByteArrayInputStream(glass.snapshot().toPng()));
        BufferedImage large = new BufferedImage(8660, 5774, BufferedImage.TYPE_3BYTE_BGR);
        large.getGraphics().drawImage(small, 300, 400, 8000, 4800, null);
        ImageIO.write(large, "jpg", file.toFile());
        return file;
    }

    private static void line(String name, Waveform waveform) {
        Prediction prediction = Prediction.of(waveform, InkModel.UNCALIBRATED);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %.2f | %.2f | %.0f |%n",
                name,
                waveform.durationMs(),
                IntStream.range(0, 4)
                        .mapToDouble(rank -> Math.abs(
                                prediction.level(prediction.rowsDarkToLight().get(rank)) - rank / 3.0))
                        .max()
                        .orElseThrow(),
                prediction.rows().stream()
                        .mapToDouble(Prediction.RowResult::spread)
                        .max()
                        .orElseThrow(),
                prediction.rows().stream()
                        .mapToDouble(row -> Math.abs(row.netVoltMs()))
                        .max()
                        .orElseThrow());
    }
}
