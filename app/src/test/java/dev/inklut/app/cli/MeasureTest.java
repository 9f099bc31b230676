package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Charts, their photos and cameras, from the command line. */
class MeasureTest extends OwnHome {
    private static final String OVERLAY = "samples/ssd1683.json#overlay";

    @Test
    void aPhotoOfChangesIsReadBesideItsPredictionsAndTeachesAProfile() {
        assertThat(succeeding("trial " + OVERLAY + " --pattern changes --snapshot %a.png")
                        .out())
                .containsPattern("(?s)leaves up to \\d+ V·ms.*old page.*new page.*pay-back");
        Run run = succeeding("measure %a.png --json");
        assertThat(run.json()).hasSize(16).allSatisfy(patch -> {
            assertThat(patch.get("label").asText())
                    .contains(
                            patch.get("from").asText(), " to ", patch.get("to").asText());
            assertThat(patch.get("level").asDouble())
                    .isCloseTo(patch.get("predicted").asDouble(), within(0.01));
            assertThat(patch.get("error").asDouble()).isLessThan(0.01);
        });
        assertThat(run.err()).contains("taught the profile");
        assertThat(Profiles.read(folder.resolve("home/profiles/gdey042t81-virtual.json"))
                        .evidence())
                .isNotNull();
        assertThat(new PanelProfiles().of("gdey042t81"))
                .as("practice is not the real panel's profile")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sweep --panel gdey042t81|48",
                "trial samples/ssd1683.json#overlay --pattern tune|2",
                "trial samples/ssd1683.json#gray4 --pattern tune|2",
                "trial samples/ssd1683.json#gray4 samples/ssd1683.json#fast_bw --pattern tune|8",
                "trial samples/ssd1683.json#fast_bw --pattern hold --pages 4|12"
            })
    void anyChartIsReadOnAComputerThatNeverDrewIt(String command, int patches) {
        succeeding(command + " --snapshot %a.png");
        JsonNode known = succeeding("measure %a.png --json").json();
        System.setProperty("inklut.home", folder.resolve("other").toString());
        Run unknown = succeeding("measure %a.png --json");
        assertThat(unknown.err()).contains("not in the history");
        assertThat(unknown.json().valueStream().toList())
                .hasSize(patches)
                .zipSatisfy(
                        known.valueStream().toList(),
                        (one, other) -> assertThat(one.get("level").asDouble())
                                .isCloseTo(other.get("level").asDouble(), within(0.01)));
    }

    @Test
    void aCameraThatDoesNotSeeThePanelIsSaidAndOneThatFailsDrawsNothing() {
        succeeding("trial " + OVERLAY + " --pattern changes --snapshot %a.png");
        String lut = Project.ROOT + "/" + OVERLAY;
        Run same = Run.typing(
                "", false, "trial", lut, "--pattern", "changes", "--camera", "cat " + folder.resolve("a.png"));
        assertThat(same.status()).as(same.err()).isZero();
        assertThat(same.out()).contains("black to white");
        assertThat(same.err()).contains("against its own references alone");
        for (String broken : List.of("exit 3", "echo hello")) {
            Run run = Run.typing("", false, "trial", lut, "--pattern", "changes", "--camera", broken);
            assertThat(run.status()).isNotZero();
            assertThat(run.err()).contains("the camera '" + broken + "'");
            assertThat(run.out()).doesNotContain("BUSY");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--pattern levels --camera virtual|go with a chart", "--pattern changes --pages 3|--pages goes with",
                        "--pattern hold --pages 0|from 1 to",
                "--pattern changes --watch|--watch", "samples/ssd1683.json#gray4|--pattern tune",
                        "samples/ssd1680.json#gray4 --pattern tune|refused",
                "--pattern tune --camera virtual --link spi|virtual glass"
            })
    void whatDoesNotFitIsRefusedBeforeAnythingIsDrawn(String options, String reason) {
        Run run = Run.of(folder, "trial " + OVERLAY + " " + options);
        assertThat(run.err()).contains(reason);
        assertThat(run.out()).doesNotContain("BUSY");
    }

    @Test
    void tuningTakesItsTargetsFromSolveAndRoundsCanBeTakenBack() {
        succeeding("solve --like samples/firmware.cpp#lut_grayscale --levels 0.18,0.36,0.71 -o %s.json");
        assertThat(succeeding("tune %s.json --measured 0.22,0.41,0.76 -o %t.json")
                        .out())
                .containsPattern("(?s)0\\.18 .*0\\.36 .*0\\.71 ");
        assertThat(succeeding("tune %t.json --measured 0.05,0.2,0.55 -o %t.json")
                        .out())
                .contains("an earlier round came nearer", "--best");
        succeeding("tune %t.json --best -o %best.json");
        assertThat(first("best.json").waveform()).isEqualTo(first("s.json").waveform());
        succeeding("tune %t.json --take-back -o %back.json");
        assertThat(first("back.json").tuning().rounds()).hasSize(1);
    }

    @Test
    void practiceIsNotWrittenIntoFirmwareWithoutAWord() throws IOException {
        Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("firmware.cpp"));
        assertThat(succeeding("tune %firmware.cpp#lut_gray4 --camera virtual --practice --rounds 1 -o %t.json")
                        .out())
                .contains("Look 2", "of the virtual glass");
        assertThat(succeeding("write %t.json --into %firmware.cpp#lut_gray4 --dry-run")
                        .err())
                .contains("tuned on a simulated ink");
    }

    private Entry first(String file) {
        return Document.open(folder.resolve(file)).entries().get(0);
    }
}
