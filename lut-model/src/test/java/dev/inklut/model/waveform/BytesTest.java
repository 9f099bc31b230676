package dev.inklut.model.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.layout.Controllers;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BytesTest {
    @Property(seed = "1677", tries = 100)
    void everyByteStringComesBackIdentical(@ForAll long seed) {
        Random random = new Random(seed);
        for (Controller controller : RandomTables.EVERY_LAYOUT) {
            byte[] table = RandomTables.bytes(
                    random,
                    controller.lengths().get(random.nextInt(controller.lengths().size())));
            assertThat(Bytes.encode(Bytes.decode(controller, Kind.ABSOLUTE, table)))
                    .isEqualTo(table);
        }
    }

    @Test
    void aWrongLengthNamesTheCountsExpected() {
        assertThatThrownBy(() -> Bytes.decode(Controllers.SSD1677, Kind.ABSOLUTE, new byte[109]))
                .hasMessageContaining("105, 110, 111 or 112 bytes, not 109");
    }

    @Test
    void codesMeanWhatTheDatasheetSays() {
        byte[] table = new byte[111];
        table[100] = (byte) 0x8F;
        System.arraycopy(HexFormat.of().parseHex("0046a83630"), 0, table, 105, 5);
        Waveform waveform = Bytes.decode(Controllers.SSD1677, Kind.ABSOLUTE, table);
        assertThat(List.of(waveform.hz(0), waveform.hz(1))).containsExactly(200.0, 187.5);
        assertThat(Descriptions.settings(waveform))
                .isEqualTo("VGH +20 V, VSH1 +16 V, VSH2 +5 V, VSL -16 V, VCOM -1.2 V");
    }

    @Test
    void subRepeatsAndGateBitsLieWhereTheSsd1680HasThem() {
        byte[] table = new byte[153];
        System.arraycopy(new byte[] {1, 2, 3, 4, 5, 1, 2}, 0, table, 67, 7);
        table[150] = 0x10;
        Timing timing = Bytes.decode(Controllers.SSD1680, Kind.ABSOLUTE, table).timing(0, 1);
        assertThat(timing.framesPlayed()).isEqualTo(((1 + 2) * 4 + (4 + 5) * 2) * 3);
        assertThat(timing.gatesOn()).containsExactly(false, true);
    }

    @Test
    void groupsAreInsertedMovedAndDeletedOnEveryRowThatSharesTiming() {
        Waveform gray = Project.sample("ssd1677", "gray4");
        Waveform doubled = GroupEdits.duplicate(gray, 0, 0);
        assertThat(doubled.group(3, 2)).isEqualTo(gray.group(3, 1));
        assertThat(GroupEdits.delete(doubled, 2, 1)).isEqualTo(gray);
        assertThat(GroupEdits.move(gray, 0, 1, 0).group(2, 0)).isEqualTo(gray.group(2, 1));
        assertThat(GroupEdits.insert(gray, 0, 1).frames()).isEqualTo(gray.frames() + 1);
    }

    @Test
    void aUc8179RowIsEditedByItself() {
        Waveform gray = Project.sample("uc8179", "gray4");
        Waveform changed = GroupEdits.duplicate(gray, 1, 0);
        assertThat(changed.rows().get(1).frames()).isGreaterThan(gray.frames());
        assertThat(changed.rows().get(2)).isEqualTo(gray.rows().get(2));
    }

    @Test
    void aFullTableLosesNoGroupToAnInsert() {
        assertThatThrownBy(() -> GroupEdits.insert(RandomTables.longest(Controllers.SSD1677), 0, 3))
                .hasMessageContaining("no room");
    }
}
