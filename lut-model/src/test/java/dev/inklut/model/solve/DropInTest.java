package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Replacement;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DropInTest {
    private final Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});

    @TestFactory
    Stream<DynamicTest> aRealTableIsSolvedAgainWithAllThatItsFirmwareDependsOn() {
        return SharedTables.tests(
                table -> table.waveform().kind() != Kind.REVERT
                        && !table.waveform().controller().isThreeColour(),
                table -> {
                    Waveform like = table.waveform();
                    Waveform solved = new DropIn(solver, like)
                            .solve(List.of(), Solver.NO_LIMIT_MS)
                            .waveform();
                    assertThat(List.of(
                                    solved.controller(),
                                    solved.kind(),
                                    Bytes.length(solved),
                                    solved.settings(),
                                    solved.beside()))
                            .isEqualTo(List.of(
                                    like.controller(),
                                    like.kind(),
                                    Bytes.length(like),
                                    like.settings(),
                                    like.beside()));
                    assertThat(new Replacement(like, solved, InkModel.UNCALIBRATED).notices())
                            .isEmpty();
                    if (like.kind() == Kind.ABSOLUTE) {
                        for (int row = 0; row < 4; row++) {
                            assertThat(level(solved, row)).isCloseTo(level(like, row), within(0.03));
                            assertThat(solved.netVoltMs(row)).isCloseTo(0, within(15_000 / solved.hz(0)));
                        }
                    }
                });
    }

    @Test
    void newLevelsGoToTheRowsThatHaveThemInTheFirmware() {
        Waveform whiteFirst = Project.sample("ssd1677", "gray4").withRowsFrom(row -> 3 - row);
        Waveform solved = new DropIn(solver, whiteFirst)
                .solve(List.of(0.0, 0.25, 0.5, 1.0), 1000)
                .waveform();
        assertThat(IntStream.range(0, 4).mapToDouble(row -> level(solved, row)).toArray())
                .containsExactly(new double[] {1, 0.5, 0.25, 0}, within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"ssd1677,false", "ssd1677,true", "uc8151,false", "uc8151,true"})
    void theRevertHasItsRowsWhereTheFirmwaresHas(String id, boolean exchanged) {
        Waveform overlay = Project.sample(id, "overlay");
        Waveform revert =
                Project.sample(id, "overlay_revert").withRowsFrom(row -> exchanged && row % 3 != 0 ? 3 - row : row);
        Waveform solved = new DropIn(solver, overlay).solve(List.of(), 1000).waveform();
        Waveform back = new DropIn(solver, revert)
                .revert(overlay, solved, Solver.NO_LIMIT_MS)
                .waveform();
        for (int row = 1; row < 3; row++) {
            int place = (overlay.controller().revertRow(row) == row) == exchanged ? 3 - row : row;
            assertThat(solved.netVoltMs(row) + back.netVoltMs(place)).isCloseTo(0, within(15_000 / back.hz(0)));
        }
    }

    private static double level(Waveform waveform, int row) {
        return Prediction.of(waveform, InkModel.UNCALIBRATED).level(row);
    }
}
