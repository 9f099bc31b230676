package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.format.Export;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drivers that were once read wrongly and in silence. Each is read right, or is said to be uncertain. They are read in place. */
class MisreadsTest {
    private static final Path MISREADS = Project.ROOT.resolveSibling("shared/misreads");

    @TempDir
    Path folder;

    static List<JsonNode> cases() {
        SharedTables.require(MISREADS);
        return SharedTables.read(MISREADS.resolve("expected.json"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itIsRightOrUncertain(JsonNode expected) {
        String file = expected.get("file").asText();
        JsonNode read = Run.of(folder, "list " + MISREADS.resolve(file) + " --json")
                .json()
                .get(0);
        String figure = expected.has("frames") ? "frames" : "durationMs";
        if (!(expected.has("orUncertain") && read.get("uncertain").asBoolean())) {
            assertThat(read.get(figure).asDouble())
                    .isCloseTo(expected.get(figure).asDouble(), within(0.1));
        }
    }

    @Test
    void anArrayIsNotSavedIntoWhileItsFileSendsWhatCannotBeFollowed() throws IOException {
        String array = Export.C.text(Project.sampleEntry("ssd1680", "fast_bw"));
        String sender =
                "void load(const uint8_t *from) { uint8_t copy[153]; memcpy(copy, from, 153); copy[60] = 9; sendCommand(0x32); sendData(copy, 153); }\n";
        Path alone = Files.writeString(folder.resolve("alone.c"), array);
        Path copied = Files.writeString(folder.resolve("copied.c"), array + sender);
        String write = "write " + Project.ROOT.resolve("samples/ssd1680.json") + "#gray4 --yes --into ";

        assertThat(Run.of(folder, write + alone + "#fast_bw").status()).isZero();
        Run refused = Run.of(folder, write + copied + "#fast_bw");
        assertThat(refused.status()).isNotZero();
        assertThat(refused.err()).contains("patched copy");
        assertThat(copied).hasContent(array + sender);
    }
}
