package dev.inklut.model.source;

import static dev.inklut.model.source.Sources.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.solve.PairSolution;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Uc8175Test {
    private static final String DRIVER = """
        const uint8_t white_slow[42] = {0x60, 40, 40, 0, 0, 1};
        const uint8_t black_slow[42] = {0x90, 40, 40, 0, 0, 1};
        const uint8_t white_quick[42] = {0x80, 12, 0, 0, 0, 1};
        const uint8_t black_quick[42] = {0x40, 12, 0, 0, 0, 1};
        void start() { sendCommand(0x30); sendData(0x13); }
        void loadSlow() {
          start();
          sendCommand(0x23); sendData(white_slow, 42);
          sendCommand(0x24); sendData(black_slow, 42);
        }
        void loadQuick() {
          start();
          sendCommand(0x30); sendData(0x07);
          sendCommand(0x23); sendData(white_quick, 42);
          sendCommand(0x24); sendData(black_quick, 42);
        }
        void clear() { loadQuick(); loadSlow(); sendCommand(0x12); }
        """;

    private final List<Waveform> tables =
            read("a.c", DRIVER).entries().stream().map(Entry::waveform).toList();

    @Test
    void twoTablesAloneMakeAWaveform() {
        assertThat(tables).extracting(table -> table.controller().id()).containsExactly("uc8175", "uc8175");
        assertThat(tables).extracting(Waveform::kind).containsExactly(Kind.ABSOLUTE, Kind.TRANSITION);
        assertThat(List.of(tables.get(1).rail(1, 0, 0), tables.get(1).rail(2, 0, 0)))
                .containsExactly(Rail.VSL, Rail.VSH1);
    }

    @Test
    void tablesThatAreReplacedUnplayedKeepTheRateThatTheyWereLoadedAt() {
        assertThat(tables).extracting(Waveform::durationMs).containsExactly(80 * 20.0, 12 * 50.0);
    }

    @Test
    void itHasNoRoomForFourGrays() {
        Stencil stencil = Stencil.of(tables.get(0).controller());
        List<Plan> rows = IntStream.range(0, 4)
                .mapToObj(row -> Plan.IDLE.then(Rail.VSL, 1 + row))
                .toList();
        assertThatThrownBy(() -> stencil.table(Kind.ABSOLUTE, rows))
                .hasMessageContaining("only a LUT for white and one for black");
    }

    @Test
    void itHoldsAnOverlayOfTwoGraysAndItsRevert() {
        Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});
        Stencil stencil = Stencil.of(tables.get(0).controller());
        PairSolution pair = solver.overlayAndRevert(stencil, List.of(0.33, 0.67), Solver.NO_LIMIT_MS);
        Prediction grays = Prediction.of(pair.overlay().waveform(), InkModel.UNCALIBRATED);
        assertThat(grays.level(2)).isCloseTo(0.33, within(0.04));
        assertThat(grays.level(1)).isCloseTo(0.67, within(0.04));
        assertThat(pair.revert().shortfall()).isEmpty();
        assertThatThrownBy(() -> solver.overlay(stencil, List.of(0.2, 0.5, 0.8), 500))
                .hasMessageContaining("one or two grays");
    }
}
