package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code inklut list} scales with a firmware tree, through the launcher and in a small heap. */
class TreeBenchmark {
    private static final int PROJECTS = 20;

    @TempDir
    Path folder;

    @Test
    void list() throws IOException {
        for (int scale : List.of(1, 10)) {
            Path tree = folder.resolve("times-" + scale);
            for (int project = 0; project < scale * PROJECTS; project++) {
                writeProject(tree.resolve("project-" + project), project);
            }
            long bytes;
            try (Stream<Path> files = Files.walk(tree)) {
                bytes = files.filter(Files::isRegularFile)
                        .mapToLong(file -> file.toFile().length())
                        .sum();
            }
            long tables = scale
                    * PROJECTS
                    * Project.cases().stream()
                            .mapToLong(each -> each.get("waveforms").size())
                            .sum();
            long[] peakKb = {0};
            double[] ms = Timings.of(1, 3, () -> peakKb[0] = Math.max(peakKb[0], list(tree, tables)));
            Timings.report(
                    "list a tree of " + (bytes >> 20) + " MB with " + tables + " LUTs",
                    "%.1f s, %d MB resident",
                    Timings.percentile(ms, 50) / 1000,
                    peakKb[0] >> 10);
        }
    }

    /** Drivers and a picture of its own, and the same vendor library as every other project. */
    private static void writeProject(Path project, int seed) throws IOException {
        Project.copyCases(project);
        Files.writeString(
                project.resolve("picture.c"),
                "const uint8_t picture[] = {"
                        + HexFormat.ofDelimiter(", ")
                                .withPrefix("0x")
                                .formatHex(RandomTables.bytes(new Random(seed), 60_000))
                        + "};\n");
        for (int file = 0; file < 100; file++) {
            Files.writeString(
                    project.resolve("hal" + file + ".c"),
                    ("/* Sets a pin. */\nvoid set" + file
                                    + "(int pin) {\n  if (write(port, pin + 1) < 0) { fail(pin); }\n}\n")
                            .repeat(450));
        }
    }

    /** Gives the most kB that the process had resident; 0 where the system does not say. */
    private long list(Path tree, long tables) {
        try {
            Path listed = folder.resolve("listed.txt");
            ProcessBuilder builder = new ProcessBuilder(
                            Project.ROOT.resolve("inklut").toString(), "list", tree.toString())
                    .redirectOutput(listed.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment().put("INKLUT_OPTS", "-Xmx512m");
            Process process = builder.start();
            long peakKb = 0;
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                peakKb = Math.max(peakKb, peakKb(process));
            }
            assertThat(Files.readAllLines(listed)).hasSize((int) tables);
            return peakKb;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static long peakKb(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
