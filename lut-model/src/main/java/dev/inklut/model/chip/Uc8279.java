package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The UC8279 of later Xteink X3s and X4s: 7 groups of 7 bytes in each table. Tables for black and white leave the last group out. */
final class Uc8279 extends UndocumentedUcChip {
    // The only codes that are known to be in use. They are taken for the voltages that the same glass gets from the
    // UC8253.
    private static final int STRONG = 0x78;
    private static final int WEAK = 0x17;

    /** The first byte of the X3's power setting, and the second of the X3's and the X4's panel settings. */
    private static final int SUPPLIES = 0x43;

    private static final Set<Integer> PANEL_OPTIONS = Set.of(0x4A, 0x4D);
    private static final int GROUPS = 7;

    Uc8279() {
        super(
                "uc8279",
                List.of(
                        only(Setting.VSH1, "VDH", STRONG, 15),
                        only(Setting.VSH2, "VDHR", WEAK, 7),
                        only(Setting.VSL, "VDL", STRONG, -15)),
                new Register(Setting.FRAME_RATE, "PLL", rates(UndocumentedUcChip::inEvenSteps, 0x0E, 0x0F), 0x0E),
                new Shape(SevenByteGroup.BYTES, GROUPS, 0, 0));
    }

    private static Register only(Setting setting, String name, int code, double volts) {
        return new Register(setting, name, Scale.EMPTY.with(code, code, 1, unused -> volts), code);
    }

    @Override
    int railMask() {
        return 0x7F;
    }

    @Override
    boolean isPlausibleUnnamed(Sequence sent) {
        return sent.held(UcCommand.POWER_SETTING.code(), 0).is(SUPPLIES)
                || PANEL_OPTIONS.stream().anyMatch(sent.held(UcCommand.PANEL_SETTING.code(), 1)::is)
                || sent.length(UcCommand.LUT_KW.code()) == GROUPS * SevenByteGroup.BYTES;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return TraceSign.when(
                isPlausibleUnnamed(trace.registers()),
                TraceSign.Strength.OWN_COMMAND,
                "it is set up as in an Xteink, or its LUTs have 49 bytes");
    }

    @Override
    public List<String> usualGlass() {
        return List.of("01 43 00 78 78 17", "82 24", "06 25 25 3C", "30 0F");
    }

    @Override
    public int firstLine(int gates, int height) {
        return gates - height;
    }
}
