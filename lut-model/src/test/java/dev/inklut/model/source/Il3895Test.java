package dev.inklut.model.source;

import static dev.inklut.model.source.Sources.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.format.Document;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import org.junit.jupiter.api.Test;

class Il3895Test {
    /** Two groups. The second has 3 + 2 frames, and a repeat count of 1 + 8, which is spread over both of its bytes. */
    private static final String TABLE =
            "0x18, 0x24, 0x08, 0x00, 0,0,0,0,0,0, 0,0,0,0,0,0, 0x0A, 0x1F, 0x23, 0x22, 0,0,0,0,0,0, 0,0,0";

    @Test
    void itsFramesRepeatsAndRailsAreWhereTheDatasheetPutsThem() {
        Waveform table =
                read("a.c", "uint8_t lut_full[] = {" + TABLE + "};").only().waveform();
        assertThat(table.controller().id()).isEqualTo("il3895");
        assertThat(table.timing(0, 0).frames()).containsExactly(10, 31, 0, 0);
        assertThat(table.timing(0, 1).frames()).containsExactly(3, 2, 0, 0);
        assertThat(table.timing(0, 1).runs()).isEqualTo(10);
        assertThat(List.of(table.rail(1, 0, 0), table.rail(2, 0, 0), table.rail(1, 0, 1)))
                .containsExactly(Rail.VSL, Rail.VSH1, Rail.VSH1);
    }

    @Test
    void aFrameLastsItsGatesAndDummyLines() {
        Waveform table = read("a.c", """
        // IL3895
        const uint8_t lut[] = {%s};
        void init() {
          sendCommand(0x01); sendData(0xF9); sendData(0x00);
          sendCommand(0x3A); sendData(0x06);
          sendCommand(0x3B); sendData(0x0B);
          sendCommand(0x32); sendData(lut, sizeof(lut));
        }
        """.formatted(TABLE)).only().waveform();
        assertThat(table.durationMs()).isCloseTo((41 + 50) * (250 + 6) * 0.078, within(0.01));
    }

    @Test
    void aTableThatStartsWithItsCommandIsNotTakenForAnSsd1608s() {
        assertThat(read("a.c", "uint8_t lut_full[] = {0x32, " + TABLE + "};")
                        .only()
                        .waveform()
                        .controller()
                        .id())
                .isEqualTo("il3895");
    }

    @Test
    void aTableWithOneZeroMoreIsToldFromAnSsd1608sByItsShape() {
        Document document = read(
                "a.c",
                "uint8_t lut_a[] = {" + TABLE + ", 0};\nuint8_t lut_b[] = {0x18, 0x24, 0x18, 0x24, 0x18, 0x24,"
                        + " 0,".repeat(14) + " 0x44, 0x44, 0x12, 0,0,0,0,0,0,0};");
        assertThat(document.entries())
                .extracting(entry -> entry.waveform().controller().id())
                .containsExactly("il3895", "ssd1608");
        assertThat(document.entries())
                .noneMatch(entry -> document.provenance(entry.name()).isAmbiguous());
        assertThat(Bytes.length(document.named("lut_a").waveform())).isEqualTo(30);
    }
}
