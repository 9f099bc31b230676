package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Export;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How fast firmware source is scanned. */
class ScanBenchmark {
    private static final int SIZE = 60 << 20;

    @TempDir
    Path folder;

    @Test
    void scan() throws IOException {
        Random random = new Random(1);
        IntFunction<String> numbers =
                count -> HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(RandomTables.bytes(random, count));
        measure("one image array", "const uint8_t image[] = {\n", index -> numbers.apply(16) + ",\n", "};\n");
        measure(
                "a glyph an array",
                "",
                index -> "static const uint8_t g" + index + "[] = {" + numbers.apply(20 + index % 200) + "};\n",
                "");
        measure(
                "code",
                "",
                index -> "/* Sends one byte. */\nvoid send" + index
                        + "(int value) {\n  int status = write(port, \"text\", value + 1);\n  if (status < 0) { fail(status); }\n}\n",
                "");
    }

    private void measure(String what, String start, IntFunction<String> piece, String end) throws IOException {
        Path file = folder.resolve("source.h");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(start);
            for (int index = 0, written = 0; written < SIZE; index++) {
                String text = piece.apply(index);
                out.write(text);
                written += text.length();
            }
            out.write(end + Export.C.text(Project.sampleEntry("ssd1677", "gray4")));
        }
        double[] ms = Timings.of(
                2,
                5,
                () -> assertThat(Document.open(file).named("gray4").line()).isGreaterThan(1));
        Timings.report(
                "scan 60 MB, " + what + ", heap " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                "%.0f MB/s",
                Files.size(file) / 1e3 / Timings.percentile(ms, 50));
    }
}
