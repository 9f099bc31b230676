package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.CancelledException;
import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bench leaves the panel at rest whatever goes wrong, and knows how much drive is on it. */
class BenchSafetyTest {
    private final Panel panel = Panel.of("small", Controllers.SSD1677, 32, 16, 1_000_000);
    private final VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
    private final Waveform darkening =
            Stencil.of(panel.controller()).table(Kind.OVERLAY, List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSH1, 20)));

    static Stream<Throwable> failures() {
        return Stream.of(
                new DeviceException("the link broke"),
                new IllegalStateException("a bug"),
                new InputException("bad input"),
                new OutOfMemoryError());
    }

    @ParameterizedTest
    @MethodSource("failures")
    void anyFailureWhileTheRailsAreOnLeavesThePanelAtRest(Throwable failure) {
        Progress failing = new Progress() {
            @Override
            public void finished(Refresh refresh) {
                if (refresh.what().equals("gray pass") && chip.areRailsOn()) {
                    if (failure instanceof Error error) {
                        throw error;
                    }
                    throw (RuntimeException) failure;
                }
            }
        };
        Bench bench = new Bench(panel, chip, new Bench.Options(false, 0, failing, Clock.systemUTC()));

        assertThatThrownBy(() -> bench.pass(Trials.of(panel, "overlay"))).isSameAs(failure);
        assertThat(chip.isAtRest()).isTrue();
        assertThat(bench.canRevert()).isFalse();
    }

    @Test
    void driveFromEarlierUseCountsUntilThePanelIsCleaned() {
        double carried = Bench.BUILD_UP_VOLT_MS - darkening.netVoltMs(1);
        try (Bench bench =
                new Bench(panel, chip, new Bench.Options(false, carried, Progress.NONE, Clock.systemUTC()))) {
            assertThat(bench.netVoltMs()).isEqualTo(carried);
            assertThat(bench.buildUp()).isEmpty();

            bench.play("push", darkening, pixel -> pixel % 2);
            assertThat(bench.netVoltMs()).isEqualTo(Bench.BUILD_UP_VOLT_MS);
            assertThat(bench.buildUp()).isPresent();

            bench.clean();
            bench.play("push", darkening, pixel -> pixel % 2);
            assertThat(bench.netVoltMs()).isEqualTo(darkening.netVoltMs(1));
        }
    }

    @Test
    void driveAddsUpOnEachPixelAndNotAcrossThem() {
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.play("even", darkening, pixel -> 1 - pixel % 2);
            bench.play("odd", darkening, pixel -> pixel % 2);
            assertThat(bench.netVoltMs()).isEqualTo(darkening.netVoltMs(1));

            bench.play("odd", darkening, pixel -> pixel % 2);
            assertThat(bench.netVoltMs()).isEqualTo(2 * darkening.netVoltMs(1));
        }
    }

    @Test
    void aClosedBenchSendsNothing() {
        Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT);
        bench.power(true);
        bench.close();

        assertThatThrownBy(() -> bench.power(true)).isInstanceOf(CancelledException.class);
        assertThat(bench.isCancelled()).isTrue();
        assertThat(chip.isAtRest()).isTrue();
    }
}
