package dev.inklut.device.replay;

import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One refresh, with the row that each pixel of the glass really played.
 *
 * @param table null for the OTP's waveform
 * @param partial for the OTP's, whether it drives only what changes
 * @param rows below 0 for a pixel that the refresh left out
 */
@SuppressWarnings("ArrayRecordComponent") // Refreshes are never compared.
record PlayedRefresh(Recording.@Nullable Table table, boolean partial, byte[] rows) {
    /** A full refresh to white. */
    static PlayedRefresh clearing(int pixels) {
        byte[] rows = new byte[pixels];
        Arrays.fill(rows, (byte) (Row.PIXEL_ROWS - 1));
        return new PlayedRefresh(null, false, rows);
    }

    /** Whether its LUT has no pulse toward white, and so can only be meant for a white page. */
    boolean onlyDarkens() {
        return table != null && table.waveform().playedRows().stream().noneMatch(row -> row.uses(Rail.VSL));
    }

    /** The name of its LUT, or the id of the OTP's mode. */
    String name() {
        return table == null ? mode().id() : table.name();
    }

    OtpMode mode() {
        return partial ? OtpMode.PARTIAL : OtpMode.FULL;
    }

    /** The OTP's waveforms count as a transition, since their rows go by the old and the new bit. */
    Kind kind() {
        return table == null ? Kind.TRANSITION : table.waveform().kind();
    }

    /** The rows that any pixel played. */
    IntStream rowsPlayed() {
        boolean[] played = new boolean[Row.PIXEL_ROWS];
        for (byte row : rows) {
            if (row >= 0) {
                played[row] = true;
            }
        }
        return IntStream.range(0, Row.PIXEL_ROWS).filter(row -> played[row]);
    }
}
