package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RowPulsesTest {
    private static final Waveform GRAY4 = Project.sample("ssd1680", "gray4");

    @Test
    void repeatsAreWrittenInBracketsAndReadBack() {
        assertThat(PulseText.of(GRAY4, 1)).isEqualTo("(B2 W2)x3 W27 B30 W3");
        assertThat(new RowPulses(GRAY4, 1).with(PulseText.parse("(B2, W2) x3 W27B30 W3")))
                .isEqualTo(GRAY4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "B17 X4|'X4' is not a pulse",
                "B|is not a pulse",
                "B1.5|is not a pulse",
                "(B2 W2|not closed",
                "B2)x3|is not a pulse",
                "((B1 W1)x999)x999|this long"
            })
    void whatIsNoPulseIsNamed(String text, String reason) {
        assertThatThrownBy(() -> PulseText.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void anEditThatFitsThePhasesChangesOneByte() {
        Waveform edited = new RowPulses(GRAY4, 1).with(PulseText.parse("(B2 W2)x3 W27 B30 G3"));
        assertThat(RowSearch.bytesChanged(Bytes.encode(GRAY4), edited)).isEqualTo(1);
    }

    @Test
    void aChipThatIsFullSaysSo() {
        assertThatThrownBy(() -> new RowPulses(GRAY4, 0)
                        .with(PulseText.parse(IntStream.rangeClosed(1, 40)
                                .mapToObj(frames -> "B" + frames + " W1")
                                .collect(Collectors.joining(" ")))))
                .hasMessageContaining("has no room left");
    }

    @Test
    void theLutEndsWhenItsLastPulseDoes() {
        Waveform fast = Project.sample("ssd1680", "fast_bw");
        Waveform one = new RowPulses(fast, 1).with(PulseText.parse("W8"));
        assertThat(one.frames()).isEqualTo(fast.frames());
        assertThat(new RowPulses(one, 2).with(PulseText.parse("B8")).frames()).isEqualTo(8);
    }

    @ParameterizedTest
    @MethodSource("controllers")
    void anyEditGivesItsPulsesAndLeavesTheOtherRows(Controller chip) {
        Random random = new Random(chip.id().hashCode());
        int done = 0;
        for (Entry sample : Document.open(Project.ROOT.resolve("samples/" + chip.id() + ".json"))
                .entries()) {
            Waveform lut = sample.waveform();
            for (int edit = 0; edit < 25; edit++) {
                int row = chip.hasTwoTables() ? random.nextInt(1, 3) : random.nextInt(Row.PIXEL_ROWS);
                int from = random.nextInt((int) lut.frames() + 10);
                int to = from + 1 + random.nextInt(30);
                Rail rail = List.of(Rail.VSS, Rail.VSH1, Rail.VSL).get(random.nextInt(3));
                Waveform edited;
                try {
                    edited = new RowPulses(lut, row).drawn(rail, from, to);
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining("no room left");
                    lut = sample.waveform();
                    continue;
                }
                Waveform stored = Bytes.decode(chip, edited.kind(), Bytes.encode(edited));
                for (int each = 0; each < Row.COUNT; each++) {
                    Plan before = PulseLayout.flattened(lut.played(each).groups());
                    Plan after = PulseLayout.flattened(stored.played(each).groups());
                    for (int frame = 0; chip.hasRow(each) && frame < Math.max(to, before.frames()) + 2; frame++) {
                        assertThat(after.railAt(frame)
                                        == (each == row && frame >= from && frame < to ? rail : before.railAt(frame)))
                                .as("%s, edit %d, row %d, frame %d", sample.name(), edit, each, frame)
                                .isTrue();
                    }
                }
                lut = edited;
                done++;
            }
        }
        assertThat(done).isGreaterThan(40);
    }

    static List<Controller> controllers() {
        return Controllers.ALL;
    }

    @ParameterizedTest
    @MethodSource("controllers")
    void pulsesOnABlankLutPlayAsTheyAreWritten(Controller chip) {
        Random random = new Random(chip.id().hashCode());
        for (int round = 0; round < 20; round++) {
            Waveform lut = Waveform.blank(chip, Kind.TRANSITION);
            Map<Integer, String> written = new HashMap<>();
            for (int row : List.of(1, 2)) {
                written.put(
                        row,
                        IntStream.range(0, 1 + random.nextInt(row == 1 ? 6 : 3))
                                .mapToObj(at -> "BW".charAt(at % 2) + "" + (3 + at))
                                .collect(Collectors.joining(" ")));
                lut = new RowPulses(lut, row).with(PulseText.parse(written.get(row)));
            }
            Waveform stored = Bytes.decode(chip, lut.kind(), Bytes.encode(lut));

            written.forEach(
                    (row, pulses) -> assertThat(PulseText.of(stored, row).replaceFirst(" G\\d+$", ""))
                            .isEqualTo(pulses));
        }
    }
}
