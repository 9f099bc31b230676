package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.capture.Capture;
import dev.inklut.model.command.Event;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.trace.Traces;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What Waveshare's drivers send to show a picture of bands. The traces are other people's work, and are read in place. */
class VendorReplayTest {
    @TempDir
    Path folder;

    private BufferedImage glass() throws IOException {
        return ImageIO.read(folder.resolve("glass.png").toFile());
    }

    @TestFactory
    Stream<DynamicTest> aVendorsTraceDrawsItsSharesQuietlyAndWithBothPlanesInvertedItsNegative() {
        Path traces = Project.ROOT.resolveSibling("shared/traces");
        if (!Files.exists(traces)) {
            return Stream.of(DynamicTest.dynamicTest("real traces", () -> SharedTables.require(traces)));
        }
        return SharedTables.read(traces.resolve("index.json")).stream()
                .map(entry -> DynamicTest.dynamicTest(entry.get("file").asText(), () -> {
                    Path file = traces.resolve(entry.get("file").asText());
                    Run run = Run.typing(
                            "",
                            false,
                            "replay",
                            file.toString(),
                            "--json",
                            "--size",
                            entry.get("size").asText(),
                            "--snapshot",
                            folder.resolve("glass.png").toString());
                    List<Double> shares = entry.get("sharesDarkToLight")
                            .valueStream()
                            .map(JsonNode::asDouble)
                            .toList();

                    assertThat(run.json().get("controller")).isEqualTo(entry.get("controller"));
                    // One of the drivers uploads a table and then another in its place, and one is for a slower ink
                    // than the default.
                    assertThat(run.graveFindings())
                            .allMatch(finding -> finding.get("rule").asText().equals("table-unused")
                                    || finding.get("message").asText().contains("only on some of the likely inks"));
                    assertThat(run.json()
                                    .get("refreshes")
                                    .valueStream()
                                    .anyMatch(
                                            refresh -> !refresh.get("waveform").isNull()))
                            .isEqualTo(entry.get("ownTable").asBoolean());
                    assertThat(glass().getWidth() + "x" + glass().getHeight())
                            .isEqualTo(entry.get("size").asText());
                    assertShares(shares);
                    if (shares.size() == 4) {
                        String negative = Traces.open(file, Capture.Options.QUIET).stream()
                                .map(VendorReplayTest::inverted)
                                .collect(Collectors.joining("\n"));
                        Run.typing(
                                negative,
                                false,
                                "replay",
                                "-",
                                "--snapshot",
                                folder.resolve("glass.png").toString());
                        assertShares(List.of(shares.get(3), shares.get(2), shares.get(1), shares.get(0)));
                    }
                }));
    }

    private static String inverted(Event event) {
        byte[] data = event.data().clone();
        IntStream.range(0, data.length > 1000 ? data.length : 0).forEach(at -> data[at] ^= (byte) 0xFF);
        return event.code < 0
                ? event.text()
                : Event.command(0, event.code, data).text();
    }

    /** Shades that differ by less than a twentieth are one. */
    private void assertShares(List<Double> expected) throws IOException {
        BufferedImage glass = glass();
        int[] grays = IntStream.of(glass.getRGB(0, 0, glass.getWidth(), glass.getHeight(), null, 0, glass.getWidth()))
                .map(rgb -> rgb & 0xFF)
                .sorted()
                .toArray();
        int[] ends = IntStream.rangeClosed(0, grays.length)
                .filter(at -> at == 0 || at == grays.length || grays[at] - grays[at - 1] > 8)
                .toArray();
        assertThat(IntStream.range(1, ends.length)
                        .mapToDouble(at -> (double) (ends[at] - ends[at - 1]) / grays.length)
                        .toArray())
                .containsExactly(expected.stream().mapToDouble(share -> share).toArray(), within(0.02));
    }
}
