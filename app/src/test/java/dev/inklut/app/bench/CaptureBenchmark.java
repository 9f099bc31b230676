package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.inklut.model.command.TraceText;
import dev.inklut.model.testing.Analyser;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code inklut decode} beside sigrok-cli's SPI decoder, and {@code inklut list} on a firmware image; both through the launcher. */
class CaptureBenchmark {
    /** Each has both planes of an 800 x 480 panel, and 1.8 s of BUSY: 20 million samples. */
    private static final int REFRESHES = 50;

    @TempDir
    Path folder;

    @Test
    void decode() throws IOException {
        Tools.require("sigrok-cli");
        String plane = HexFormat.ofDelimiter(" ").formatHex(RandomTables.bytes(new Random(1), 48_000));
        byte[] refresh = Analyser.samples(
                TraceText.read("24 " + plane + "\n26 " + plane + "\n22 F7\n20\n# busy 1800 ms\n"), true);
        Analyser.sigrok(
                folder.resolve("long.sr"),
                List.of("CS", "BUSY", "CLK", "RST", "MOSI", "DC"),
                Collections.nCopies(REFRESHES, refresh));

        double ours = Timings.percentile(Timings.of(1, 3, () -> inklut("decode long.sr -o long.trace")), 50);
        double theirs = Timings.once(
                () -> shell("sigrok-cli -i long.sr -P spi:clk=CLK:mosi=MOSI:cs=CS -A spi=mosi-data >theirs.txt"));
        assertThat(Files.readAllLines(folder.resolve("long.trace")))
                .filteredOn(line -> line.startsWith("24 "))
                .hasSize(REFRESHES);
        assertThat(Files.size(folder.resolve("theirs.txt"))).isGreaterThan(REFRESHES * 96_000L);
        Timings.report(
                "decode " + (long) REFRESHES * refresh.length / 1_000_000 + " million samples, heap 256 MB",
                "%.1f s, %.3f times sigrok-cli's %.0f s",
                ours / 1000,
                ours / theirs,
                theirs / 1000);
    }

    @Test
    void image() throws IOException {
        byte[] image = Arrays.copyOf(
                Files.readAllBytes(
                        Path.of(System.getProperty("java.home"), "lib", "server", System.mapLibraryName("jvm"))),
                16 << 20);
        byte[] table = Bytes.encode(Project.sample("ssd1677", "gray4"));
        image[0] = (byte) 0xE9;
        System.arraycopy(table, 0, image, 9_000_000, table.length);
        Files.write(folder.resolve("flash.bin"), image);

        double[] ms = Timings.of(1, 5, () -> inklut("list flash.bin >listed.txt"));
        assertThat(Files.readAllLines(folder.resolve("listed.txt"))).hasSize(1);
        Timings.report("list an image of 16 MB", "%.2f s", Timings.percentile(ms, 50) / 1000);
    }

    private void inklut(String words) {
        shell("INKLUT_OPTS=-Xmx256m \"$0\" " + words);
    }

    private void shell(String command) {
        Process process = assertDoesNotThrow(() -> new ProcessBuilder(
                        "sh", "-c", command, Project.ROOT.resolve("inklut").toString())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start());
        assertThat(process.onExit().join().exitValue()).isZero();
    }
}
