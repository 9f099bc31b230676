package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.cli.Cli;
import dev.inklut.app.cli.Terminal;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** That the time to check a document grows only as the document does. */
class DocumentBenchmark {
    @ParameterizedTest
    @ValueSource(ints = {800, 1600, 6400})
    void check(int pairs, @TempDir Path folder) {
        Path file = folder.resolve("large.json");
        List<Entry> pair = Stream.of("overlay", "overlay_revert")
                .map(name -> Project.sampleEntry("ssd1677", name).withRevert(null))
                .toList();
        SafeFiles.write(
                file,
                Export.document(IntStream.range(0, pairs)
                        .boxed()
                        .flatMap(
                                number -> pair.stream().map(entry -> entry.withName("n" + number + "_" + entry.name())))
                        .toList()));
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());

        double[] ms = Timings.of(
                1,
                1,
                () -> assertThat(Cli.run(
                                new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false),
                                "check",
                                file.toString(),
                                "--fail-on",
                                "warning"))
                        .isZero());

        Timings.report("check " + pairs + " overlays with their reverts", "%.0f ms", ms[0]);
    }
}
