package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final List<Double> EVEN = List.of(0.0, 0.33, 0.67, 1.0);

    private final Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});

    @ParameterizedTest
    @ValueSource(strings = {"ssd1677", "ssd1680", "uc8179"})
    void fourEvenGraysFitIn600MsBalancedAndFromAnyImage(String id) {
        Stencil stencil = Stencil.of(Controllers.byId(id));
        Solution solution = solver.absolute(stencil, EVEN, 600);
        assertThat(solution.shortfall()).isEmpty();
        assertThat(solution.waveform().durationMs()).isLessThanOrEqualTo(600);
        assertReaches(solution.waveform(), EVEN);
        assertThat(Checks.of(solution.waveform())).allMatch(finding -> finding.severity() == Severity.INFO);
        assertThat(solver.absolute(stencil, EVEN, 600)).isEqualTo(solution);
    }

    @Property(seed = "600", tries = 12)
    void anyLevelsAreReachedGivenTime(@ForAll long seed) {
        List<Double> levels = new Random(seed).doubles(4).boxed().toList();
        assertReaches(
                solver.absolute(Stencil.of(Controllers.ALL.get(Math.floorMod(seed, 3))), levels, 1500)
                        .waveform(),
                levels);
    }

    @Test
    void aLimitThatCannotBeMetIsNamedWithWhatWouldDo() {
        Solution solution = solver.absolute(Stencil.of(Controllers.SSD1677), EVEN, 100);
        assertThat(solution.shortfall().orElseThrow()).contains("time limit of 100 ms", "is off by");
        assertThat(solution.waveform().durationMs()).isBetween(50.0, 100.0);
        Solver calibrated = solver.on(Project.CALIBRATED);
        assertThat(calibrated
                        .absolute(Stencil.of(Controllers.SSD1677), EVEN, 200)
                        .shortfall()
                        .orElseThrow())
                .contains("time limit of 200 ms", "these levels need 4");
        assertThatThrownBy(() -> solver.absolute(Stencil.of(Controllers.SSD1677), List.of(0.0, 1.5), 200))
                .hasMessageContaining("from 0 to 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssd1677", "ssd1680", "uc8179"})
    void anOverlayAndItsRevertCancelAndReturn(String id) {
        Waveform overlay = solver.overlay(Stencil.of(Controllers.byId(id)), List.of(0.0, 0.3, 0.6, 0.8, 1.0), 200)
                .waveform();
        assertThat(IntStream.of(3, 2, 1)
                        .mapToDouble(Prediction.of(overlay, InkModel.UNCALIBRATED)::level)
                        .toArray())
                .containsExactly(new double[] {0.3, 0.6, 0.8}, within(0.03));
        assertReverts(overlay);
    }

    @Test
    void theX4OverlayGetsARevert() {
        assertReverts(SharedTables.byId("x4-grayscale").waveform());
    }

    @TestFactory
    Stream<DynamicTest> balancingMendsRealTablesAndKeepsTheirGrays() {
        return SharedTables.tests(
                table -> table.waveform().kind() == Kind.ABSOLUTE || table.id().equals("ed037tc1-full"), table -> {
                    Waveform balanced = solver.balance(table.waveform(), null).waveform();
                    assertThat(Checks.of(balanced))
                            .noneMatch(finding ->
                                    finding.rule().equals("net-drive") || finding.severity() == Severity.ERROR);
                    assertThat(levels(balanced)).containsExactly(levels(table.waveform()), within(0.02));
                });
    }

    @ParameterizedTest
    @CsvSource({"ssd1677,gray4", "ssd1680,gray4", "uc8179,gray4", "ssd1677,overlay"})
    void oneRowIsSolvedAndTheOthersStay(String id, String name) {
        Waveform before = Project.sample(id, name);
        Waveform after =
                solver.row(Prediction.of(before, InkModel.UNCALIBRATED), 2, 0.8).waveform();
        assertThat(levels(after)[2]).isCloseTo(0.8, within(0.03));
        IntStream.of(0, 1, 3)
                .forEach(row -> assertThat(levels(after)[row]).isCloseTo(levels(before)[row], within(1e-9)));
    }

    private void assertReverts(Waveform overlay) {
        Waveform revert = solver.revertOf(overlay, 1000).waveform();
        for (int row = 1; row < 4; row++) {
            int other = overlay.controller().equals(Controllers.SSD1677) && row < 3 ? 3 - row : row;
            assertThat(Prediction.of(revert, overlay, InkModel.UNCALIBRATED).level(other))
                    .isCloseTo(row == 1 ? 1 : 0, within(0.03));
            assertThat(overlay.netVoltMs(row) + revert.netVoltMs(other))
                    .isCloseTo(0, within(15_000 / revert.hz(0) / 2));
        }
    }

    private static double[] levels(Waveform waveform) {
        return IntStream.range(0, 4)
                .mapToDouble(Prediction.of(waveform, InkModel.UNCALIBRATED)::level)
                .toArray();
    }

    private static void assertReaches(Waveform waveform, List<Double> levels) {
        for (int row = 0; row < 4; row++) {
            assertThat(waveform.netVoltMs(row)).isCloseTo(0, within(15_000 / waveform.hz(0)));
            for (double start : List.of(0.0, 0.5, 1.0)) {
                assertThat(InkModel.UNCALIBRATED
                                .response(Drive.acrossInk(waveform, row))
                                .applyAsDouble(start))
                        .isCloseTo(levels.get(row), within(0.03));
            }
        }
    }
}
