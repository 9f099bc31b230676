package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.testing.Project;
import dev.inklut.model.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The main loop on the command line: try, photograph, correct. */
class TuneTest {
    @TempDir
    Path folder;

    @Test
    void anOverlayIsTunedFromPicturesOfColdGlassAndWrittenBack() throws IOException {
        Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("epd.cpp"));
        String ref = "%epd.cpp#lut_grayscale";
        for (int round = 0; round < 3; round++) {
            assertThat(run("trial " + ref + " --pattern tune --temperature 15 --snapshot %glass.png")
                            .status())
                    .isZero();
            assertThat(run("tune " + ref + " --photo %glass.png --save-profile %ink.json -o %tuned.json")
                            .out())
                    .contains("measured", "The worst gray was");
            ref = "%tuned.json";
        }

        assertThat(levels("%tuned.json --temperature 15").subList(1, 4))
                .zipSatisfy(
                        List.of(0.75, 0.5, 0.25),
                        (level, target) -> assertThat(level).isCloseTo(target, within(0.03)));
        assertThat(levels("%tuned.json --profile %ink.json").get(2)).isCloseTo(0.5, within(0.04));
        assertThat(Document.open(folder.resolve("tuned.json")).entries())
                .extracting(Entry::name)
                .containsExactly("lut_grayscale", "lut_grayscale_revert");
        assertThat(run("check %tuned.json --temperature 15 --fail-on warning").status())
                .isZero();
        assertThat(run("write %tuned.json#lut_grayscale --into %epd.cpp#lut_grayscale")
                        .out())
                .contains("written");
    }

    @Test
    void sixteenGraysAreCorrectedFromMeasurementsAndKeepTheirPasses() {
        String even = IntStream.range(0, 16)
                .mapToObj(step -> Figures.number(step / 15.0, 4))
                .collect(Collectors.joining(","));
        run("solve --controller ssd1677 --levels " + even + " -o %g.json");
        List<String> names = Document.open(folder.resolve("g.json")).entries().stream()
                .map(Entry::name)
                .toList();
        for (int round = 0; round < 2; round++) {
            String measured = passLevels().stream().map(String::valueOf).collect(Collectors.joining(","));
            assertThat(run("tune %g.json --measured " + measured + " -o %g.json")
                            .out())
                    .doesNotContain("note:");
        }

        List<Double> levels = passLevels();
        assertThat(IntStream.range(0, 16))
                .allSatisfy(step -> assertThat(levels.get(step)).isCloseTo(step / 15.0, within(0.03)));
        assertThat(Document.open(folder.resolve("g.json")).entries())
                .extracting(Entry::name)
                .isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tune samples/ssd1677.json#gray4 --levels 0,1 -o %t.json|has 4 grays",
                "tune samples/ssd1677.json#gray4 --measured 0,0.3,0.6,1 --photo %p.png -o %t.json|not both",
                "tune samples/ssd1677.json#gray4 --save-profile %p.json -o %t.json|nothing has been measured",
                "tune samples/ssd1677.json#gray4 --photo %p.png -o %t.json|no such file",
                "tune %all.json#gray4 -o %all.json|would be lost",
                "trial samples/ssd1677.json#fast_bw --pattern tune|no gray between",
                "trial samples/ssd1677.json#gray4 --pattern plaid|is not a --pattern"
            })
    void badInputIsNamedAndNothingIsWritten(String line, String cause) throws IOException {
        Path all = Files.copy(Project.ROOT.resolve("samples/ssd1677.json"), folder.resolve("all.json"));

        assertThat(run(line))
                .satisfies(run -> assertThat(run.err()).contains(cause))
                .extracting(Run::status)
                .isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactly("all.json");
        assertThat(all).hasSameBinaryContentAs(Project.ROOT.resolve("samples/ssd1677.json"));
    }

    private List<Double> levels(String arguments) {
        return run("show " + arguments + " --json")
                .json()
                .get("rows")
                .valueStream()
                .map(row -> row.get("level").asDouble())
                .toList();
    }

    private List<Double> passLevels() {
        return run("show %g.json --temperature 14 --json")
                .json()
                .at("/part/levels")
                .valueStream()
                .map(level -> level.get("level").asDouble())
                .toList();
    }

    private Run run(String line) {
        return Run.of(folder, line);
    }
}
