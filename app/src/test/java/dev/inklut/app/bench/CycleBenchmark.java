package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PageSequence;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.PageForecast;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.testing.TestCycles;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How long many pages take, and a page turn in one pass takes to solve. */
class CycleBenchmark {
    @Test
    void twoHundredPages() {
        List<Entry> entries = TestCycles.entries("two-pass-revert.json");
        Analysis cycle = Analysis.among(entries.get(2), entries, Profile.UNCALIBRATED);
        Random random = new Random(1);
        List<Picture> noise = Stream.generate(() -> Picture.of(GrayImage.of(800, 480, (x, y) -> random.nextDouble())))
                .limit(8)
                .toList();
        for (List<Picture> pictures : List.of(List.<Picture>of(), noise)) {
            double[] ms = Timings.of(0, 3, () -> {
                PageSequence pages = new PageSequence(cycle, Panels.of(Controllers.SSD1677), pictures);
                assertThat(PageForecast.of(cycle.cycle(), cycle.profile().ensemble(), pages.histories(), 200)
                                .shades())
                        .hasSize(4);
                assertThat(pages.blankPageAfter(200).width()).isEqualTo(800);
            });
            Timings.report(
                    "200 pages of " + (pictures.isEmpty() ? "text" : "eight pictures of noise"),
                    "%.0f ms at worst",
                    ms[ms.length - 1]);
        }
    }

    @Test
    void onePass() {
        double[] ms = Timings.of(
                0,
                3,
                () -> assertThat(new Solver(Profile.UNCALIBRATED, done -> {})
                                .transition(Stencil.of(Controllers.SSD1677), List.of(0.0, 0.5, 1.0), 450)
                                .shortfall())
                        .isEmpty());
        Timings.report("solve one pass", "%.0f ms at worst", ms[ms.length - 1]);
    }
}
