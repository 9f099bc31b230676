package dev.inklut.model.chip;

/** What a command does to a chip. {@link ChipFamily#effectOf} decides it, for source code, for traces and for the emulators alike. */
public enum CommandEffect {
    /** It gives the registers their power-on values, and so drops an uploaded LUT. */
    RESETS,
    /** Its data is a LUT, or one of a set. */
    UPLOADS,
    /** It starts a refresh with the LUT that the chip holds. */
    PLAYS_UPLOADED,
    /** It starts a refresh with a waveform from the OTP. */
    PLAYS_OTP,
    /** It loads a waveform from the OTP, and shows nothing. */
    LOADS_OTP,
    /** It runs a sequence that only switches the clock or the rails. */
    SWITCHES,
    /** It sets a register, or fills a plane. */
    SETS;

    public boolean refreshes() {
        return this == PLAYS_UPLOADED || this == PLAYS_OTP;
    }

    public boolean usesOtp() {
        return this == PLAYS_OTP || this == LOADS_OTP;
    }
}
