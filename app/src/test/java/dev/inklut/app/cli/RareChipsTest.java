package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.command.Event;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chips that are chosen only by a name, or by a sign among their commands. */
class RareChipsTest {
    @TempDir
    Path folder;

    /** A driver that sends some commands, and then a sample's tables. */
    private JsonNode read(String comment, String commands, String sample) throws IOException {
        Waveform table = Project.sample(sample, "fast_bw");
        Chip chip = (Chip) table.controller();
        List<String> steps = new ArrayList<>(List.of(commands.split(";")));
        byte[] bytes = Bytes.encode(table);
        int at = 0;
        for (int code : chip.tables()) {
            int length =
                    chip.lengthsOf(chip.family().command(code).orElseThrow()).get(0);
            steps.add(Event.command(0, code, Arrays.copyOfRange(bytes, at, at += length))
                    .text());
        }
        StringBuilder source = new StringBuilder("// " + comment + "\n");
        StringBuilder calls = new StringBuilder();
        for (String step : steps) {
            String code = step.substring(0, 2);
            source.append(
                    "const uint8_t lut_" + code + "[] = {" + step.substring(2).replaceAll(" (\\w+)", "0x$1,") + "};\n");
            calls.append("  sendCommand(0x" + code + ");\n  for (int i = 0; i < sizeof(lut_" + code
                    + "); i++) sendData(lut_" + code + "[i]);\n");
        }
        Files.writeString(
                folder.resolve("epd.c"), source + "void show(void) {\n" + calls + "  sendCommand(0x12);\n}\n");
        return Run.of(folder, "show %epd.c --json").json();
    }

    @ParameterizedTest
    @CsvSource({
        "For the UC8151D,uc8151d,15,false",
        "For the UC8151C,uc8151,11,false",
        "For the IL0373,uc8151,11,false",
        "For the UC8151,uc8151,11,true",
        "A display,uc8151,11,true"
    })
    void onlyANameTellsTheUc8151dAndWithoutOneTheDoubtStandsBesideTheVolts(
            String comment, String id, double volts, boolean doubted) throws IOException {
        JsonNode shown = read(comment, "01 03 00 2B 2B 03;61 80 01 28;30 3A", "uc8151");

        assertThat(shown.get("controller").asText()).isEqualTo(id);
        assertThat(shown.at("/voltages/VDH").asDouble()).isEqualTo(volts);
        assertThat(shown.get("evidence").toString().contains("VDH +11 V (+15 V on a UC8151D)"))
                .isEqualTo(doubted);
    }

    @ParameterizedTest
    @CsvSource({
        "A display,61 03 18 02 58;30 09,uc8253,uc8253,true",
        "For the UC8253,30 09,uc8253,uc8253,true",
        "A display,61 03 20 01 E0;30 06,uc8253,uc8179,false",
        "A display,30 0E,uc8279,uc8279,true",
        "For the UC8253,30 09,jd79653,jd79653,true"
    })
    void anXteinksTablesAreReadAsItsOwnWithTheRateAssumed(
            String comment, String commands, String sample, String id, boolean assumed) throws IOException {
        JsonNode shown = read(comment, commands, sample);

        assertThat(shown.get("controller").asText()).isEqualTo(id);
        assertThat(shown.get("rateAssumed").asBoolean()).isEqualTo(assumed);
    }
}
