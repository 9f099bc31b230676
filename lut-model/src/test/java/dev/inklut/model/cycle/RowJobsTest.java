package dev.inklut.model.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.InputException;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowJobsTest {
    private static RowJobs jobs(String text) {
        return RowJobs.parse(text, row -> 1 - row / 4.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rest,white,gray,black|TRANSITION|[black, gray, white]|[[0, 2, 1], [3, 0, 1], [3, 2, 0]]",
                "black,white,gray,white:white|TRANSITION|[black, gray, white]|[[0, 2, 1], [0, 2, 3]]",
                "rest,black:white,white:black,rest|TRANSITION|[black, white]|[[0, 1], [2, 3]]",
                "rest,black:light,unused,black:dark|OVERLAY|[black, dark, light, white]|[[0, 3, 1, 0]]",
                "Rest, light,unused,dark|OVERLAY|[black, dark, light, white]|[[0, 3, 1, 0]]",
                "black:black,black:gray,black:gray,white:white|OVERLAY|[black, gray2, gray, white]|[[0, 2, 1, 3]]",
                "rest,unused,edge,stem|OVERLAY|[black, stem, edge, white]|[[0, 3, 2, 0]]",
                "white,dark,light,black|ABSOLUTE|[black, dark, light, white]|[[3, 1, 2, 0]]",
                "black,unused,unused,white|ABSOLUTE|[black, white]|[[0, 3]]",
                "rest,light:black,unused,dark:black|REVERT|[black, dark, light, white]|[[0, 0, 0, 0], [3, 3, 3, 3], [1, 1, 1, 1]]"
            })
    void fourJobsMakeACycle(String text, Kind kind, String shades, String rows) {
        RowJobs jobs = jobs(text);
        CyclePlan plan = jobs.plan("lut");
        assertThat(List.of(jobs.kind(), plan.kindOf("lut"))).containsOnly(kind);
        assertThat(jobs.shades()).hasToString(shades);
        assertThat(plan.steps().get(plan.leadStep()).rows().stream().distinct().toList())
                .hasToString(rows);
        assertThat(RowJobs.in(plan, "lut").orElseThrow().plan("lut")).isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rest,white,black|has 3",
                "rest,white,,black|is no job",
                "rest,a:b:c,white,black|is no job",
                "rest,rest,unused,unused|at least two shades",
                "rest,black:white,unused,unused|no row takes a pixel from white to black",
                "unused,black:gray,unused,unused|no row is for a pixel that stays black"
            })
    void jobsThatMakeNoCycleAreRefusedWithTheReason(String text, String reason) {
        assertThatThrownBy(() -> jobs(text)).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    @Test
    void aRowThatIsNeverPlayedGetsNoFindings() {
        Waveform lut = TestCycles.lut(Controllers.SSD1677, Kind.OVERLAY, List.of("", "B200", "W3", "W2"));
        Cycle stated = new Cycle(jobs("rest,unused,black:light,black:dark").plan("lut"), Map.of("lut", lut));
        assertThat(Checks.hasError(Checks.of(lut))).isTrue();
        assertThat(Checks.of(stated, "lut", List.of(), Ensemble.of(InkModel.UNCALIBRATED)))
                .isNotEmpty()
                .allMatch(finding ->
                        finding.severity() == Severity.INFO && finding.place().row() != 1);
        assertThat(Prediction.of(stated, "lut", InkModel.UNCALIBRATED)
                        .rows()
                        .get(1)
                        .role())
                .isEqualTo("never played");
    }
}
