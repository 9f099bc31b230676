package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** An SSD chip whose frame rate follows from its {@link GateTiming}. */
abstract class GateTimedChip extends SsdChip {
    GateTimedChip(Identity identity, List<Register> registers, List<Line> lines) {
        super(identity, registers, lines);
    }

    @Override
    public final boolean hasPairs() {
        return false;
    }

    @Override
    public final boolean hasGroupRates() {
        return false;
    }

    @Override
    public final Scale rates() {
        return Scale.EMPTY;
    }

    @Override
    public final List<Setting> rateSettings() {
        return GateTiming.SETTINGS;
    }

    @Override
    public final double hz(ToDoubleFunction<Setting> values) {
        return GateTiming.hz(values);
    }
}
