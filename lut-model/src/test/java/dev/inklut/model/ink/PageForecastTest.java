package dev.inklut.model.ink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.PageHistories;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class PageForecastTest {
    private static final Ensemble INKS = Profile.UNCALIBRATED.ensemble();

    private static Cycle fast(String... rows) {
        return CycleGuess.of(TestCycles.lut(Controllers.SSD1677, Kind.TRANSITION, List.of(rows)), null);
    }

    @Test
    void aBalancedTurnThatArrivesNeverNeedsAFullRefresh() {
        PageForecast forecast = PageForecast.of(fast("", "W30", "B30", ""), INKS);
        assertThat(forecast.fullRefreshAfter()).isEmpty();
        assertThat(forecast.shades()).allMatch(shade -> shade.widestSpread() < 0.02);
    }

    @Test
    void driveThatBuildsUpSetsTheLimitWhereNoGhostDoes() {
        assertThat(PageForecast.of(fast("B10", "W30", "B30", ""), INKS).fullRefreshAfter())
                .hasValue(250_000 / 3000);
    }

    @Test
    void aGhostThatCreepsIsKeptSmallByFullRefreshes() {
        Waveform lut = Stencil.of(Controllers.SSD1677)
                .table(
                        Kind.TRANSITION,
                        List.of(
                                Plan.IDLE.then(Rail.VSL, 1),
                                Plan.IDLE.then(Rail.VSL, 100),
                                Plan.IDLE.then(Rail.VSH1, 100),
                                Plan.IDLE));
        Cycle never = CycleGuess.of(lut, null);
        int due = PageForecast.of(never, INKS).ghostAfter().orElseThrow();
        CyclePlan plan = never.plan();
        IntToDoubleFunction spread = every -> PageForecast.of(
                        new Cycle(new CyclePlan(plan.shades(), plan.steps(), every, plan.origin()), never.luts()), INKS)
                .shades()
                .get(0)
                .spread();
        assertThat(due).isBetween(3, 20);
        assertThat(spread.applyAsDouble(due)).isLessThanOrEqualTo(CycleLevels.VISIBLE_GHOST);
        assertThat(spread.applyAsDouble(due + 1)).isGreaterThan(CycleLevels.VISIBLE_GHOST);
    }

    @Test
    void onlyTheChangesThatThePicturesHaveCount() {
        Cycle cycle = TestCycles.of("two-pass.json");
        ToDoubleFunction<List<byte[]>> blackSpread =
                pictures -> PageForecast.of(cycle, INKS, PageHistories.of(pictures), 10)
                        .shades()
                        .get(0)
                        .spread();
        assertThat(blackSpread.applyAsDouble(List.of(new byte[] {0, 1, 3}, new byte[] {0, 3, 0})))
                .isZero();
        assertThat(blackSpread.applyAsDouble(List.of(new byte[] {0, 1, 3}, new byte[] {0, 0, 0})))
                .isGreaterThan(0.25);
    }
}
