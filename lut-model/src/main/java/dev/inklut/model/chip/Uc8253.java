package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;

/** The UC8253 as the Xteink X3 has it: the UC8179's tables and registers. */
final class Uc8253 extends UndocumentedUcChip {
    /** No glass on another chip is this wide. */
    private static final int COLUMNS = 792;

    private static final int X3_RATE = 0x09;

    Uc8253() {
        super(
                "uc8253",
                List.of(
                        new Register(Setting.VSH1, "VDH", rail(2.4, 0x3F, 1), 0x3F),
                        new Register(Setting.VSH2, "VDHR", rail(2.4, 0x3F, 1), 0x17),
                        new Register(Setting.VSL, "VDL", rail(2.4, 0x3F, -1), 0x3F)),
                new Register(Setting.FRAME_RATE, "PLL", pllScale(), X3_RATE),
                Shape.ofSixBytes(7, 0, 0));
    }

    /**
     * BUSY on an X3 gives 12.85 ms a frame, which is the UC8179's rate for the same code. So that chip's rates stand in for all.
     * Stored files name each code by a rate in even steps, and go on meaning that code, except for the X3's real rate.
     */
    private static Scale pllScale() {
        Scale scale = rates(code -> Uc8179.HZ.get(Math.min(code, Uc8179.HZ.size() - 1)), X3_RATE);
        for (int code = 0; code <= HIGHEST_RATE_CODE; code++) {
            if (inEvenSteps(code) != Uc8179.HZ.get(X3_RATE)) {
                scale = scale.formerly(code, inEvenSteps(code));
            }
        }
        return scale;
    }

    @Override
    boolean isPlausibleUnnamed(Sequence sent) {
        int resolution = UcCommand.RESOLUTION.code();
        return sent.held(resolution, 0).is(COLUMNS >> 8)
                && sent.held(resolution, 1).is(COLUMNS & 0xFF);
    }

    @Override
    public boolean programsOtp(int code) {
        return family().programsOtp().contains(code);
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return TraceSign.when(
                isPlausibleUnnamed(trace.registers()),
                TraceSign.Strength.OWN_COMMAND,
                "its resolution has the Xteink X3's " + COLUMNS + " columns");
    }

    @Override
    CommandSet commands() {
        return Uc8179.OWN_COMMANDS;
    }

    @Override
    public DataInterval dataInterval() {
        return Uc8179.DATA_INTERVAL;
    }

    @Override
    public List<String> usualGlass() {
        return List.of("01 07 17 3F 3F 17", "82 24");
    }

    @Override
    public boolean usesIdlePasses() {
        return true;
    }
}
