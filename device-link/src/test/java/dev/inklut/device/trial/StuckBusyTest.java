package dev.inklut.device.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StuckBusyTest {
    @ParameterizedTest
    @MethodSource("dev.inklut.device.testing.Trials#panels")
    void aBusyThatSticksAtAnyWaitEndsWithThePanelAtRest(String id) {
        Panel whole = Panels.byIdOrFile(id);
        Panel panel = Panel.of(id, whole.controller(), 32, 16, whole.clockHz());
        Sticking counted = new Sticking(VirtualPanel.of(panel, InkModel.UNCALIBRATED), Integer.MAX_VALUE);
        Trials.run(panel, counted, Trials.of(panel, "overlay"));

        assertThat(IntStream.range(0, counted.waits)).hasSizeGreaterThan(5).allSatisfy(from -> {
            VirtualPanel chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
            assertThatThrownBy(() -> Trials.run(panel, new Sticking(chip, from), Trials.of(panel, "overlay")))
                    .hasMessageMatching("BUSY (did not end|does not hold steady).*");
            assertThat(chip.isAtRest()).isTrue();
        });
    }

    private static final class Sticking extends ForwardingBus {
        private final int from;
        int waits;

        Sticking(Bus next, int from) {
            super(next);
            this.from = from;
        }

        @Override
        public OptionalDouble awaitIdle(int sliceMs) {
            return waits++ < from ? super.awaitIdle(sliceMs) : OptionalDouble.empty();
        }
    }
}
