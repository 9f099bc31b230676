package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A BUSY wire that is loose, and has the hum of the mains on it. */
class FloatingBusyTest {
    /** Takes every command, and gives BUSY a square wave. */
    private static final class Hum implements Bus {
        final List<Integer> codes = new ArrayList<>();
        private final double periodMs;
        private final double fromMs;
        private double nowMs;
        private double commandMs;

        Hum(double hz, double phaseMs, double fromMs) {
            this.periodMs = 1000 / hz;
            this.nowMs = phaseMs;
            this.fromMs = fromMs;
        }

        @Override
        public void reset(int lowMs, int highMs) {
            nowMs += lowMs + 2 * highMs;
            commandMs = nowMs;
        }

        @Override
        public void command(int code, byte[] data) {
            codes.add(code);
            commandMs = nowMs;
        }

        @Override
        public void pause(int ms) {
            nowMs += ms;
        }

        @Override
        public OptionalDouble awaitIdle(int sliceMs) {
            double leftMs = nowMs < fromMs ? 7 : Math.max(0, periodMs / 2 - nowMs % periodMs);
            leftMs = nowMs < fromMs && nowMs > commandMs ? 0 : leftMs;
            nowMs += Math.min(leftMs, sliceMs);
            return leftMs > sliceMs ? OptionalDouble.empty() : OptionalDouble.of(nowMs - commandMs);
        }

        @Override
        public void holdReset() {}

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @CsvSource({"gdey075t7,50", "gdew029t5,60", "gdeq0426t82,50"})
    void humIsFoundAtEveryPhaseBeforeAnythingIsSent(String id, double hz) {
        Panel panel = Panels.byIdOrFile(id);
        Trial trial = Trials.of(panel, "gray4");
        for (int phase = 0; phase < 20; phase++) {
            Hum bus = new Hum(hz, phase, 0);
            try (Bench bench = new Bench(panel, bus, Bench.Options.DEFAULT)) {
                assertThatThrownBy(() -> bench.pass(trial)).hasMessageContaining("floating");
            }
            assertThat(bus.codes).isEmpty();
        }
    }

    @Test
    void aRefreshThatIsFarTooShortIsAnError() {
        try (Bench bench =
                new Bench(Panels.byIdOrFile("weact-213"), new Hum(50, 0, Double.MAX_VALUE), Bench.Options.DEFAULT)) {
            assertThatThrownBy(() -> bench.display(TestPattern.WHITE, Mode.FULL, null))
                    .hasMessageContaining("never showed the refresh running for more than 7 ms");
        }
    }
}
