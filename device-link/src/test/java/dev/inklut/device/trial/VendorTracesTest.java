package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our drivers beside the bytes that Waveshare's send. The traces are other people's work, and are read in place. */
class VendorTracesTest {
    /** Each register that both set must have had the vendor's bytes at some time, but for those listed. */
    @ParameterizedTest
    @CsvSource({
        "gdeq0426t82,4in26-full,full,9,4F 10", // The vendor starts at line 0, and sleeps with a code that the datasheet
        // lacks.
        "gdeq0426t82,4in26-gray,gray4,12,4F 10",
        "weact-213,2in13v4-full,full,11,",
        "gdey075t7,7in5v2-full,full,5,01 50", // The vendor lowers the rails, and has the other polarity.
        "gdey075t7,7in5v2-gray,GRAY4,6,",
        "gdey042t81,4in2v2-gray,gray4,9,3C 3F", // We rest the border, and ground the sources at the end.
        "gdeh0213b72,2in13v2-full,full,10,11 45 4F 10", // The vendor fills RAM from the last line, and drops it in
        // sleep.
        "gdew042t2,4in2-gray,full,7,01"
    }) // The vendor's table uses the weak rail, and sets it.
    void aDriverSetsTheRegistersAsTheVendorsDoes(String id, String trace, String job, int atLeast, String differing)
            throws IOException {
        Panel panel = Panels.byIdOrFile(id);
        List<String> ours = new ArrayList<>();
        try (Bench bench = new Bench(
                panel,
                new TracingBus(VirtualPanel.of(panel, InkModel.UNCALIBRATED), ours::add),
                Bench.Options.DEFAULT)) {
            if (job.equals("gray4")) {
                // The vendor's LUTs set VCOM and the gates, so here ours does too.
                bench.pass(Trial.of(Trials.of(panel, job).waveform().withAssumedSettings(), null));
            } else {
                bench.display(TestPattern.SHAPES, Mode.valueOf(job.toUpperCase(Locale.ROOT)), null);
            }
        }

        List<String> shared = vendor(trace).stream()
                .filter(line -> line.matches("\\w\\w( \\w\\w){1,9}")
                        && ours.stream().anyMatch(own -> own.startsWith(line.substring(0, 3))))
                .toList();
        assertThat(shared.stream()
                        .filter(line -> !ours.contains(line))
                        .map(line -> line.substring(0, 2))
                        .distinct()
                        .collect(Collectors.joining(" ")))
                .isEqualTo(differing == null ? "" : differing);
        assertThat(shared.stream().filter(ours::contains).distinct()).hasSizeGreaterThanOrEqualTo(atLeast);
    }

    @Test
    void theUc8179sEmulatorDrawsTheVendorsFourGraysAndNotTheirNegative() throws IOException {
        Panel panel = Panels.of(Controllers.UC8179);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        chip.reset(2, 20);
        for (String line : vendor("7in5v2-gray")) {
            if (!line.startsWith("#")) {
                byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(line);
                chip.command(bytes[0] & 0xFF, Arrays.copyOfRange(bytes, 1, bytes.length));
                chip.awaitIdle(5000);
            }
        }

        double[] shares = new double[4];
        IntStream.range(0, 800 * 480)
                .forEach(at ->
                        shares[(int) Math.round(3 * chip.glass().level(at % 800, at / 800))] += 1.0 / (800 * 480));
        assertThat(shares).containsExactly(new double[] {0.1, 0.2, 0.3, 0.4}, within(0.01));
    }

    private static List<String> vendor(String name) throws IOException {
        Path folder = Project.ROOT.resolveSibling("shared/traces");
        SharedTables.require(folder);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(name + ".trace.gz")))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        }
    }
}
