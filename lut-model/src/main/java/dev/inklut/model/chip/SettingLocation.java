package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Setting;
import java.util.OptionalInt;

/**
 * Where a setting lies among the commands.
 *
 * @param index the byte of the command's data
 * @param mask the bits that count; above the eighth, they are those of the next byte
 */
public record SettingLocation(Setting setting, int command, int index, int mask) {
    SettingLocation(Setting setting, ChipCommand command, int index, int mask) {
        this(setting, command.code(), index, mask);
    }

    /** The byte that holds the setting, or its low part, in the end. */
    public Datum byteIn(Sequence sent) {
        return sent.held(command, index);
    }

    /** The setting's code, if the commands give it. */
    public OptionalInt codeIn(Sequence sent) {
        Datum low = byteIn(sent);
        Datum high = mask > 0xFF ? sent.held(command, index + 1) : Datum.Plain.ZERO;
        return low.isKnown() && high.isKnown()
                ? OptionalInt.of(((low.value() | (high.value() << 8)) & mask) >> Integer.numberOfTrailingZeros(mask))
                : OptionalInt.empty();
    }

    /** A byte with the setting's bits changed to a code, and its other bits as they were. */
    public int put(int code, int into) {
        return (into & ~mask) | ((code << Integer.numberOfTrailingZeros(mask)) & mask);
    }

    /** The gates and the polarity describe the panel and the pictures, so a table's edits never change them. */
    public boolean isSaved() {
        return setting != Setting.GATES && setting != Setting.POLARITY;
    }
}
