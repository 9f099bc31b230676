package dev.inklut.app.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowNamesTest {
    private static Analysis of(Waveform table) {
        return Analysis.among(Entry.of("lut", table), List.of(), Profile.UNCALIBRATED);
    }

    @Test
    void noTwoDrivenRowsShareAName() {
        Waveform overlay = Project.sample("ssd1677", "overlay");
        Waveform gray4 = Project.sample("ssd1677", "gray4");
        for (Waveform table :
                List.of(overlay, overlay.withRowsFrom(row -> 2), gray4, gray4.withRowsFrom(row -> row % 2))) {
            assertThat(RowNames.of(of(table)).names()).doesNotHaveDuplicates();
        }
    }

    @Test
    void aRowKeepsItsNameWhileItsGrayOvertakesAnother() {
        Waveform before = Project.sample("ssd1677", "overlay");
        Analysis after = of(before.withTiming(0, 0, timing -> timing.withFrames(1, 30)));
        RowNames names = RowNames.of(of(before));
        assertThat(RowNames.of(after)).isNotEqualTo(names);
        assertThat(after(before, after.waveform())).isEqualTo(names);
    }

    @Test
    void aRowThatStartsToDriveGetsANameAndAnotherLutItsOwn() {
        Waveform overlay = Project.sample("ssd1677", "overlay");
        Waveform gray4 = Project.sample("ssd1677", "gray4");

        assertThat(after(overlay, overlay.withRail(0, 0, 0, Rail.VSL)).of(0)).isEqualTo("not idle");
        assertThat(after(overlay, gray4).names()).containsExactly("black", "dark gray", "light gray", "white");
    }

    private static RowNames after(Waveform before, Waveform edited) {
        Entry kept = Cycles.keepingRows(Entry.of("lut", before), Entry.of("lut", edited), InkModel.UNCALIBRATED);
        return RowNames.of(Analysis.among(kept, List.of(), Profile.UNCALIBRATED));
    }
}
