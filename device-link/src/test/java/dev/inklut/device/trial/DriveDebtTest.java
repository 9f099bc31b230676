package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.CancelledException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The judge is the emulator's own sum of what each pixel has seen. */
class DriveDebtTest {
    static Stream<String> panels() {
        return Controllers.ALL.stream()
                .filter(chip ->
                        Panels.ALL.stream().anyMatch(panel -> panel.controller().equals(chip)))
                .map(chip -> Panels.of(chip).id());
    }

    @ParameterizedTest
    @MethodSource("panels")
    void everyPixelEndsWithinAFrameOfZero(String id) {
        Panel panel = Panels.byIdOrFile(id);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        Stencil stencil = PanelVoltages.stencil(panel).withTrustedRates();
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            DriveDebt debt = new DriveDebt(panel, changed -> {});
            debt.follow(bench);
            for (int pass = 1; pass <= 3; pass++) {
                int stripe = 7 * pass;
                bench.play("lopsided", lopsided(stencil, 11 * pass), pixel -> pixel / stripe % 3);
            }
            bench.play(OtpMode.PARTIAL, pixel -> pixel % 4);
            assertThat(debt.worstVoltMs())
                    .isCloseTo(chip.glass().worstVoltMs(), within(1.0))
                    .isGreaterThan(3000);

            debt.payBack(bench);

            assertThat(chip.glass().worstVoltMs()).isLessThan(stencil.frameMs() * stencil.volts(Rail.VSH1));
            assertThat(chip.glass().level(5, 5)).isGreaterThan(0.95);
            assertThat(debt.isOwed()).isFalse();
        }
    }

    @Test
    void aStopLetsTheRefreshEndAndRefusesTheNext() {
        Panel panel = Panels.of(Controllers.SSD1680);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        Waveform lut = lopsided(PanelVoltages.stencil(panel), 200);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            DriveDebt debt = new DriveDebt(panel, DriveDebt::stop);
            debt.follow(bench);
            assertThat(bench.play("first", lut, pixel -> 1).doubt()).isEmpty();
            assertThatThrownBy(() -> bench.play("second", lut, pixel -> 1)).isInstanceOf(CancelledException.class);

            debt.payBack(bench);

            assertThat(chip.glass().worstVoltMs()).isLessThan(1);
            assertThatThrownBy(() -> bench.play("third", lut, pixel -> 1)).isInstanceOf(CancelledException.class);
        }
    }

    @Test
    void aPanelThatIsOwedNothingKeepsItsPicture() {
        Panel panel = Panels.of(Controllers.SSD1680);
        VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            DriveDebt debt = new DriveDebt(panel, changed -> {});
            debt.follow(bench);
            bench.play(OtpMode.FULL, pixel -> 0);
            debt.payBack(bench);
            assertThat(chip.glass().level(5, 5)).isZero();
        }
    }

    private static Waveform lopsided(Stencil stencil, int frames) {
        return stencil.restingTable(
                Kind.OVERLAY,
                List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSL, frames), Plan.IDLE.then(Rail.VSH1, frames + 5)));
    }
}
