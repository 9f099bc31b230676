package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.UnknownInks;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.LastFrame;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables that are solved with no profile, played on inks of three kinds that the solver was not given. */
class UnknownGlassTest {
    private static final List<Double> FOUR = List.of(0.0, 0.33, 0.67, 1.0);
    private static final List<Double> SIXTEEN =
            IntStream.range(0, 16).mapToObj(step -> step / 15.0).toList();
    private final Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void fourGraysStayApartAndLeaveNoGhost(Controller chip) {
        Solution found = solver.absolute(Stencil.of(chip), FOUR, 1500);

        assertThat(found.shortfall()).isEmpty();
        assertHolds(new Passes(List.of(found.waveform()), List.of(List.of(0, 1, 2, 3))), FOUR, 1500, 0.04);
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void sixteenGraysKeepTheirOrder(Controller chip) {
        PassSolution found = solver.passes(Stencil.of(chip), SIXTEEN, 2500);

        assertThat(found.shortfall()).isEmpty();
        assertHolds(found.passes(), SIXTEEN, 2500, chip.hasGroupRates() ? 0 : -1e-4);
    }

    @Test
    void tooLittleTimeStillGivesOrderedGraysAndSaysWhatWasGivenUp() {
        Solution four = solver.absolute(Stencil.of(Controllers.SSD1677), FOUR, 300);
        PassSolution sixteen = solver.passes(Stencil.of(Controllers.SSD1677), SIXTEEN, 700);

        assertThat(List.of(four.shortfall(), sixteen.shortfall())).allMatch(Optional::isEmpty);
        assertThat(four.waveform().durationMs()).isLessThanOrEqualTo(300);
        assertThat(sixteen.passes().durationMs()).isLessThanOrEqualTo(700);
        assertThat(four.concessions().get(0)).contains("time limit of 300 ms", "ghosting");
        assertThat(sixteen.concessions().get(0)).contains("time limit of 700 ms");
        assertThat(sixteen.passes().levels(InkModel.UNCALIBRATED)).isSorted();
        assertThat(solver.absolute(Stencil.of(Controllers.SSD1677), FOUR, 1500).concessions())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void aPageTurnAndARevertReachBlackAndWhiteOnSlowInk(Controller chip) {
        Waveform turn = solver.transition(Stencil.of(chip), List.of(), Solver.NO_LIMIT_MS)
                .waveform();
        PairSolution pair = solver.overlayAndRevert(Stencil.of(chip), List.of(0.3, 0.6, 0.8), Solver.NO_LIMIT_MS);
        Waveform overlay = pair.overlay().waveform();
        Prediction back = Prediction.of(pair.revert().waveform(), overlay, InkModel.UNCALIBRATED);

        assertThat(List.of(turn, overlay, back.waveform())).allMatch(LastFrame::isOnGround);
        for (double speed : UnknownInks.SPEEDS) {
            for (Ink ink : UnknownInks.at(speed)) {
                assertThat(ink.response(Drive.acrossInk(turn, 1)).applyAsDouble(0))
                        .isGreaterThan(0.92);
                assertThat(ink.response(Drive.acrossInk(turn, 2)).applyAsDouble(1))
                        .isLessThan(0.08);
                assertThat(ink.response(Drive.acrossInk(overlay, 2)).applyAsDouble(0))
                        .isGreaterThan(ink.response(Drive.acrossInk(overlay, 3)).applyAsDouble(0) + 0.04);
                for (int row = 1; row < 4; row++) {
                    assertThat(back.path(chip.revertRow(row), overlay).level(ink))
                            .isCloseTo(Prediction.overlayBase(row), within(0.08));
                }
            }
        }
    }

    @Test
    void theLimitOfAnOverlayCountsItsRevert() {
        Waveform overlay = SharedTables.byId("x4-grayscale").waveform();
        PairSolution pair = new DropIn(solver, overlay).solveWithRevert(List.of(), null, 200);

        assertThat(pair.durationMs()).isLessThanOrEqualTo(200);
        assertThat(pair.revert().shortfall()).isEmpty();
        for (int row = 1; row < 4; row++) {
            assertThat(pair.overlay().waveform().netVoltMs(row)
                            + pair.revert()
                                    .waveform()
                                    .netVoltMs(overlay.controller().revertRow(row)))
                    .isCloseTo(0, within(75.0));
        }
    }

    private static void assertHolds(Passes passes, List<Double> targets, double maxMs, double leastGap) {
        assertThat(passes.durationMs()).isLessThanOrEqualTo(maxMs);
        assertThat(passes.tables()).allMatch(LastFrame::isOnGround);
        double gap = 1;
        double ghost = 0;
        double miss = 0;
        for (double speed : UnknownInks.SPEEDS) {
            for (Passes.Ends ends : passes.ends(UnknownInks.at(speed))) {
                for (int level = 0; level < targets.size(); level++) {
                    ghost = Math.max(ghost, ends.ghost(level));
                    miss = Math.max(miss, speed == 1 ? Math.abs(ends.level(level) - targets.get(level)) : 0);
                    for (List<Double> levels : List.of(ends.fromBlack(), ends.fromWhite())) {
                        gap = Math.min(gap, level == 0 ? 1 : levels.get(level) - levels.get(level - 1));
                    }
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %s: gap %.4f, ghost %.3f, miss %.3f%n",
                passes.tables().get(0).controller(),
                passes.describe(),
                gap,
                ghost,
                miss);
        assertThat(gap).isGreaterThanOrEqualTo(leastGap);
        assertThat(ghost).isLessThanOrEqualTo(0.08);
        // Where all groups run at one rate, many grays need coarse steps or long trims on the weak rail.
        assertThat(miss)
                .isLessThanOrEqualTo(
                        targets.size() == 4
                                        || passes.tables().get(0).controller().hasGroupRates()
                                ? 0.25
                                : 0.4);
        assertThat(IntStream.range(0, targets.size()).mapToObj(passes::netVoltMs))
                .allSatisfy(net -> assertThat(net)
                        .isCloseTo(0, within(15_000 / passes.tables().get(0).hz(0))));
    }
}
