package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConverterTest {
    @TestFactory
    Stream<DynamicTest> aRealTableKeepsItsLevelsAndItsBalanceOnEveryChipThatCanHoldIt() {
        return SharedTables.tests(
                table -> table.waveform().kind() != Kind.REVERT
                        && !table.waveform().controller().isThreeColour(),
                table -> {
                    Prediction before = Prediction.of(table.waveform(), InkModel.UNCALIBRATED);
                    for (Controller chip : Project.withGrays()) {
                        Conversion conversion = Converter.convert(before, chip);
                        conversion
                                .waveform()
                                .ifPresentOrElse(
                                        moved -> assertKept(before, moved),
                                        () -> assertThat(conversion.changes())
                                                .singleElement()
                                                .asString()
                                                .contains(chip.displayName()));
                    }
                });
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void fourSolvedGraysMoveToEveryChip(Controller chip) {
        Prediction before = Prediction.of(
                new Solver(Profile.UNCALIBRATED, done -> {})
                        .absolute(Stencil.of(Controllers.SSD1677), List.of(0.0, 0.33, 0.67, 1.0), 600)
                        .waveform(),
                InkModel.UNCALIBRATED);
        Waveform moved = Converter.convert(before, chip).waveform().orElseThrow();
        assertThat(moved.controller()).isEqualTo(chip);
        assertKept(before, moved);
    }

    @Test
    void aTableThatSwingsVcomIsRefusedWhereThereIsNoSuchRow() {
        Waveform swinging = Project.sample("ssd1677", "gray4").withRail(Row.VCOM, 0, 0, Rail.VSL);
        Conversion conversion =
                Converter.convert(Prediction.of(swinging, InkModel.UNCALIBRATED), Controllers.byId("ssd1608"));
        assertThat(conversion.waveform()).isEmpty();
        assertThat(conversion.changes()).containsExactly("it drives VCOM, and the SSD1608 has no VCOM row");
    }

    private static void assertKept(Prediction before, Waveform moved) {
        for (int row = 0; row < 4; row++) {
            assertThat(Prediction.of(moved, InkModel.UNCALIBRATED).level(row))
                    .as("%s", moved.controller())
                    .isCloseTo(before.level(row), within(0.03));
        }
        List<List<Integer>> sums =
                switch (moved.kind()) {
                    case ABSOLUTE -> List.of(List.of(0), List.of(1), List.of(2), List.of(3));
                    case TRANSITION -> List.of(List.of(0), List.of(1, 2), List.of(3));
                    case OVERLAY, REVERT -> List.of(List.of(0));
                };
        for (List<Integer> rows : sums) {
            assertThat(rows.stream()
                            .mapToDouble(row ->
                                    moved.netVoltMs(row) - before.waveform().netVoltMs(row))
                            .sum())
                    .as("%s", moved.controller())
                    .isCloseTo(0, within(Stencil.like(moved).volts(Rail.VSH1) * 1000.01 / moved.hz(0)));
        }
    }
}
