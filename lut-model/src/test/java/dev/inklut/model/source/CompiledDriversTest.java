package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read as sure is what the compiled driver sends, before and after a save. */
class CompiledDriversTest {
    private static final int DRIVERS = Integer.getInteger("inklut.drivers", 12);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"c, gcc", "cpp, g++", "py, python3", "java, java", "js, node"})
    void generatedDriversSendWhatIsRead(String extension, String tool) {
        Tools.require(tool);
        Path file = folder.resolve("driver." + extension);
        int saved = 0;
        for (int seed = 0; seed < DRIVERS; seed++) {
            Random random = new Random(7919L * seed + extension.length());
            String source = new AwkwardDrivers(random, extension).source();
            SafeFiles.write(file, source);
            Document document = Document.open(file);
            assertThat(read(document.entries())).as(source).isEqualTo(sent(file, tool));
            assertThat(document.entries())
                    .as(source)
                    .noneMatch(entry -> document.provenance(entry.name()).isUncertain());

            List<Entry> edited = new ArrayList<>(document.entries());
            int index = random.nextInt(edited.size());
            int phase = random.nextInt(3);
            Waveform changed = edited.get(index)
                    .waveform()
                    .withRegister(Setting.FRAME_RATE, 0x3B)
                    .withTiming(random.nextInt(3), 0, timing -> timing.withFrames(phase, 61));
            edited.set(index, edited.get(index).withWaveform(changed));
            try {
                Rewrite rewrite = document.rewrite(edited);
                assertThat(rewrite.leftOut()).isEmpty();
                rewrite.save();
                assertThat(sent(file, tool)).as(Sources.text(rewrite)).isEqualTo(read(edited));
                saved++;
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContainingAll("line ", "Export the LUT");
            }
        }
        assertThat(saved).as("saves that were not refused").isGreaterThan(DRIVERS / 2);
    }

    /** Each refresh as its rate's code and its tables. */
    private static List<String> read(List<Entry> entries) {
        return entries.stream()
                .map(Entry::waveform)
                .map(table -> (table.isRateAssumed()
                                ? "assumed"
                                : "%02x"
                                        .formatted(table.code(table.controller()
                                                .register(Setting.FRAME_RATE)
                                                .orElseThrow())))
                        + " " + Bytes.hex(table))
                .toList();
    }

    private List<String> sent(Path file, String tool) {
        boolean compiles = tool.startsWith("g");
        String printed = compiles
                ? Tools.run(folder, tool, "-w", "-fpermissive", "-o", "driver", file.toString())
                : Tools.run(folder, tool, file.toString());
        List<String> refreshes = new ArrayList<>();
        StringBuilder tables = new StringBuilder();
        String rate = "";
        for (String line : (compiles
                        ? Tools.run(folder, folder.resolve("driver").toString())
                        : printed)
                .strip()
                .split("\n")) {
            String data = line.substring(2).replace(" ", "");
            if (line.startsWith("12")) {
                refreshes.add(rate + " " + tables);
                tables.setLength(0);
            } else if (line.startsWith("30")) {
                rate = data;
            } else {
                tables.append(data);
            }
        }
        return refreshes;
    }
}
