package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PassesTest {
    private static final List<Double> SIXTEEN =
            IntStream.range(0, 16).mapToObj(step -> step / 15.0).toList();
    private static final Solver SOLVER = new Solver(Profile.UNCALIBRATED, done -> {});
    private static final PassSolution SOLVED = SOLVER.passes(Stencil.of(Controllers.SSD1677), SIXTEEN, 2000);

    @Test
    void sixteenEvenGraysTakeUnderTwoSecondsFromAnyStartAndAreBalanced() {
        assertThat(SOLVED.shortfall()).isEmpty();
        assertThat(SOLVED.passes().durationMs()).isLessThanOrEqualTo(2000);
        assertReaches(SOLVED.passes(), SIXTEEN);
        assertThat(Checks.ofPass(SOLVED.passes(), 0, InkModel.UNCALIBRATED)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void withAProfileEveryChipReachesMoreGraysThanItHasRows(Controller chip) {
        List<Double> levels = List.of(1.0, 0.8, 0.6, 0.4, 0.2, 0.0);
        PassSolution found = SOLVER.on(Project.CALIBRATED).passes(Stencil.of(chip), levels, Solver.NO_LIMIT_MS);
        assertThat(found.shortfall()).isEmpty();
        assertReaches(found.passes(), levels);
    }

    @Test
    void aLimitThatIsTooShortIsNamed() {
        assertThat(SOLVER.passes(Stencil.of(Controllers.SSD1677), SIXTEEN.subList(0, 6), 200)
                        .shortfall()
                        .orElseThrow())
                .contains("200 ms");
    }

    @Test
    void aPassThatIsEditedOutOfBalanceIsFoundOverThemAll() {
        Passes leaning = SOLVED.passes()
                .map(table -> table.withRegister(
                        Setting.VSL,
                        table.controller()
                                .register(Setting.VSL)
                                .orElseThrow()
                                .scale()
                                .nearest(-9)));
        assertThat(Checks.ofPass(leaning, 0, InkModel.UNCALIBRATED))
                .anyMatch(finding ->
                        finding.rule().equals("net-drive") && finding.what().contains("over all passes"));
    }

    private static void assertReaches(Passes passes, List<Double> levels) {
        for (int level = 0; level < levels.size(); level++) {
            assertThat(passes.netVoltMs(level))
                    .isCloseTo(0, within(15_000 / passes.tables().get(0).hz(0)));
            for (double start : List.of(0.0, 0.5, 1.0)) {
                assertThat(passes.end(InkModel.UNCALIBRATED, level, start)).isCloseTo(levels.get(level), within(0.02));
            }
        }
    }
}
