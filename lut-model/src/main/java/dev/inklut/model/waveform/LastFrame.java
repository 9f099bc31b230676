package dev.inklut.model.waveform;

import dev.inklut.model.Internal;
import java.util.stream.IntStream;

/** The end of a waveform. A chip that adds no frame on ground leaves the pixels charged to the last one's voltage. */
@Internal
public final class LastFrame {
    private LastFrame() {}

    /** Whether the last phase that plays has every pixel row on ground. */
    public static boolean isOnGround(Waveform waveform) {
        return IntStream.range(0, Row.PIXEL_ROWS).allMatch(row -> lastRail(waveform, row) == Rail.VSS);
    }

    private static Rail lastRail(Waveform waveform, int row) {
        int last = lastPlayed(waveform, row);
        return last < 0 ? Rail.VSS : waveform.rail(row, last / Group.PHASES, last % Group.PHASES);
    }

    /** The last phase of a row that plays, counted through all groups; -1 if none does. */
    private static int lastPlayed(Waveform waveform, int row) {
        return IntStream.range(0, waveform.controller().groups() * Group.PHASES)
                .filter(at -> waveform.framesPlayed(row, at / Group.PHASES, at % Group.PHASES) > 0)
                .max()
                .orElse(-1);
    }
}
