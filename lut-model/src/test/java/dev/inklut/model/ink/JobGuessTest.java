package dev.inklut.model.ink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Severity;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.RowJob;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobGuessTest {
    /** To white, to gray, to black and the fourth row, as four readers are documented to have them. */
    @ParameterizedTest
    @CsvSource({"W24,W6 B4,B17,W2", "W16,W8 B4 G4 W2,B12,''", "W18,W9 B12 W3,B18,''", "W20,W5 B8 W3,B15,''"})
    void aOnePassLutIsKnownInAnyOrderOfItsRows(String white, String gray, String black, String spare) {
        List<String> pulses = List.of(white, gray, black, spare);
        for (int code = 0; code < 256; code++) {
            List<Integer> order = List.of(code >> 6, (code >> 4) & 3, (code >> 2) & 3, code & 3);
            for (Controller chip : Set.copyOf(order).size() == 4
                    ? List.of(Controllers.SSD1677, Controllers.UC8179)
                    : List.<Controller>of()) {
                Waveform lut = TestCycles.lut(
                        chip, Kind.TRANSITION, order.stream().map(pulses::get).toList());
                assertThat(KindGuess.of("lut_text_aa", lut)).as("%s", order).isEqualTo(Kind.TRANSITION);
                List<RowJob> jobs = JobGuess.of(lut).rows();
                assertThat(Stream.of(0, 1, 2)
                                .map(job -> jobs.get(order.indexOf(job)).text()))
                        .containsExactly("white", "gray", "black");
                assertThat(Checks.hasError(Checks.of(lut))).isFalse();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|W3|''|W2|OVERLAY|rest,black:light,unused,black:dark",
                "''|B1|W3|W2|OVERLAY|rest,white:light,black:mid,black:dark",
                "''|''|B2|W2|OVERLAY|rest,unused,white:light,black:dark",
                "''|W2|W2|W1|OVERLAY|black:black,black:gray,black:gray2,white:white",
                "B1|W2|W2|W1|OVERLAY|black:black,black:gray,black:gray2,white:white",
                "W4 B8|W15|B15|''|TRANSITION|black:black,black:white,white:black,white:white"
            })
    void theJobsFollowThePulses(String row0, String row1, String row2, String row3, Kind kind, String jobs) {
        Waveform lut = TestCycles.lut(Controllers.UC8179, kind, List.of(row0, row1, row2, row3));
        assertThat(KindGuess.of("table", lut)).isEqualTo(kind);
        assertThat(JobGuess.of(lut).text()).isEqualTo(jobs);
    }

    @Test
    void aRowThatOnlyLightensIsPredictedFromBlackAndTheEvidenceSaysSo() {
        Waveform lut = TestCycles.lut(Controllers.UC8179, Kind.OVERLAY, List.of("", "W4", "", "W2"));
        assertThat(Prediction.of(lut, InkModel.UNCALIBRATED).level(1)).isBetween(0.5, 0.9);
        assertThat(Checks.of(lut)).noneMatch(finding -> finding.severity() != Severity.INFO);
        assertThat(CycleGuess.evidence(CycleGuess.of(lut, null)))
                .contains("assumed", "rows 1 and 3 can lighten black", "--save-cycle");
    }

    @Test
    void aFastRefreshThatIsNamedForItDrawsThePageUnderAGrayPass() {
        Waveform page = TestCycles.lut(Controllers.UC8179, Kind.ABSOLUTE, List.of("B2", "W6", "B6", "W2"));
        Entry before = Entry.of("lut_aa_pre_bw", page.withKind(KindGuess.of("lut_aa_pre_bw", page)));
        Entry gray =
                Entry.of("lut_gray", TestCycles.lut(Controllers.UC8179, Kind.OVERLAY, List.of("", "W3", "", "W2")));
        Cycle cycle = Cycles.of(gray, List.of(before, gray));
        assertThat(cycle.plan().luts()).containsExactly("lut_aa_pre_bw", "lut_gray");
        assertThat(Prediction.of(cycle, "lut_gray", InkModel.UNCALIBRATED).level(3))
                .isGreaterThan(
                        Prediction.of(gray.waveform(), InkModel.UNCALIBRATED).level(3) + 0.005);
    }
}
