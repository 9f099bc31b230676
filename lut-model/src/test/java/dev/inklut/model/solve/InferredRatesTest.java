package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InferredRatesTest {
    private static final int FIFTY_HZ = 2;
    private final Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});

    @Test
    void balancingAddsNoRateThatNobodyHasConfirmed() {
        Plan dark = Plan.IDLE.then(Rail.VSH1, 40);
        Plan light = Plan.IDLE.then(Rail.VSL, 40);
        Waveform lopsided = Stencil.at(Waveform.blank(Controllers.SSD1680, Kind.ABSOLUTE), FIFTY_HZ)
                .table(Kind.ABSOLUTE, List.of(dark, light, dark, light));
        Waveform balanced = solver.balance(lopsided, null).waveform();
        assertThat(balanced.netVoltMs(0)).isCloseTo(0, within(300.0));
        assertThat(RateCodes.played(balanced)).containsExactly(FIFTY_HZ);
    }

    @Test
    void graysThatConfirmedRatesReachGetNoOthers() {
        Solution found = solver.absolute(Stencil.of(Controllers.SSD1677), List.of(0.0, 0.33, 0.67, 1.0), 1500);
        assertThat(RateCodes.played(found.waveform())).containsExactly(8);
        assertThat(found.concessions()).isEmpty();
    }

    @Test
    void anInferredRateIsUsedAndNamedWhenNothingElseReachesTheLevels() {
        List<Double> sixteen =
                IntStream.range(0, 16).mapToObj(step -> step / 15.0).toList();
        PassSolution found = solver.passes(
                Stencil.of(Controllers.SSD1680).withoutGuessedRail(Waveform.blank(Controllers.SSD1680, Kind.ABSOLUTE)),
                sixteen,
                2500);
        assertThat(found.concessions()).anyMatch(note -> note.contains("175 Hz") && note.contains("inferred"));
    }

    @Test
    void aMeasuredRateNeedsNoNote() {
        Stencil probed = Stencil.of(Controllers.SSD1680).with(blank -> blank.withMeasured(Map.of(7, 1.02)));
        Solution found = solver.absolute(probed, List.of(0.0, 0.33, 0.67, 1.0), 1500);
        assertThat(RateCodes.played(found.waveform())).containsExactly(7);
        assertThat(found.concessions()).noneMatch(note -> note.contains("inferred"));
    }

    @Test
    void theTutorialsEditKeepsToTheRatesOfItsLuts() {
        GraySet before = tutorial();
        Tuned tuned = new Tuner(Profile.UNCALIBRATED).tune(before, List.of(0.25, 0.5, 0.75), List.of());
        for (int lut = 0; lut < 2; lut++) {
            assertThat(RateCodes.trusted(before.entries().get(lut).waveform()))
                    .containsAll(RateCodes.played(tuned.set().entries().get(lut).waveform()));
        }
        assertThat(Checks.of(tuned.set().table()))
                .anyMatch(finding ->
                        finding.rule().equals("grays-cross") && finding.what().contains(" on a faster ink: "));
    }

    private static GraySet tutorial() {
        List<Entry> all =
                Document.open(Project.ROOT.resolve("samples/firmware.cpp")).entries();
        return GraySet.of(
                List.of(Entry.find(all, "lut_grayscale"), Entry.find(all, "lut_grayscale_revert")),
                InkModel.UNCALIBRATED);
    }
}
