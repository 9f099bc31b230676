package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The IL91874: as the UC8151, but table 20 starts with its two extra bytes, and the rates are its own. */
final class Il91874 extends UcChip {
    private static final List<Register> REGISTERS = Stream.concat(
                    lowRails(),
                    Stream.of(
                            vcom(0x4E, 0x12),
                            new Register(Setting.FRAME_RATE, "PLL", Scale.EMPTY.with(0, 0xFF, 1, Il91874::hzOf), 0x3C),
                            POLARITY))
            .toList();

    Il91874(boolean threeColour) {
        super(Identity.of("il91874", threeColour, "ek79652"), REGISTERS, Shape.ofSixBytes(7, 2, 0));
    }

    /** The low six bits tune the clock up or down from 156.25 Hz, and the top two divide it. */
    private static double hzOf(int code) {
        int tuning = code & 0x3F;
        double hz = (156.25 + 2.7574 * (tuning < 32 ? tuning : 31 - tuning)) / (1 << (code >> 6));
        return hz >= 20 && hz <= 200 ? Math.round(hz * 100) / 100.0 : Double.NaN;
    }

    /** 11 V, with 16 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of("01 03 00 2B 2B 03", "82 08");
    }

    @Override
    public RamSize ram() {
        return new RamSize(320, 300);
    }

    @Override
    CommandSet commands() {
        return CommandSet.USUAL;
    }

    @Override
    int rateMask() {
        return 0xFF;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return TraceSign.when(
                trace.sends(UcCommand.POWER_OPTIMISATION) || trace.sends(UcCommand.PARTIAL_REFRESH),
                TraceSign.Strength.OWN_COMMAND,
                "it is sent command 0xF8 or 0x16");
    }

    @Override
    public Chip inThreeColours() {
        return new Il91874(true);
    }
}
