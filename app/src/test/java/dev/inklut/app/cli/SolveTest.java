package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solving for someone's firmware, from the command line. */
class SolveTest {
    @TempDir
    Path folder;

    private Run run(String line) {
        return Run.of(folder, line);
    }

    /** Firmware whose row 0 is white, at other voltages than ours; and four grays that were solved without it in mind. */
    private Path whiteFirst() throws IOException {
        Waveform theirs =
                Project.sample("ssd1677", "gray4").withRowsFrom(row -> 3 - row).withSetting(Setting.VSH1, 0x3C);
        assertThat(run("solve --controller ssd1677 --levels 0,0.33,0.67,1 -o %ours.json")
                        .status())
                .isZero();
        return Files.writeString(folder.resolve("theirs.c"), Export.C.text(Entry.of("lut", theirs)));
    }

    @Test
    void aWriteSaysThatPicturesWillBeNegativesAndSoDoesItsDryRun() throws IOException {
        whiteFirst();
        Run dry = run("write %ours.json --into %theirs.c --dry-run");
        assertThat(dry.err())
                .contains(
                        "every picture will be a negative",
                        "VSH1 from +14 V to +15 V",
                        "--reorder-rows",
                        "--keep-voltages");
        assertThat(run("write %ours.json --into %theirs.c").err()).isEqualTo(dry.err());
    }

    @Test
    void aSolvedLutKeepsTheVcomAndTheGatesOfTheSourceThatItIsWrittenInto() throws IOException {
        Waveform theirs = Project.sample("ssd1677", "gray4")
                .withSetting(Setting.VCOM, 0x50)
                .withSetting(Setting.VGH, 0x15);
        Files.writeString(folder.resolve("theirs.c"), Export.C.text(Entry.of("lut", theirs)));
        run("solve --controller ssd1677 --levels 0,0.3,0.6,1 -o %ours.json");

        Run written = run("write %ours.json --into %theirs.c");

        assertThat(written.out()).contains("written");
        assertThat(written.err()).doesNotContain("voltages");
        assertThat(run("show %theirs.c --json").json().get("hex").asText()).endsWith("1541a8325000");
        assertThat(run("show %ours.json").out()).contains("111 bytes", "left to the panel: VGH and VCOM");
        assertThat(run("export %ours.json --to c").err()).contains("placeholders", "VCOM -1.2 V");
    }

    @Test
    void theOffersOfAWriteKeepTheRowsAndTheVoltages() throws IOException {
        Path theirs = whiteFirst();
        Path copy = Files.copy(theirs, folder.resolve("copy.c"));
        assertThat(run("write %ours.json --into %theirs.c --reorder-rows --keep-voltages")
                        .err())
                .doesNotContain("warning");
        assertThat(Run.typing("y\ny\n", true, "write", folder + "/ours.json", "--into", copy.toString())
                        .status())
                .isZero();
        assertThat(copy).hasSameTextualContentAs(theirs);
        JsonNode shown = run("show %theirs.c --json").json();
        assertThat(shown.at("/voltages/VSH1").asDouble()).isEqualTo(14);
        assertThat(shown.get("rows").valueStream().map(row -> -row.get("level").asDouble()))
                .isSorted();
    }

    @Test
    void aTableThatIsSolvedLikeAnotherDropsInWithoutAWord() throws IOException {
        whiteFirst();
        assertThat(run("solve --like %theirs.c --levels 0,0.4,0.7,1 -o %like.json")
                        .status())
                .isZero();
        assertThat(run("write %like.json --into %theirs.c").err()).isEmpty();
        assertThat(run("show %theirs.c --json").json().at("/rows/2/level").asDouble())
                .isCloseTo(0.4, within(0.03));
    }

    @Test
    void anotherKindIsToldOf() throws IOException {
        whiteFirst();
        assertThat(run("solve --controller ssd1677 --kind transition --max-ms 300 -o %turn.json")
                        .out())
                .contains("full refresh is due");
        assertThat(run("write %turn.json --into %theirs.c --dry-run").err())
                .contains("the kind changes from absolute to transition");
    }

    @Test
    void passesAreOneWaveformToEveryCommand() throws IOException {
        String levels = IntStream.range(0, 16)
                .mapToObj(step -> Figures.number(step / 15.0, 3))
                .collect(Collectors.joining(","));
        assertThat(run("solve --controller ssd1677 --max-ms 2000 -o %g.json --levels " + levels)
                        .out())
                .contains("16 levels in");
        assertThat(run("list %g.json").out()).contains("solved_pass2", "pass 2 of");
        assertThat(run("show %g.json#solved --json").json().at("/part/levels")).hasSize(16);
        assertThat(run("check %g.json --fail-on info").status()).isZero();
        run("plot %g.json -o %g.svg");
        assertThat(folder.resolve("g.svg")).content().contains("16 levels in", "0.93");
        Files.write(
                folder.resolve("ramp.png"),
                GrayImage.of(800, 480, (x, y) -> x / 799.0).toPng());
        for (String picture : List.of("--pattern levels", "--image %ramp.png")) {
            assertThat(run("trial %g.json --snapshot %glass.png " + picture).status())
                    .isZero();
            assertThat(Arrays.stream(ImageIO.read(folder.resolve("glass.png").toFile())
                                    .getRGB(0, 0, 800, 100, null, 0, 800))
                            .distinct())
                    .hasSize(16);
        }
        assertThat(Tools.compiledByGcc(folder, run("export %g.json --to c").out(), "solved_pass1_rows"))
                .matches("(0[0-3]){16}");
        assertThat(run("diff %g.json %g.json").err()).contains("add # and one of solved_pass1");
        assertThat(run("export %g.json --to bin").err()).contains("holds one LUT");
        assertThat(run("solve --balance %g.json -o %b.json").err()).contains("only work together");
        assertThat(run("convert %g.json --for uc8179 -o %uc.json").status()).isZero();
        assertThat(run("show %uc.json --json").json().at("/part/levels/8/level").asDouble())
                .isCloseTo(8 / 15.0, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"ssd1677,solved_for(14.9),solved_5C", "uc8179,'solved_for(15, 0)',solved_25C_vcom"})
    void eachTemperatureGetsATableAndTheCExportPicksOne(String id, String call, String picked) throws IOException {
        for (int celsius : List.of(5, 30)) {
            double slowness = celsius == 5 ? 2 : 0.7;
            Profiles.write(
                    new Profile(
                            InkModel.UNCALIBRATED.paced(slowness, slowness, 0),
                            new Profile.Evidence("panel", Controllers.byId(id), (double) celsius, 0.01, 48, 3, 15, 5)),
                    folder.resolve(celsius + ".json"));
        }
        Run solved = run(
                "solve --levels 0,0.33,0.67,1 --profile %30.json --profile %5.json --temperatures 25,-2,5 -o %t.json");
        assertThat(solved.out()).containsOnlyOnce("outside the measured range").contains("-2 °C lies outside");
        List<Entry> tables = Document.open(folder.resolve("t.json")).entries();
        assertThat(tables).extracting(Entry::name).containsExactly("solved_25C", "solved_minus2C", "solved_5C");
        assertThat(tables.get(2).waveform().durationMs())
                .isGreaterThan(1.5 * tables.get(0).waveform().durationMs());
        Tools.require("gcc");
        Files.writeString(
                folder.resolve("t.c"),
                run("export %t.json --to c").out() + "int main(void) { return " + call + " != " + picked + "; }");
        Tools.run(folder, "gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "t", "t.c");
        Tools.run(folder, folder.resolve("t").toString());
        assertThat(run("export %t.json --to c-driver").out()).contains("epd_set_temperature");
        assertThat(run("solve --levels 0,1 --profile %5.json --temperatures 5,20 -o %u.json")
                        .status())
                .isZero();
        assertThat(run("solve --levels 0,1 --profile %5.json --profile %30.json -o %u.json")
                        .err())
                .contains("--temperatures");
    }

    @Test
    void anOverlayIsConvertedWithItsRevertAtOneRate() {
        Run converted = run("convert samples/ssd1677.json#overlay --for uc8151 -o %uc.json");
        assertThat(converted.out()).contains("VDH is +11 V, the nearest to +15 V", "other glass will look different");
        assertThat(Document.open(folder.resolve("uc.json")).entries().stream()
                        .map(entry -> entry.waveform().hz(0)))
                .hasSize(2)
                .satisfies(rates -> assertThat(rates.get(0)).isEqualTo(rates.get(1)));
        assertThat(run("check %uc.json --fail-on warning").status()).isZero();
    }

    @Test
    void aTableThatCannotFitIsRefusedAndNothingIsWritten() throws IOException {
        Files.writeString(
                folder.resolve("v.json"),
                Export.JSON.text(
                        Entry.of("swings", Project.sample("ssd1677", "gray4").withRail(Row.VCOM, 0, 0, Rail.VSL))));
        Run refused = run("convert %v.json --for ssd1608 -o %out.json");
        assertThat(refused.status()).isOne();
        assertThat(refused.err()).contains("swings cannot be moved to the SSD1608: it drives VCOM");
        assertThat(folder.resolve("out.json")).doesNotExist();
    }

    @Test
    void aDriverIsForTheControllersPanelAndNotForAnothers() {
        assertThat(run("export samples/uc8176.json#gray4 --to c-driver").out())
                .contains("gdew042t2", "#define EPD_WIDTH 400");
        assertThat(run("export samples/uc8176.json#gray4 --to c-driver --panel weact-213")
                        .err())
                .contains("refused: the LUT is for the UC8176");
        assertThat(run("export samples/uc8176.json#gray4 --to cobol").status()).isEqualTo(2);
    }
}
