package dev.inklut.model.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solution;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CycleBalanceTest {
    @TestFactory
    Stream<DynamicTest> eachChangeAndTheWorstLoopNetWhatWasWorkedOutByOtherMeans() {
        return SharedTables.read(TestCycles.FOLDER.resolve("expected.json")).stream()
                .map(expected -> DynamicTest.dynamicTest(expected.get("file").asText(), () -> {
                    Cycle cycle = TestCycles.of(expected.get("file").asText());
                    CycleBalance balance = new CycleBalance(cycle);
                    for (int from = 0; from < cycle.shades(); from++) {
                        for (int to = 0; to < cycle.shades(); to++) {
                            assertThat(balance.netVoltMs(from, to))
                                    .isCloseTo(
                                            expected.get("netVoltMs")
                                                    .get(from)
                                                    .get(to)
                                                    .asDouble(),
                                            within(0.01));
                        }
                    }
                    assertThat(Math.abs(balance.worst().perPage()))
                            .isCloseTo(expected.get("worstLoopVoltMsPerPage").asDouble(), within(0.01));
                }));
    }

    @Property(seed = "25", tries = 150)
    void theWorstLoopIsTheWorstOfAllThatThereAre(@ForAll long seed) {
        Random random = new Random(seed);
        int shades = 2 + random.nextInt(5);
        List<CycleStep> steps = Stream.of("a", "b")
                .map(name -> CycleStep.of(name, shades, (from, to) -> random.nextInt(4)))
                .toList();
        CyclePlan plan = new CyclePlan(
                IntStream.range(0, shades).mapToObj(shade -> "s" + shade).toList(), steps, 0, CycleOrigin.STATED);
        Cycle cycle = Cycle.of(
                plan,
                name -> TestCycles.lut(
                        Controllers.SSD1677,
                        Kind.TRANSITION,
                        Stream.generate(() -> "B" + (1 + random.nextInt(20)) + " W" + (1 + random.nextInt(20)))
                                .limit(4)
                                .toList()));
        CycleBalance balance = new CycleBalance(cycle);
        assertThat(Math.abs(balance.worst().perPage())).isCloseTo(worstFrom(List.of(), shades, balance), within(1e-6));
        assertThat(balance.worst().shades()).doesNotHaveDuplicates();
        assertThat(Checks.of(cycle, "b", List.of(), Ensemble.of(InkModel.UNCALIBRATED)))
                .allMatch(finding -> Checks.RULES.contains(finding.rule()));
        assertThat(Prediction.of(cycle, "a", InkModel.UNCALIBRATED).rows())
                .allMatch(row -> row.level() >= 0 && row.level() <= 1);
    }

    private static double worstFrom(List<Integer> way, int shades, CycleBalance balance) {
        double own = way.isEmpty() ? 0 : Math.abs(balance.loop(way).perPage());
        return IntStream.range(0, shades)
                .filter(shade -> !way.contains(shade))
                .mapToDouble(shade ->
                        worstFrom(Stream.concat(way.stream(), Stream.of(shade)).toList(), shades, balance))
                .reduce(own, Math::max);
    }

    @Test
    void aGrayPassWithoutARevertIsToldAsTheGrayThatStays() {
        Finding finding = netDrive("two-pass.json");
        assertThat(finding.what())
                .startsWith(
                        "the DC balance is off: a pixel that stays light gray gains 675 V·ms a page, toward white (row 2)")
                .doesNotContain("row 1");
        assertThat(finding.mend()).isEqualTo("Add 45 ms of VSH1 early in row 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-pass.json", "one-pass-redriven.json"})
    void onePassIsAWarningThatAsksForNoPulse(String file) {
        Finding finding = netDrive(file);
        assertThat(finding.severity()).isEqualTo(Severity.WARNING);
        assertThat(finding.why()).contains("250,000 V·ms");
        assertThat(finding.mend())
                .contains("cannot be balanced without a flash")
                .doesNotContain("Add");
        assertThat(finding.headline()).contains("toward black").containsPattern("but a pixel .* toward white");
        assertThat(new Solver(Profile.UNCALIBRATED, done -> {})
                        .balance(TestCycles.of(file), TestCycles.of(file).plan().lead())
                        .shortfall())
                .get()
                .asString()
                .contains("without a flash");
    }

    @Test
    void aGrayPassWithoutARevertIsBalancedByPulsesThatDoNotShow() {
        Cycle cycle = TestCycles.of("two-pass.json");
        Solution mended = new Solver(Profile.UNCALIBRATED, done -> {}).balance(cycle, "lut_gray");
        assertThat(mended.shortfall()).isEmpty();
        assertThat(new CycleBalance(cycle.with("lut_gray", mended.waveform()))
                        .worst()
                        .isBalanced())
                .isTrue();
    }

    private static Finding netDrive(String file) {
        Cycle cycle = TestCycles.of(file);
        return Checks.of(cycle, cycle.plan().lead(), List.of(), Ensemble.of(InkModel.UNCALIBRATED)).stream()
                .filter(finding -> finding.rule().equals(BalanceRule.NAME))
                .findFirst()
                .orElseThrow();
    }
}
