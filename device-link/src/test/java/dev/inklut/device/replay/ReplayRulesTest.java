package dev.inklut.device.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.command.TraceText;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.trace.Recording;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules about sequences, on an SSD chip of 16 x 8 and a UC chip of the same size. */
class ReplayRulesTest {
    private static final Map<String, String> WORDS = Map.of(
            "SSD", "# reset;12;# wait;01 07 00 00;11 03;44 00 01;45 00 00 07 00",
            "UC", "# reset;01 07 07 3F 3F;04;# wait;00 1F;61 00 10 00 08;50 21 07",
            "WHITE", "FF ".repeat(16).strip(),
            "BARS", "0F ".repeat(16).strip(),
            "GO", "20;# wait");

    @ParameterizedTest
    @CsvSource({
        "SSD;24 BARS;22 F7;GO;24 WHITE;22 FF;GO, plane-unwritten",
        "SSD;24 BARS;26 BARS;22 F7;GO;10 03;SSD;24 WHITE;22 FF;GO, plane-unwritten",
        "SSD;24 BARS;26 BARS;22 F7;GO;10 01;SSD;24 WHITE;22 FF;GO, ''",
        "UC;10 WHITE;13 BARS;12;# wait;02;# wait;07 A5;UC;E0 02;E5 6E;13 WHITE;12;# wait;02, temperature-forced plane-unwritten",
        "SSD;24 BARS;26 WHITE;22 FF;GO, glass-unknown",
        "SSD;24 BARS;26 BARS;22 F7;GO;24 WHITE;26 WHITE;22 B9;GO;22 C7;GO, old-plane-wrong",
        "UC;10 WHITE;13 BARS;12;# wait;E0 02;E5 5A;10 WHITE;13 WHITE;12;# wait;02, temperature-forced old-plane-wrong",
        "UC;10 WHITE;13 BARS;12;# wait;E0 02;E5 19;10 WHITE;13 WHITE;12;# wait;02, temperature-forced",
        "UC;10 WHITE;13 BARS;12;# wait;# pause 60000 ms;12;# wait;02, rails-left-on",
        "UC;10 WHITE;13 BARS;12;# pause 11000 ms;02, ''",
        "UC;10 WHITE;13 BARS;12;# wait;# cut-off, ''",
        "SSD;1A 64;24 BARS;22 D7;GO, temperature-forced",
        "SSD;1A 64;24 BARS;22 F7;GO, ''"
    })
    void aSequenceGetsItsRulesAndNoOthers(String script, String rules) {
        assertThat(replay(script).remarks())
                .extracting(remark -> remark.finding().rule())
                .filteredOn(rule -> !rule.equals("factory-waveform"))
                .containsExactlyInAnyOrder(rules.isEmpty() ? new String[0] : rules.split(" "));
    }

    @Test
    void aRefreshSaysWhatIsUncertainAboutItsWaveform() {
        assertThat(replay("UC;E0 02;E5 5A;10 WHITE;13 BARS;12;# wait")
                        .steps()
                        .get(0)
                        .describe())
                .isEqualTo("the OTP's full or partial waveform, at a forced 90 °C");
    }

    @Test
    void aSecondPlaneOutweighsTheLengthOfALut() {
        String lut = "SSD;32" + " 11".repeat(30) + ";24 BARS;";
        assertThat(recording(lut + "22 C4;GO").controller().id()).isEqualTo("ssd1608");
        assertThat(recording(lut + "26 BARS;22 F7;GO").controller().id()).isEqualTo("ssd1680");
    }

    private static Replay replay(String script) {
        return Replay.of(recording(script), null, InkModel.UNCALIBRATED, false);
    }

    private static Recording recording(String script) {
        String text = script;
        for (Map.Entry<String, String> word : WORDS.entrySet()) {
            text = text.replace(word.getKey(), word.getValue());
        }
        return new Recording(TraceText.read(text.replace(';', '\n')), null);
    }
}
