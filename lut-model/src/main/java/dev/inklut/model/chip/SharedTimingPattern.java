package dev.inklut.model.chip;

import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import java.util.Optional;

/**
 * Finds the tables that have five rows of rails, and then one timing for them all.
 *
 * @param timingBytes the bytes of one group's timing: 5, or 7 where pairs of phases have repeats
 */
record SharedTimingPattern(int groups, int timingBytes) {
    private static final int PLAIN_TIMING = 5;

    /** No table that people write drives VCOM after its first groups. */
    private static final int VCOM_GROUPS_IN_USE = 3;

    private static final int MOST_DIFFERENT_RATES = 3;

    /** The rate codes that drivers use, as bits: 50, 100 and 200 Hz. */
    private static final int USUAL_RATES = (1 << 2) | (1 << 4) | (1 << 8);

    private static final int SLOWEST_RATE = 1 << 1;

    /** For a table that has a rate for each group after its timing, and may be followed by voltages. */
    static ImagePattern withRates(int groups, int timingBytes, int highestRate, int length, int voltagesAt) {
        SharedTimingPattern shape = new SharedTimingPattern(groups, timingBytes);
        int ratesAt = groups * (Row.COUNT + timingBytes);
        int lastRail = Row.COUNT * groups - 1;
        // A table with pairs has room to spare, so its last group does not repeat.
        int alsoZero = timingBytes == PLAIN_TIMING ? lastRail - 1 : ratesAt - 1;
        return new ImagePattern(lastRail, ratesAt, (memory, at, chip) -> {
            if (memory.fits(at, length)
                    && memory.get(at + alsoZero) == 0
                    && shape.hasRates(memory, at, highestRate)
                    && shape.hasRows(memory, at)) {
                return Optional.of(memory.oneTable(at, chip, length, voltagesAt));
            }
            return Optional.empty();
        });
    }

    /** For a table without rates. Only the voltages after it make that telling enough. */
    static ImagePattern withVoltages(int groups, int length) {
        SharedTimingPattern shape = new SharedTimingPattern(groups, PLAIN_TIMING);
        int voltagesAt = groups * (Row.COUNT + PLAIN_TIMING);
        int idleVcomAt = Row.VCOM * groups + Math.max(VCOM_GROUPS_IN_USE, 2 * groups / 5);
        return new ImagePattern(idleVcomAt, voltagesAt + 1, (memory, at, chip) -> {
            boolean ends = memory.fits(at, length) && memory.hasVoltagesAt(at + voltagesAt);
            if (ends && memory.isZero(at + idleVcomAt, Row.COUNT * groups - idleVcomAt) && shape.hasRows(memory, at)) {
                return Optional.of(memory.oneTable(at, chip, length));
            }
            return Optional.empty();
        });
    }

    /** Whether the first group plays, two rows or more are driven, and rails stand mostly where there are frames. */
    private boolean hasRows(ImageBytes memory, int at) {
        if (groupFrames(memory, at, 0) == 0) {
            return false;
        }
        int played = 0;
        int wasted = 0;
        int rails = 0;
        int drivenRows = 0;
        long frames = 0;
        for (int group = 0; group < groups; group++) {
            int repeats = memory.get(timingAt(at, group + 1) - 1);
            frames += groupFrames(memory, at, group) * (repeats + 1L);
            for (int place = 0; place < Group.PHASES * Row.COUNT; place++) {
                int phase = place / Row.COUNT;
                int row = place % Row.COUNT;
                Rail rail = Rail.ofCode(memory.get(at + row * groups + group) >> (6 - 2 * phase));
                if (rail == Rail.VSH2 && row == Row.VCOM) {
                    return false;
                }
                if (rail != Rail.VSS && frames(memory, at, group, phase) == 0) {
                    wasted++;
                } else if (rail != Rail.VSS) {
                    played++;
                    if (row != Row.VCOM) {
                        rails |= 1 << rail.code();
                        drivenRows |= 1 << row;
                    }
                }
            }
        }
        boolean draws = Integer.bitCount(drivenRows) >= 2 && (rails & ImagePattern.STRONG_RAILS) != 0;
        return draws
                && 2 * wasted <= played
                && frames >= ImagePattern.LEAST_FRAMES
                && frames <= ImagePattern.MOST_FRAMES;
    }

    /** People fill nearly all of the rates in, with few different ones, and every group that plays needs one. */
    private boolean hasRates(ImageBytes memory, int at, int highest) {
        int from = timingAt(at, groups);
        int seen = 0;
        int filled = 0;
        for (int group = 0; group < groups; group++) {
            int code = (memory.get(from + group / 2) >> (group % 2 == 0 ? 4 : 0)) & 0xF;
            if (code > highest || (code == 0 && groupFrames(memory, at, group) > 0)) {
                return false;
            }
            if (code != 0) {
                seen |= 1 << code;
                filled += filled == group ? 1 : 0;
            }
        }
        boolean few = Integer.bitCount(seen) <= MOST_DIFFERENT_RATES && (seen & SLOWEST_RATE) == 0;
        return few && filled >= groups - 2 && ((seen & USUAL_RATES) != 0 || memory.hasVoltagesAt(from + groups / 2));
    }

    private int timingAt(int at, int group) {
        return at + Row.COUNT * groups + group * timingBytes;
    }

    private int frames(ImageBytes memory, int at, int group, int phase) {
        int pairRepeats = timingBytes == PLAIN_TIMING ? 0 : phase / 2;
        return memory.get(timingAt(at, group) + phase + pairRepeats);
    }

    private int groupFrames(ImageBytes memory, int at, int group) {
        int frames = 0;
        for (int phase = 0; phase < Group.PHASES; phase++) {
            frames += frames(memory, at, group, phase);
        }
        return frames;
    }
}
