package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A UC chip with no datasheet at hand. Its layout and its commands are those that working drivers use. What its codes mean in volts
 * and in Hz is inferred, so both count as assumed, and only the codes that those drivers send are offered.
 */
abstract class UndocumentedUcChip extends UcChip {
    static final int HIGHEST_RATE_CODE = 0x17;

    UndocumentedUcChip(String id, List<Register> rails, Register rate, Shape shape) {
        super(
                Identity.of(id, false),
                Stream.concat(rails.stream(), Stream.of(vcom(0x4F, 0x24), rate, POLARITY))
                        .toList(),
                shape);
    }

    /** The rates of all codes, of which only those that drivers send are choices. */
    static Scale rates(IntToDoubleFunction hz, int... sent) {
        Scale scale = Scale.EMPTY;
        for (int code : sent) {
            scale = scale.with(code, code, 1, hz);
        }
        return scale.tolerating(0, HIGHEST_RATE_CODE, hz);
    }

    /** A rate that grows by 5 Hz with each code. */
    static double inEvenSteps(int code) {
        return 5.0 * (code + 1);
    }

    @Override
    public final boolean isDocumented() {
        return false;
    }

    @Override
    final boolean hasWeakRailSwitch() {
        return true;
    }

    @Override
    final int rateMask() {
        return 0x1F;
    }

    @Override
    public final RamSize ram() {
        return new RamSize(800, 600);
    }

    @Override
    public final Chip inThreeColours() {
        return this;
    }
}
