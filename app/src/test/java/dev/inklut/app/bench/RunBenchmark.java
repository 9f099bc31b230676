package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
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
        Runnable run = () -> assertThat(Tools.run(
                        folder, Project.ROOT + "/inklut", "run", sketch.toString(), "--snapshot", "glass.png"))
                .contains("800 x 480, 2 refreshes");

        double[] ms = Timings.mediansInTurn(
                1,
                7,
                () -> {
                    SafeFiles.write(
                            tables, text.replaceFirst("0x50,", edits.incrementAndGet() % 2 == 0 ? "0x50," : "0x40,"));
                    return Timings.once(run);
                },
                () -> Timings.once(run));

        Timings.report("inklut run again after a one-byte edit", "%.0f ms", ms[0]);
        Timings.report("inklut run, 800 x 480 with nothing to compile", "%.0f ms", ms[1]);
    }
}
