package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a driver sends outweighs a name in a comment. */
class ChipEvidenceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "The UC8253 differs from the UC8179 and the UC8151 | 03 20 01 E0 | uc8179",
                "The UC8253 differs from the UC8179 and the UC8151 | 80 01 28 | uc8151",
                "Taken from the demo for the UC8151 | 03 20 01 E0 | uc8179",
                "For the UC8253 | 01 90 01 2C | uc8253"
            })
    void aChipThatCannotDriveTheSizeIsNotTaken(String comment, String resolution, String chip) throws IOException {
        String tables = IntStream.range(0, 5)
                .mapToObj(table -> "const uint8_t lut%d[42] = {%s, 20, 0, 0, 0, 1};%n"
                        .formatted(table, List.of("0", "0", "0x80", "0x40", "0").get(table)))
                .collect(Collectors.joining());
        String uploads = IntStream.range(0, 5)
                .mapToObj(table -> "sendCommand(%d); for (int i = 0; i < 42; i++) sendData(lut%d[i]);%n"
                        .formatted(0x20 + table, table))
                .collect(Collectors.joining());
        Files.writeString(
                folder.resolve("epd.c"),
                "// " + comment + "\n" + tables + "void init() {\nsendCommand(0x61); sendData(0x"
                        + resolution.replace(" ", "); sendData(0x") + ");\n" + uploads + "}\n");
        assertThat(Run.of(folder, "list %epd.c --json")
                        .json()
                        .at("/0/controller")
                        .asText())
                .isEqualTo(chip);
    }
}
