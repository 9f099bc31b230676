package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard input and output as files, output that fails, files that are too large, and --debug. */
class StreamsTest {
    private static final String SAMPLES = Project.ROOT + "/samples/ssd1680.json";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve --controller ssd1677 --levels 0,1 -o -",
                "convert samples/ssd1680.json#gray4 --for uc8179 --output=-",
                "tune samples/ssd1680.json#gray4 -o -",
                "export samples/ssd1680.json#gray4 --to json -o -"
            })
    void aDashForTheOutputSendsOnlyTheFileToStandardOutput(String line) {
        Run run = Run.of(folder, line);

        assertThat(run.json().get("format").asText()).isEqualTo("inklut-waveforms");
        assertThat(Path.of("-")).doesNotExist();
    }

    @Test
    void aDashReadsStandardInput() throws IOException {
        String document = Files.readString(Path.of(SAMPLES));

        assertThat(Run.typing(document, false, "list", "-").out()).contains("-:5: gray4");
        assertThat(Run.typing(document, false, "show", "-#fast_bw", "--json")
                        .json()
                        .get("name")
                        .asText())
                .isEqualTo("fast_bw");
        assertThat(Run.typing(document, false, "tune", "-#gray4", "-o", "-").out())
                .contains("\"tuning\"");
        assertThat(Run.of(folder, "plot samples/ssd1680.json#gray4 -o -").out()).contains("<svg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"export #gray4 --to c", "check #gray4 --json", "tune #gray4 -o -"})
    void standardOutputThatFailsIsAnError(String line) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        int status = Cli.run(
                new Terminal(InputStream.nullInputStream(), new PrintStream(closed), new PrintStream(err), false),
                Arrays.stream(line.split(" "))
                        .map(word -> word.replace("#", SAMPLES + "#"))
                        .toArray(String[]::new));

        assertThat(status).isEqualTo(2);
        assertThat(err.toString()).contains("standard output cannot be written");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trial samples/ssd1680.json#gray4 --trace",
                "trial samples/ssd1680.json#gray4 --snapshot",
                "export samples/ssd1680.json#gray4 --to c -o"
            })
    @EnabledOnOs(OS.LINUX)
    void aFileOnAFullDiskIsAnError(String line) {
        Run run = Run.of(folder, line + " /dev/full");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("/dev/full: cannot be written");
    }

    @Test
    void eachKindOfFileHasALimitThatSuitsIt() throws IOException {
        Files.writeString(folder.resolve("big.json"), "[" + "0,".repeat(600_000) + "0]");
        Files.writeString(folder.resolve("deep.json"), "[".repeat(5000));

        assertThat(Run.of(folder, "show samples/ssd1680.json#gray4 --profile %big.json")
                        .err())
                .contains("larger than 64 kB", "a profile");
        assertThat(Run.of(folder, "clean --panel %big.json").err()).contains("larger than 1 MB", "a panel file");
        assertThat(Run.of(folder, "check %deep.json").err())
                .contains("nested far deeper")
                .doesNotContain("StreamRead");
    }

    @Test
    void debugShowsWhatWasDoneAndTheStackTrace() {
        assertThat(Run.of(folder, "trial samples/firmware.cpp#lut_grayscale --snapshot %glass.png --debug")
                        .err())
                .contains(
                        "Java ",
                        "lut_grayscale: SSD1677: the opening comment",
                        "opening virtual for gdeq0426t82",
                        "starting: revert",
                        "glass.png");
        assertThat(Run.of(folder, "--debug show %missing.json").err())
                .contains("NoSuchFileException", "\tat dev.inklut");
        assertThat(Run.of(folder, "show %missing.json").err()).hasLineCount(1);
        assertThat(Run.of(folder, "show --help").out()).contains("--debug");
    }
}
