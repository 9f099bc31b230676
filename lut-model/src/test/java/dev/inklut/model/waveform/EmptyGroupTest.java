package dev.inklut.model.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Converter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmptyGroupTest {
    /** Group 0 drives row 0 toward white, group 1 is empty, and group 2 would cancel the drive. */
    private static Waveform withGap(Controller controller, Timing empty) {
        Waveform table = Waveform.blank(controller, Kind.ABSOLUTE);
        int rate = table.timing(0, 0).rateCode();
        Timing pulse = Timing.of(List.of(20, 0, 0, 0), 1, rate);
        return table.withTiming(1, 0, unused -> pulse)
                .withRail(1, 0, 0, Rail.VSL)
                .withTiming(1, 1, unused -> empty.withRateCode(rate))
                .withTiming(1, 2, unused -> pulse)
                .withRail(1, 2, 0, Rail.VSH1);
    }

    private static final Timing NO_FRAMES = Timing.of(List.of(0, 0, 0, 0), 1, 0);

    @ParameterizedTest
    @ValueSource(strings = {"uc8179", "uc8151", "uc8175", "uc8253", "uc8279", "il91874", "jd79653"})
    void aUcChipStopsAtAGroupWithoutFramesOrWithoutRuns(String id) {
        for (Timing empty : List.of(NO_FRAMES, Timing.of(List.of(5, 0, 0, 0), 0, 0))) {
            Waveform table = withGap(Controllers.byId(id), empty);
            assertThat(table.frames()).isEqualTo(20);
            assertThat(table.netVoltMs(1)).isLessThan(-1000);
            assertThat(Checks.of(table)).extracting(Finding::rule).contains("groups-unplayed", "net-drive");
            Waveform closed = GroupEdits.closeGaps(table);
            assertThat(closed.frames()).isEqualTo(40);
            assertThat(Checks.of(closed)).extracting(Finding::rule).doesNotContain("groups-unplayed", "net-drive");
        }
    }

    @Test
    void anSsdChipGoesOn() {
        Waveform table = withGap(Controllers.SSD1677, NO_FRAMES);
        assertThat(table.frames()).isEqualTo(40);
        assertThat(GroupEdits.stranded(table)).isEmpty();
    }

    @Test
    void anEditLeavesNoNewGapAndKeepsAnOldOne() {
        Waveform gapped = withGap(Controllers.UC8179, NO_FRAMES);
        Waveform whole = gapped.withTiming(1, 1, timing -> timing.withFrames(0, 3));
        assertThat(GroupEdits.withoutNewGaps(whole, gapped).frames()).isEqualTo(40);
        Waveform longer = gapped.withTiming(1, 0, timing -> timing.withFrames(0, 21));
        assertThat(GroupEdits.withoutNewGaps(gapped, longer)).isEqualTo(longer);
    }

    @Test
    void aConversionToAUcChipClosesTheGap() {
        Waveform from = withGap(Controllers.SSD1677, NO_FRAMES);
        Waveform moved = Converter.convert(Prediction.of(from, InkModel.UNCALIBRATED), Controllers.UC8179)
                .waveform()
                .orElseThrow();
        assertThat(GroupEdits.stranded(moved)).isEmpty();
        assertThat(moved.durationMs()).isGreaterThanOrEqualTo(from.durationMs());
    }
}
