package dev.inklut.device.virtual;

import dev.inklut.model.Internal;
import org.jspecify.annotations.Nullable;

/** What an emulated chip can be sent that it had better not. It goes on as the real one would, and tells its {@link Inspector}. */
@Internal
public enum ChipProblem {
    ASLEEP(Witness.Mistake.ASLEEP),
    BUSY(Witness.Mistake.BUSY),
    LENGTH(Witness.Mistake.LENGTH),
    OVERRUN(Witness.Mistake.OVERRUN),
    RAILS_OFF(Witness.Mistake.RAILS_OFF),
    NO_TABLE(Witness.Mistake.NO_TABLE),
    ONE_TIME(Witness.Mistake.ONE_TIME),
    UNUSUAL(Witness.Mistake.UNUSUAL),
    /** Data goes where the chip has RAM, but the glass has no pixel. Other people's drivers often do that, and no harm comes of it. */
    BEYOND_GLASS(true),
    ENTRY_MODE(false),
    OUTSIDE_RAM(false),
    WINDOW_BEYOND_RAM(false),
    CURSOR_OUTSIDE_WINDOW(false),
    COLOUR_LAYOUT(false),
    VCOM_UNSET(false),
    GATES_TOO_LOW(false),
    ENDS_DRIVEN(false),
    EXCHANGE_ASSUMED(false),
    PLANE_UNWRITTEN(false),
    /** A habit that only our own drivers are held to. */
    UNTIDY(false);

    /** Whether it stops a driver of ours. The others are noted as lapses. */
    final boolean isGrave;

    /** What a {@link Witness} is told; null for nothing. */
    final Witness.@Nullable Mistake mistake;

    ChipProblem(Witness.Mistake mistake) {
        this.isGrave = true;
        this.mistake = mistake;
    }

    ChipProblem(boolean isGrave) {
        this.isGrave = isGrave;
        this.mistake = null;
    }
}
