package dev.inklut.app.editor.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.testing.Project;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiskChangeTest {
    @Test
    void readingsThatTheFileNeverHeldOutlastAChangeToIt() {
        Entry inFile = Project.sampleEntry("ssd1677", "gray4");
        Entry tuned = new Tuner(Profile.UNCALIBRATED)
                .tune(GraySet.of(List.of(inFile), InkModel.UNCALIBRATED), List.of(0.0, 0.3, 0.6, 1.0), List.of())
                .set()
                .entries()
                .get(0);
        Entry changed = inFile.withWaveform(inFile.waveform().withTiming(0, 0, timing -> timing.withFrames(0, 77)));

        Entry reloaded = DiskChange.of(List.of(tuned), List.of(inFile), List.of(changed))
                .theirs()
                .get(0);

        assertThat(reloaded.waveform()).isEqualTo(changed.waveform());
        assertThat(reloaded.tuning()).isNotNull().isEqualTo(tuned.tuning());
    }
}
