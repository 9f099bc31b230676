package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.testing.UnknownInks;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

class CycleSolvingTest {
    private static final InkModel INK = InkModel.UNCALIBRATED;
    private static final List<Double> THREE = List.of(0.0, 0.5, 1.0);
    private final Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});

    private Entry onePass(Controller chip, double maxMs) {
        Solution found = solver.transition(Stencil.of(chip), THREE, maxMs);
        assertThat(found.shortfall()).isEmpty();
        assertThat(found.waveform().durationMs()).isLessThanOrEqualTo(maxMs);
        return Entry.of("text", found.waveform()).withCycle(Solver.ONE_PASS_JOBS);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.06", "1.6, 0.12"})
    void onePassIn450MsHoldsOnInksThatItWasNotGiven(double slower, double ghost) {
        Entry lut = onePass(Controllers.SSD1677, 450);
        Cycle cycle = Cycles.of(lut, List.of(lut));
        assertThat(UnknownInks.at(1 / slower)).allSatisfy(ink -> {
            CycleLevels levels = new CycleLevels(cycle, ink);
            assertThat(levels.ghost(1, false).size()).as("gray").isLessThanOrEqualTo(ghost);
            assertThat(levels.level(0)).as("black").isLessThanOrEqualTo(0.08);
            assertThat(levels.level(2)).as("white").isGreaterThanOrEqualTo(0.92);
        });
        assertThat(new CycleBalance(cycle).loop(List.of(0, 2)).netVoltMs()).isCloseTo(0, within(75.0));
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void everyChipGetsOneThatIsKnownByItsPulsesAlone(Controller chip) {
        Waveform lut = onePass(chip, 1200).waveform();
        assertThat(JobGuess.of(lut.withKind(KindGuess.of("", lut))).text()).isEqualTo("rest,white,gray,black");
        assertThat(Prediction.of(lut, INK).level(2)).isCloseTo(0.5, within(0.1));
        assertThat(GroupEdits.stranded(lut)).isEmpty();
        assertThat(Checks.hasError(Checks.of(lut))).isFalse();
    }

    @ParameterizedTest
    @FieldSource("dev.inklut.model.testing.UnknownInks#SPEEDS")
    void fourCorrectionsBringAOnePassGrayNear(double speed) {
        for (List<Entry> start :
                List.of(List.of(onePass(Controllers.SSD1677, 450)), TestCycles.entries("one-pass.json"))) {
            for (Ink glass : UnknownInks.at(speed)) {
                GraySet set = GraySet.of(start, INK);
                for (int round = 0; round < 4; round++) {
                    CycleLevels seen = new CycleLevels(set.cycle(), glass);
                    set = new Tuner(Profile.UNCALIBRATED)
                            .tune(
                                    set,
                                    THREE,
                                    Stream.of(0, 1, 2).map(seen::level).toList())
                            .set();
                }
                assertThat(new CycleLevels(set.cycle(), glass).level(1))
                        .as("%s on %s", start.get(0).name(), glass)
                        .isCloseTo(0.5, within(0.04));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two-pass.json|0 0.18 0.36 1",
                "two-pass-revert.json|0 0.18 0.36 1",
                "one-pass.json|0 0.6 1",
                "one-pass-redriven.json|0 0.3 1"
            })
    void tuningAndSolvingAnewKeepTheFirmwaresRows(String file, String wanted) {
        List<Double> levels = Figures.parseAll(wanted);
        Cycle before = TestCycles.of(file);
        List<Entry> entries = TestCycles.entries(file).stream()
                .sorted(Comparator.comparing(entry -> entry.cycle() == null))
                .toList();
        Cycle tuned = new Tuner(Profile.UNCALIBRATED)
                .tune(GraySet.of(entries, INK), levels, List.of())
                .set()
                .cycle();
        Cycle solved = new CycleDropIn(solver, before).solve(levels, 1200).cycle();
        for (Cycle after : List.of(tuned, solved)) {
            assertThat(after.plan()).isEqualTo(before.plan());
            for (int shade = 0; shade < levels.size(); shade++) {
                assertThat(new CycleLevels(after, INK).level(shade)).isCloseTo(levels.get(shade), within(0.035));
            }
            if (before.plan().reverts() > 0) {
                assertThat(new CycleBalance(after).worst().perPage()).isCloseTo(0, within(75.0));
                assertThat(after.lut("lut_fast")).isEqualTo(before.lut("lut_fast"));
            }
        }
    }
}
