package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A driver's source, and the trace of its run, give the same LUTs with the same registers. */
class SourceAndTraceTest extends RunRig {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ssd1680 | 04 41 A8 32; LUT; 22 C7; 20; 04 3C A8 32; 22 C0; 20; 10 01",
                "ssd1680 | 04 3C A8 32; 22 B1; 20; 04 46 A8 32; LUT; 22 CF; 20",
                "uc8179 | 00 3F; 30 06; LUT; 04; 12; 30 08; 02",
                "uc8179 | 00 3F; 30 06; LUT; 17 A5; 30 08",
                "uc8179 | 30 06; LUT; 00 1F; 04; 12; 30 08; 00 3F; 12; 30 09"
            })
    void bothAreReadAlike(String chip, String script) throws IOException {
        byte[] lut = Bytes.encode(Project.sample(chip, "gray4"));
        StringBuilder arrays = new StringBuilder();
        StringBuilder body = new StringBuilder();
        for (String step : script.split("; ")) {
            int tables = chip.startsWith("uc") ? 5 : 1;
            int length = tables == 1 ? 153 : 42;
            for (int table = 0; step.equals("LUT") && table < tables; table++) {
                arrays.append("const uint8_t lut%d[] = {%s};%n"
                        .formatted(
                                table,
                                HexFormat.ofDelimiter(", ")
                                        .withPrefix("0x")
                                        .formatHex(lut, table * length, (table + 1) * length)));
                body.append("sendCommand(%d); for (int i = 0; i < %d; i++) sendData(lut%d[i]);%n"
                        .formatted(tables == 1 ? 0x32 : 0x20 + table, length, table));
            }
            if (!step.equals("LUT")) {
                body.append("sendCommand(0x")
                        .append(step.replace(" ", "); sendData(0x"))
                        .append("); delay(5000);\n");
            }
        }
        write("p/p.ino", "// For the " + chip + ".\n#include <SPI.h>\n" + arrays + """
                void sendCommand(uint8_t code) { digitalWrite(2, LOW); SPI.transfer(code); }
                void sendData(uint8_t value) { digitalWrite(2, HIGH); SPI.transfer(value); }
                void setup() {
                """ + body + "}\nvoid loop() {}\n");
        run("%p/p.ino --pins dc=2 --size 16x8 --trace %p.trace --controller " + chip);

        assertThat(luts("p/p.ino", chip)).isNotEmpty().isEqualTo(luts("p.trace", chip));
    }

    private List<List<JsonNode>> luts(String file, String chip) {
        return Run.of(folder, "list %" + file + " --json --controller " + chip)
                .json()
                .valueStream()
                .map(lut -> List.of(
                        lut.get("frames"), lut.get("durationMs"), lut.get("voltages"), lut.at("/rows/1/pulses")))
                .toList();
    }
}
