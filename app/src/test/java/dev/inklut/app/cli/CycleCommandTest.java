package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        TestCycles.copyTo(folder);
    }

    private Run run(String line) {
        Run run = Run.of(folder, line);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private List<String> rowsOfChanges(String file) {
        return run("cycle --json %" + file)
                .json()
                .get("changes")
                .valueStream()
                .map(change -> change.get("rows").toString())
                .toList();
    }

    @Test
    void theJsonHasEveryShadeAndEveryChange() {
        JsonNode json = run("cycle %one-pass.json --pages 20 --json").json();
        assertThat(json.get("shades")
                        .valueStream()
                        .map(shade -> shade.get("name").asText()))
                .containsExactly("black", "gray", "white");
        assertThat(json.at("/shades/1/level").asDouble())
                .isStrictlyBetween(
                        json.at("/shades/1/levelRange/0").asDouble(),
                        json.at("/shades/1/levelRange/1").asDouble());
        assertThat(json.at("/changes/3"))
                .hasToString("{\"from\":\"gray\",\"to\":\"black\",\"rows\":[3],\"level\":0,\"netVoltMs\":3600}");
        assertThat(json.get("worstLoop")).hasToString("{\"shades\":[\"black\",\"gray\"],\"netVoltMsPerPage\":3300}");
        assertThat(Stream.of("pageMs", "fullRefreshAfter", "assumed")
                        .map(key -> json.get(key).asText()))
                .containsExactly("320", "75", "false");
        assertThat(json.at("/findings/0/rule").asText()).isEqualTo("net-drive");
        assertThat(run("cycle samples/ssd1677.json#gray4 --json")
                        .json()
                        .get("fullRefreshAfter")
                        .isNull())
                .isTrue();
    }

    @Test
    void rowsAreStatedOnTheCommandLineAndWrittenAsACycleFile() throws IOException {
        String stated = "%reader.c#lut_gray --rows rest,unused,black:light,black:dark";
        JsonNode rows = run("show --json " + stated).json().get("rows");
        assertThat(rows.valueStream().map(row -> row.get("from") + " " + row.get("to") + " " + row.get("used")))
                .containsExactly(
                        "[\"black\",\"white\"] null true",
                        "[] null false",
                        "[\"black\"] \"light\" true",
                        "[\"black\"] \"dark\" true");
        Files.createDirectory(folder.resolve("out"));
        run("cycle " + stated + " -o %out/cycle.json");
        assertThat(folder.resolve("out/cycle.json")).content().contains("../reader.c#lut_gray_revert");
        assertThat(rowsOfChanges("out/cycle.json")).contains("[3,0,2]");
        assertThat(Run.of(folder, "show " + stated + " --kind absolute").err()).contains("leave out --kind");
    }

    @Test
    void aBlankPageShowsOnlyWhatIsLeftOfThePagesBefore() {
        SafeFiles.write(
                folder.resolve("hasty.json"),
                Export.JSON.text(Entry.of(
                        "hasty", TestCycles.lut(Controllers.SSD1677, Kind.TRANSITION, List.of("", "W4", "B4", "")))));
        for (String pages : List.of("", " --image " + Project.ROOT.resolve("samples/page.png"))) {
            run("cycle %hasty.json --snapshot %ghosts.png" + pages);
            run("cycle %one-pass.json --snapshot %clean.png" + pages);
            assertThat(darkest("ghosts.png")).isLessThan(0.85);
            assertThat(darkest("clean.png")).isGreaterThan(0.97);
        }
    }

    private double darkest(String picture) {
        GrayImage light = ImageFiles.luminance(folder.resolve(picture), 800);
        return IntStream.range(0, 800 * 480)
                .mapToDouble(pixel -> light.at(pixel % 800, pixel / 800))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"two-pass.json|0,0.18,0.36,1", "two-pass-revert.json|0,0.18,0.36,1", "one-pass.json|0,0.6,1"})
    void whatIsMadeFromACycleCarriesIt(String file, String levels) {
        run("tune %" + file + " --levels " + levels + " -o %tuned.json");
        run("trial %tuned.json --pattern tune --snapshot %chart.png");
        run("tune %tuned.json --photo %chart.png -o %tuned.json");
        run("solve --like %tuned.json --max-ms 1200 -o %solved.json");
        run("convert %solved.json --for ssd1680 -o %moved.json");
        run("export %" + file + " --to json -o %exported.json");
        assertThat(Stream.of("tuned.json", "solved.json", "moved.json", "exported.json")
                        .map(this::rowsOfChanges))
                .containsOnly(rowsOfChanges(file));
        assertThat(run("cycle %solved.json --json").json().at("/shades/1/level").asDouble())
                .isCloseTo(Double.parseDouble(levels.split(",")[1]), within(0.04));
        assertThat(run("export %" + file + " --to c").out()).contains("_step1_rows");
        assertThat(run("export %" + file + " --to c-driver").out()).contains("void epd_turn(");
    }

    @Test
    void aNewLutIsSolvedForTheRowsThatTheFirmwarePlays() {
        run("solve --controller ssd1677 --rows gray,black,rest,white --levels 0,0.4,1 --max-ms 450 -o %new.json");
        assertThat(run("show %new.json --json")
                        .json()
                        .get("rows")
                        .valueStream()
                        .map(row -> row.get("level").asDouble())
                        .toList())
                .satisfiesExactly(
                        gray -> assertThat(gray).isCloseTo(0.4, within(0.035)),
                        black -> assertThat(black).isLessThan(0.03),
                        rest -> assertThat(rest).isZero(),
                        white -> assertThat(white).isGreaterThan(0.97));
    }

    @Test
    void aReplaySavesTheCycleThatItSaw() throws IOException {
        run("trial %two-pass-revert.json --trace %pages.trace");
        assertThat(run("replay %pages.trace --save-cycle %seen.json").out())
                .contains("Cycle seen: ", "black, dark, light and white");
        assertThat(rowsOfChanges("seen.json")).isEqualTo(rowsOfChanges("two-pass-revert.json"));
        Run piped = Run.typing(
                Files.readString(folder.resolve("pages.trace")),
                false,
                "replay",
                "-",
                "--save-cycle",
                folder.resolve("piped.json").toString());
        assertThat(piped.err()).contains("piped.luts.json#");
        assertThat(rowsOfChanges("piped.json")).isEqualTo(rowsOfChanges("two-pass-revert.json"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tune %two-pass.json -o",
                "solve --like %two-pass.json -o",
                "export %two-pass.json --to c -o",
                "convert %two-pass.json --for ssd1680 -o",
                "cycle %two-pass.json -o",
                "cycle %two-pass.json --snapshot",
                "trial %two-pass.json --trace",
                "replay samples/no-grays.trace --save-cycle"
            })
    void nothingIsWrittenOverTheSourceThatACycleRefersTo(String command) {
        assertThat(Run.of(folder, command + " %reader.c").status()).isEqualTo(2);
        assertThat(folder.resolve("reader.c")).hasSameBinaryContentAs(TestCycles.FOLDER.resolve("reader.c"));
    }
}
