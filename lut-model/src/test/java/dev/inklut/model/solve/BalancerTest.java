package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalancerTest {
    private static final InkModel INK = InkModel.UNCALIBRATED;
    private static final Stencil STENCIL = Stencil.of(Controllers.SSD1677);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void oneUnbalancedRowIsMendedAndKeepsItsLevel(int row) {
        Plan black = Plan.IDLE.then(Rail.VSL, 100).then(Rail.VSH1, 100);
        List<Plan> plans = new ArrayList<>(Collections.nCopies(Row.PIXEL_ROWS, black));
        plans.set(row, Plan.IDLE.then(Rail.VSH1, 100).then(Rail.VSL, 140));

        Solution solution = balancer(STENCIL.table(Kind.ABSOLUTE, plans), null).balance();

        assertThat(solution.shortfall()).isEmpty();
        assertThat(IntStream.range(0, Row.PIXEL_ROWS)
                        .mapToDouble(solution.waveform()::netVoltMs)
                        .toArray())
                .containsOnly(0);
        assertThat(Prediction.of(solution.waveform(), INK).level(row)).isGreaterThan(0.95);
    }

    @Test
    void aRowThatCannotBeBalancedIsNotCalledBalancedBecauseTheOthersAre() {
        // Every phase is in use, and each of row 3's is needed for its gray.
        Waveform full = Waveform.blank(Controllers.SSD1677, Kind.ABSOLUTE).withAssumedSettings();
        for (int group = 0; group < Controllers.SSD1677.groups(); group++) {
            full = full.withTiming(0, group, timing -> Timing.of(List.of(1, 0, 0, 0), 1, 2));
        }
        full = full.withTiming(0, 0, timing -> timing.withFrames(0, 5)).withRail(3, 0, 0, Rail.VSL);

        assertThat(balancer(full, null).balance().shortfall()).get().asString().contains("still unbalanced");
    }

    @Test
    void aRevertIsBalancedAgainstItsOverlay() {
        Waveform overlay = Project.sample("ssd1677", "overlay");
        Waveform weak = STENCIL.table(
                Kind.REVERT,
                List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSH1, 100), Plan.IDLE, Plan.IDLE.then(Rail.VSH1, 100)));

        Waveform revert = balancer(weak, overlay).balance().waveform();

        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            assertThat(revert.netVoltMs(row) + overlay.netVoltMs(Controllers.SSD1677.revertRow(row)))
                    .isCloseTo(0, within(STENCIL.frameVoltMs()));
        }
    }

    @Test
    void aTransitionsRowsOneAndTwoAreMadeToCancel() {
        Waveform uneven = STENCIL.table(
                Kind.TRANSITION,
                List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSL, 130), Plan.IDLE.then(Rail.VSH1, 100), Plan.IDLE));

        Solution solution = balancer(uneven, null).balance();

        assertThat(solution.shortfall()).isEmpty();
        assertThat(solution.waveform().netVoltMs(1))
                .isNegative()
                .isEqualTo(-solution.waveform().netVoltMs(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void withNoBlankGroupAPhaseThatDoesNotDecideTheLevelChangesItsRail(int row) {
        Waveform full = Waveform.blank(Controllers.SSD1677, Kind.ABSOLUTE).withAssumedSettings();
        for (int group = 0; group < Controllers.SSD1677.groups(); group++) {
            full = full.withTiming(0, group, timing -> Timing.of(List.of(1, 1, 1, 1), 1, 2));
        }
        full = full.withTiming(0, 0, timing -> timing.withFrames(0, 50))
                .withTiming(0, 9, timing -> timing.withFrames(3, 50))
                .withRail(row, 9, 3, Rail.VSL);

        Solution solution = balancer(full, null).balance();

        assertThat(solution.shortfall()).isEmpty();
        assertThat(solution.waveform().netVoltMs(row)).isCloseTo(0, within(300.0));
        assertThat(solution.waveform().rail(row, 9, 3)).isEqualTo(Rail.VSL);
    }

    private static Balancer balancer(Waveform waveform, Waveform overlay) {
        return new Balancer(CycleGuess.of(waveform, overlay), CycleGuess.LUT, INK);
    }
}
