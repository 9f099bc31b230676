package dev.inklut.model.ink;

import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.waveform.Row;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows of a LUT that turns a page with three shades in one refresh. Firmware has them in any order.
 *
 * @param spare the row that rests, or only nudges a pixel that stays
 */
record OnePassRows(int white, int gray, int black, int spare) {
    /** The rows to black and to white take a pixel at least this far. */
    private static final double FAR = 0.6;

    /** Shares of the weaker of those two rows' drive: the gray row has more than the first, and the spare one less than the second. */
    private static final double GRAY_SHARE = 0.3;

    private static final double SPARE_SHARE = 0.25;

    /** The gray row drives back by at least this share of its drive to the end. */
    private static final double LEAST_WAY_BACK = 0.04;

    /** The rows, if the LUT has one that only lightens, one that only darkens, one that goes both ways and one that hardly drives. */
    static Optional<OnePassRows> in(RowEffects rows) {
        List<Integer> byEffort = IntStream.range(0, Row.PIXEL_ROWS)
                .boxed()
                .sorted(Comparator.comparingDouble(rows::effort))
                .toList();
        int spare = byEffort.get(0);
        int gray = Collections.max(byEffort.subList(1, Row.PIXEL_ROWS), Comparator.comparingDouble(rows::counterShare));
        List<Integer> oneWay = byEffort.stream()
                .filter(row -> row != spare && row != gray)
                .sorted(Comparator.comparingDouble(rows::netVoltMs))
                .toList();
        int white = oneWay.get(0);
        int black = oneWay.get(1);
        if (rows.counterShare(gray) < LEAST_WAY_BACK
                || oneWay.stream().anyMatch(row -> rows.counterShare(row) > rows.counterShare(gray) / 3)) {
            return Optional.empty();
        }
        double weaker = Math.min(rows.effort(white), rows.effort(black));
        boolean fits = rows.lightens(white) >= FAR
                && rows.darkens(black) >= FAR
                && rows.effort(gray) >= GRAY_SHARE * weaker
                && rows.effort(spare) < SPARE_SHARE * weaker;
        return fits && !onlyShakes(rows, gray, spare)
                ? Optional.of(new OnePassRows(white, gray, black, spare))
                : Optional.empty();
    }

    /** A fast refresh in black and white may drive the pixels that stay to and fro, and leave them as they were. */
    private static boolean onlyShakes(RowEffects rows, int row, int spare) {
        double start = rows.oldLevel(row);
        return (row == 0 || row == 3)
                && spare == 3 - row
                && Math.abs(rows.end(InkModel.UNCALIBRATED, row, start) - start) < CycleLevels.VISIBLE_GHOST;
    }
}
