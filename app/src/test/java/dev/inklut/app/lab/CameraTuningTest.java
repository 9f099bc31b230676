package dev.inklut.app.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.app.storage.TrialLog;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.trial.Progress;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.UnknownInks;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole loop on inks that the tuner is not told about, through the simulated webcam. */
class CameraTuningTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ssd1677,gray4,0.7,0",
        "ssd1677,gray4,1.3,2",
        "ssd1677,overlay,1.0,3",
        "ssd1683,gray4,1.6,4",
        "uc8179,gray4,1.0,5",
        "ssd1680,gray4,0.7,1"
    })
    void fourGraysAreWithinTheToleranceAfterFourRounds(String chip, String lut, double speed, int kind) {
        Ink ink = UnknownInks.at(speed).get(kind);
        List<Entry> entries =
                Document.open(Project.ROOT.resolve("samples/" + chip + ".json")).entries();
        TuningRound first =
                new TuningRound(Analysis.among(Entry.find(entries, lut), entries, Profile.UNCALIBRATED), false);
        Panel panel = Panels.of(first.set.table().controller());
        List<Double> misses = new ArrayList<>();
        try (PanelConnection connection = new PanelConnection(
                new PanelConnection.Target(panel, Link.VIRTUAL, false),
                ink,
                Progress.NONE,
                bus -> bus,
                Assertions::fail)) {
            CameraLab lab = new CameraLab(
                    connection,
                    CameraLab.VIRTUAL,
                    new LabNotebook(new TrialLog(folder, 10, TrialLog.MOST_BYTES), note -> {}));
            GraySet tuned = CameraTuning.run(
                            lab,
                            first,
                            "",
                            List.of(),
                            4,
                            (look, recorded, reading, levels) ->
                                    misses.add(recorded.tuning().orElseThrow().worstMiss(levels)))
                    .set();
            double truly = tuned.tuning()
                    .orElseThrow()
                    .worstMiss(tuned.grays().stream()
                            .map(gray -> tuned.path(gray, InkModel.UNCALIBRATED).level(ink))
                            .toList());
            System.out.println(chip + " " + lut + " at speed " + speed + ": seen "
                    + misses.stream().map(Figures::level).toList() + ", truly " + Figures.number(truly, 3));
            assertThat(misses.get(0)).isGreaterThan(0.05);
            assertThat(truly).isLessThanOrEqualTo(Tuner.TOLERANCE);
        }
    }
}
