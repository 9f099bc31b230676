package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the sample sketch through the launcher, as a user does after each edit of its LUT. */
class RunBenchmark {
    @TempDir
    Path folder;

    @Test
    void runAgain() throws IOException {
        Path tables = Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("firmware.cpp"));
        Path sketch = Files.copy(
                Project.ROOT.resolve("samples/reader/reader.ino"),
                Files.createDirectory(folder.resolve("reader")).resolve("reader.ino"));
        String text = Files.readString(tables);
        AtomicInteger edits = new AtomicInteger();
        Supplier<String> run = () -> {
            String printed = Tools.run(
                    folder,
                    "sh",
                    "-c",
                    "\"$0\" run \"$1\" --snapshot glass.png --debug 2>&1",
                    Project.ROOT + "/inklut",
                    sketch.toString());
            assertThat(printed).contains("800 x 480, 2 refreshes");
            return printed;
        };

        double[] ms = Timings.mediansInTurn(
                1,
                7,
                () -> {
                    SafeFiles.write(
                            tables, text.replaceFirst("0x50,", edits.incrementAndGet() % 2 == 0 ? "0x50," : "0x40,"));
                    return Timings.once(run::get);
                },
                () -> {
                    String log = run.get();
                    return loggedMs(log, "wrote .*glass\\.png") - loggedMs(log, "starting \\[\\S*/program-\\S+]");
                });

        Timings.report("inklut run again after a one-byte edit", "%.0f ms", ms[0]);
        Timings.report("inklut run, from the program's start to its 800 x 480 picture", "%.0f ms", ms[1]);
    }

    @Test
    void wakes() throws IOException {
        String text = Files.readString(Project.ROOT.resolve("samples/clock/clock.ino"));
        Path sketch = Files.writeString(folder.resolve("clock.ino"), text);
        double[] ms = Timings.mediansInTurn(
                1,
                5,
                () -> Timings.once(() -> {
                    String printed = Tools.run(
                            folder,
                            "sh",
                            "-c",
                            "\"$0\" run \"$1\" --wakes 100 2>&1",
                            Project.ROOT + "/inklut",
                            sketch.toString());
                    assertThat(printed).contains("101 refreshes");
                }));
        Timings.report("inklut run, 100 wakes of a clock", "%.0f ms", ms[0]);
    }

    /** The time of a line of the log. */
    private static double loggedMs(String log, String line) {
        return Double.parseDouble(Pattern.compile("debug: (\\d+) ms .*" + line)
                .matcher(log)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }
}
