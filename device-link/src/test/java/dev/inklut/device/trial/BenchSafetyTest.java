package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.CancelledException;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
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

    @Test
    void driveTheOtherWayCancelsAndOneRowAloneCounts() {
        Waveform lightening =
                Stencil.of(panel.controller()).table(Kind.OVERLAY, List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSL, 5)));
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.play("down", darkening, pixel -> 1);
            bench.play("up", lightening, pixel -> 1);
            assertThat(bench.netVoltMs()).isEqualTo(darkening.netVoltMs(1) + lightening.netVoltMs(1));
        }
    }

    @Test
    void aTransitionThatIsRunBackLeavesNoDrive() {
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(Trials.of(panel, "fast_bw"));
            assertThat(bench.netVoltMs()).isPositive();
            bench.revert();
            assertThat(bench.netVoltMs()).isZero();
        }
    }

    @Test
    void passesEndWithTheRailsOff() {
        Passes passes = new Solver(Profile.UNCALIBRATED, done -> {})
                .passes(Stencil.of(panel.controller()), List.of(0.0, 0.25, 0.5, 0.75, 1.0), Solver.NO_LIMIT_MS)
                .passes();
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            assertThat(bench.pass(Trial.of(passes, TestPattern.LEVELS, InkModel.UNCALIBRATED, false))
                            .doubt())
                    .isEmpty();
            assertThat(chip.areRailsOn()).isFalse();
        }
    }

    @Test
    void aProbeEndsWithTheRailsOff() {
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.probe();
            assertThat(chip.areRailsOn()).isFalse();
        }
    }

    @Test
    void anOverlayIsJudgedWithItsRevertWhicheverOfThemIsTried() {
        Stencil stencil = Stencil.of(panel.controller());
        int frames = (int) (1500 / stencil.frameMs());
        Waveform overlay =
                stencil.table(Kind.OVERLAY, List.of(Plan.IDLE, Plan.IDLE, Plan.IDLE, Plan.IDLE.then(Rail.VSL, frames)));
        Waveform revert =
                stencil.table(Kind.REVERT, List.of(Plan.IDLE, Plan.IDLE, Plan.IDLE, Plan.IDLE.then(Rail.VSH1, frames)));

        Trial.of(overlay, revert).vet(panel);
        Trial.of(revert, overlay).vet(panel);
        assertThatThrownBy(() -> Trial.of(overlay, null).vet(panel))
                .isInstanceOf(UnsafeTableException.class)
                .hasMessageContaining("the LUT has an error");
        assertThatThrownBy(() -> Trial.of(revert, null).vet(panel)).hasMessageContaining("the revert has an error");
    }

    /** 0x30 sets the rate on a UC chip, and programs the OTP of an SSD chip. */
    @Test
    void aCommandThatBurnsTheOtherFamilysOtpWaitsUntilBusyHasShownTheFamily() {
        Panel uc =
                new Panel("uc", Controllers.UC8179, 32, 16, 0, false, List.of("30 06"), Pins.WAVESHARE_HAT, 1_000_000);
        List<String> sent = new ArrayList<>();
        Bus neverBusy = new ForwardingBus(new TracingBus(VirtualPanel.of(uc, InkModel.UNCALIBRATED), sent::add)) {
            @Override
            public OptionalDouble awaitIdle(int sliceMs) {
                return OptionalDouble.of(0);
            }
        };

        assertThatThrownBy(() -> Trials.run(uc, neverBusy, Trials.of(uc, "gray4")))
                .hasMessageContaining("BUSY never showed");
        assertThat(sent).isNotEmpty().noneMatch(line -> line.startsWith("30"));
    }
}
