package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.format.Document;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the command line does about a controller that is in doubt, and about findings that people accept. */
class CertaintyTest {
    private final Waveform gray = Project.sample("ssd1677", "gray4");
    private final Waveform leaning = gray.withRail(0, 1, 0, Rail.VSH1);

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        Project.copyCases(folder);
    }

    private Run run(String line) {
        return Run.of(folder, line);
    }

    private Path write(String file, String comment, Waveform waveform) throws IOException {
        return Files.writeString(
                folder.resolve(file),
                comment + "\nconst uint8_t lut[] = {"
                        + HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(Bytes.encode(waveform)) + "};\n");
    }

    @Test
    void anAmbiguousTableIsNeitherSavedIntoNorRunOnAPanelUntilItIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("unsure.c"), Project.AMBIGUOUS);

        assertThat(run("check %unsure.c").out()).contains("warning", "[ambiguous-layout]");
        assertThat(List.of(
                        run("write samples/uc8179.json#gray4 --into %unsure.c"),
                        run("trial %unsure.c --force --link serial:%no-port")))
                .allSatisfy(refused -> {
                    assertThat(refused.status()).isEqualTo(2);
                    assertThat(refused.err()).contains("ambiguous layout", "--controller");
                });
        assertThat(file).hasContent(Project.AMBIGUOUS);

        assertThat(run("check %unsure.c --controller uc8179").out()).doesNotContain("ambiguous");
        assertThat(run("write samples/uc8179.json#gray4 --into %unsure.c --controller uc8179")
                        .status())
                .isZero();
        assertThat(Document.open(file).only().waveform().rows())
                .isEqualTo(Project.sample("uc8179", "gray4").rows());
    }

    @Test
    void oneLayoutIsNeverWrittenIntoAnother() {
        Run refused = run("write samples/uc8179.json#gray4 --into %seven-byte-groups.cpp");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("JD79653", "another layout");
        assertThat(folder.resolve("seven-byte-groups.cpp"))
                .hasSameBinaryContentAs(Project.CASES.resolve("seven-byte-groups.cpp"));
    }

    @Test
    void theOptionOverridesTheEvidenceUnderAnyOfAChipsNames() {
        JsonNode shown =
                run("show %register-writes.cpp --controller IL0398 --json").json();

        assertThat(shown.get("controller").asText()).isEqualTo("uc8176");
        assertThat(shown.get("evidence").toString()).contains("your choice", "PLL 100 Hz: set on line");
        assertThat(run("show %tables.go --controller uc8151").err()).contains("cannot be read as --controller uc8151");
    }

    @Test
    void diffCoversRegisters() {
        Run diff = run("diff %some-registers.c#ssd1680_old_glass %some-registers.c#ssd1680_new_glass");

        assertThat(diff.status()).isOne();
        assertThat(diff.out()).contains("VCOM", "-1 V", "-0.8 V");
    }

    @Test
    void failOnSetsTheLeastFindingThatFails() throws IOException {
        write("a.c", "", leaning);

        assertThat(Stream.of("error", "warning", "info")
                        .map(severity -> run("check %a.c --fail-on " + severity).status()))
                .containsExactly(0, 1, 1);
    }

    @Test
    void anAcceptedFindingIsQuietAndAnUnknownRuleIsNamed() throws IOException {
        write("a.c", "// inklut: allow=close-grays,net-drive", leaning);
        write("b.c", "// inklut: allow=net-drift", leaning);

        assertThat(run("check %a.c --fail-on warning").status()).isZero();
        assertThat(run("check %b.c").out()).contains("b.c:2", "net-drift", "net-drive");
    }

    @Test
    void copiesOfATableShareAFinding() throws IOException {
        write("a.c", "", leaning);
        write("b.c", "", leaning);

        assertThat(run("check %a.c %b.c").out().lines().filter(line -> line.endsWith("[net-drive]")))
                .singleElement()
                .asString()
                .contains("a.c:2", "b.c:2");
    }

    @ParameterizedTest
    @MethodSource("controllers")
    void everyControllersSampleIsPlottedComparedExportedAndWrittenBack(String id) {
        String gray = "samples/" + id + ".json#gray4";
        String fast = "samples/" + id + ".json#fast_bw";

        assertThat(run("plot " + gray + " -o %plot.svg").status()).isZero();
        assertThat(run("export " + gray + " --to c -o %table.h").status()).isZero();
        assertThat(run("diff " + gray + " %table.h")).matches(same -> same.status() == 0, "the same");
        assertThat(run("diff " + fast + " %table.h").status()).isOne();
        assertThat(run("write " + fast + " --into %table.h").status()).isZero();
        assertThat(Document.open(folder.resolve("table.h")).only().waveform().rows())
                .isEqualTo(Project.sample(id, "fast_bw").rows());
    }

    static Stream<String> controllers() {
        return Project.withGrays().stream().map(Controller::id);
    }
}
