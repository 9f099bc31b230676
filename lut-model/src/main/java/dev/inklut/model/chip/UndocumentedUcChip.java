package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A UC chip with no datasheet at hand. Its layout and its commands are those that working drivers use. What its codes mean in volts
 * and in Hz is inferred, so both count as assumed, and only the codes that those drivers send are offered.
 */
abstract class UndocumentedUcChip extends UcChip {
    private static final int HIGHEST_RATE_CODE = 0x17;

    UndocumentedUcChip(String id, List<Register> rails, List<Integer> rateCodes, Shape shape) {
        super(
                Identity.of(id, false),
                Stream.concat(rails.stream(), Stream.of(vcom(0x4F, 0x24), rate(rateCodes), POLARITY))
                        .toList(),
                shape);
    }

    /** Steps of 5 Hz, which make 09 the 50 Hz that fits the refresh times that drivers report. The first code is the usual one. */
    private static Register rate(List<Integer> codes) {
        IntToDoubleFunction hz = code -> 5.0 * (code + 1);
        Scale scale = Scale.EMPTY;
        for (int code : codes) {
            scale = scale.with(code, code, 1, hz);
        }
        return new Register(Setting.FRAME_RATE, "PLL", scale.tolerating(0, HIGHEST_RATE_CODE, hz), codes.get(0));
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
