package dev.inklut.app.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveTest {
    @Test
    void aThinnedLineStaysWithinAPixelOfEveryPoint() {
        IntToDoubleFunction sawTooth = x -> 50 * Math.exp(-(x % 200) / 40.0);
        Curve curve = new Curve();
        IntStream.range(0, 600).forEach(x -> curve.add(x, sawTooth.applyAsDouble(x)));

        assertThat(IntStream.range(0, 600)).allSatisfy(x -> {
            double y = sawTooth.applyAsDouble(x);
            assertThat(curve.crosses(x - 0.001, y - 0.5, x + 0.001, y + 0.5)).isTrue();
            assertThat(curve.crosses(x - 0.001, y + 1, x + 0.001, y + 99)).isFalse();
        });
    }
}
