package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What public libraries really send, and the same with one fault put in. The traces are other people's work, and are read in place. */
class SequencesReplayTest {
    private static final Path SEQUENCES = Project.ROOT.resolveSibling("shared/sequences");
    private static final int RED = -1;

    /** Two drivers start a line off, as they do on real glass. */
    private static final double MOST_WRONG_SHARE = 0.008;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> aWorkingDriverDrawsItsPictureWithNoFalseAlarm() {
        if (!Files.exists(SEQUENCES)) {
            return Stream.of(DynamicTest.dynamicTest("real traces", () -> SharedTables.require(SEQUENCES)));
        }
        return SharedTables.read(SEQUENCES.resolve("index.json")).stream()
                .filter(entry -> !entry.get("controller").isNull())
                .map(entry -> DynamicTest.dynamicTest(entry.get("file").asText(), () -> replay(entry)));
    }

    private void replay(JsonNode entry) throws IOException {
        Run run = Run.of(
                folder,
                "replay " + SEQUENCES.resolve(entry.get("file").asText()) + " --json --snapshot %glass.png --size "
                        + entry.get("size").asText());
        List<String> allowed = entry.valueStream()
                .filter(JsonNode::isArray)
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .toList();

        assertThat(run.json().get("findings").valueStream())
                .filteredOn(finding -> finding.get("severity").asText().equals("error"))
                .extracting(finding -> finding.get("rule").asText())
                .hasSameElementsAs(allowed);
        assertThat(run.json().get("controller").asText())
                .isEqualTo(
                        entry.get("source").asText().contains("UC8253")
                                ? "uc8253"
                                : entry.get("controller").asText());
        if (!entry.get("picture").isNull()) {
            int[][] expected = shades(SEQUENCES.resolve(entry.get("picture").asText()));
            int[][] drawn = shades(folder.resolve("glass.png"));
            assertThat(IntStream.range(0, 8)
                            .mapToDouble(turn -> wrongShare(expected, drawn, turn))
                            .min()
                            .orElseThrow())
                    .isLessThan(MOST_WRONG_SHARE);
        }
    }

    private static int[][] shades(Path file) throws IOException {
        Raster raster = ImageIO.read(file.toFile()).getRaster();
        int[][] shades = new int[raster.getHeight()][raster.getWidth()];
        for (int y = 0; y < shades.length; y++) {
            for (int x = 0; x < shades[y].length; x++) {
                int gray = raster.getSample(x, y, Math.min(1, raster.getNumBands() - 1));
                shades[y][x] = raster.getSample(x, y, 0) > gray + 40 ? RED : gray;
            }
        }
        return shades;
    }

    /** The share of pixels that lack the usual shade of their gray; 1 if those shades are out of order. A turn's bits mirror and transpose. */
    private static double wrongShare(int[][] expected, int[][] drawn, int turn) {
        boolean transposed = turn >= 4;
        if (expected.length != (transposed ? drawn[0].length : drawn.length)) {
            return 1;
        }
        Map<Integer, Map<Integer, Integer>> counts = new TreeMap<>();
        for (int y = 0; y < drawn.length; y++) {
            for (int x = 0; x < drawn[y].length; x++) {
                int shade =
                        drawn[turn % 2 == 0 ? y : drawn.length - 1 - y][(turn & 2) == 0 ? x : drawn[y].length - 1 - x];
                counts.computeIfAbsent(transposed ? expected[x][y] : expected[y][x], unused -> new HashMap<>())
                        .merge(shade, 1, Integer::sum);
            }
        }
        double right = 0;
        int darker = Integer.MIN_VALUE;
        for (Map.Entry<Integer, Map<Integer, Integer>> gray : counts.entrySet()) {
            int usual = Collections.max(gray.getValue().entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            // Of 32 grays, neighbours may come out the same.
            if (usual < darker || (usual == darker && counts.size() <= 4) || (usual == RED) != (gray.getKey() == RED)) {
                return 1;
            }
            darker = usual;
            right += gray.getValue().entrySet().stream()
                    .filter(each -> Math.abs(each.getKey() - usual) <= 25)
                    .mapToInt(Map.Entry::getValue)
                    .sum();
        }
        return 1 - right / (drawn.length * drawn[0].length);
    }

    @ParameterizedTest
    @CsvSource({
        "entry-mode-against-window.trace.gz,entry-mode,23",
        "old-plane-is-not-the-glass.trace.gz,old-plane-wrong,48",
        "old-plane-not-rewritten.trace,old-plane-stale,34",
        "table-of-another-chip.trace.gz,table-foreign,54",
        "window-one-too-wide.trace.gz,window-width,74",
        "window-outside-ram.trace,outside-ram,7"
    })
    void aFaultIsNamedFirstAtItsLine(String file, String rule, int line) {
        SharedTables.require(SEQUENCES);

        assertThat(Run.of(folder, "replay " + SEQUENCES + "/mistakes/" + file + " --json")
                        .graveFindings())
                .map(finding -> finding.get("rule").asText() + " " + finding.get("line"))
                .startsWith(rule + " " + line);
    }
}
