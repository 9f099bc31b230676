package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PageTurns;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class PageTurnTest {
    private final Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});

    @Test
    void onTheSsd1677ThreeHundredMillisecondsReachBlackAndWhite() {
        Waveform turn = solver.transition(Stencil.of(Controllers.SSD1677), List.of(), 300)
                .waveform();
        Prediction prediction = Prediction.of(turn, InkModel.UNCALIBRATED);
        assertThat(turn.durationMs()).isLessThanOrEqualTo(300);
        assertThat(prediction.level(1)).isGreaterThanOrEqualTo(0.95);
        assertThat(prediction.level(2)).isLessThanOrEqualTo(0.05);
    }

    @ParameterizedTest
    @FieldSource("dev.inklut.model.layout.Controllers#ALL")
    void onEveryChipItNeverFlashesAndItsRowsCancel(Controller chip) {
        Solution found = solver.transition(Stencil.of(chip), List.of(), 500);
        Waveform turn = found.waveform();
        assertThat(found.shortfall()).isEmpty();
        assertThat(turn.durationMs()).isLessThanOrEqualTo(500);
        assertThat(List.of(0, 3)).allMatch(row -> turn.rows().get(row).isIdle());
        assertThat(turn.rows().get(1).uses(Rail.VSH1) || turn.rows().get(2).uses(Rail.VSL))
                .isFalse();
        assertThat(turn.netVoltMs(1) + turn.netVoltMs(2)).isCloseTo(0, within(15_000 / turn.hz(0)));
    }

    @Test
    void aHastyTurnGhostsMoreAndNeedsAFullRefreshSooner() {
        PageTurns hasty = turns(solver.transition(Stencil.of(Controllers.SSD1677), List.of(), 120)
                .waveform());
        PageTurns slow = turns(solver.transition(Stencil.of(Controllers.SSD1677), List.of(), 300)
                .waveform());
        assertThat(hasty.ghosting()).isGreaterThan(0.1);
        assertThat(slow.ghosting()).isLessThan(0.03);
        assertThat(hasty.cleanTurns()).isLessThan(slow.cleanTurns());
    }

    @Test
    void driveThatDoesNotCancelLimitsTheTurns() {
        Waveform turn = solver.transition(Stencil.of(Controllers.SSD1677), List.of(), 300)
                .waveform();
        Waveform leaning =
                turn.withTiming(0, 0, timing -> timing.withFrames(1, 10)).withRail(0, 0, 1, Rail.VSH1);
        assertThat(turns(leaning).cleanTurns()).isBetween(20, 26);
        assertThat(turns(leaning).describe().get(1)).startsWith("Run a full refresh every 2");
    }

    private static PageTurns turns(Waveform turn) {
        return PageTurns.of(Prediction.of(turn, InkModel.UNCALIBRATED), 20_000);
    }
}
