package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds tables in raw memory. Among millions of offsets a mere plausible reading turns up by chance, so the bytes must be
 * just as people write tables: groups that play from the first on, zeros after them, and rails only where there are frames.
 */
public final class Signature {
    private static final int SET_BYTES = 42;

    /** The offsets that one core takes at a time. */
    private static final int STRETCH = 1 << 20;
    /** Half a minute at the usual rate. Tables of numbers that look like waveforms play far longer. */
    private static final int MOST_FRAMES = 2000;

    /** The distance from table 20 to the next, and from each of those to its own, as compilers pad them and as drivers prefix them. */
    private static final int[][] STRIDES = {
        {42, 42}, {44, 42}, {44, 44}, {43, 43}, {48, 48}, {56, 56}, {60, 60}, {64, 64}
    };

    private final byte[] memory;

    /**
     * A table in memory.
     *
     * @param upload the commands that would send it
     */
    public record Hit(int offset, int length, String controller, Sequence upload) {}

    public Signature(byte[] memory) {
        this.memory = memory;
    }

    /** The tables, in the order of their offsets. */
    public List<Hit> find() {
        List<Hit> hits = new ArrayList<>();
        IntStream.rangeClosed(0, memory.length / STRETCH)
                .parallel()
                .mapToObj(stretch -> find(stretch * STRETCH))
                .flatMap(List::stream)
                .forEachOrdered(hit -> {
                    Hit last = hits.isEmpty() ? null : hits.get(hits.size() - 1);
                    if (last == null || hit.offset() >= last.offset() + last.length()) {
                        hits.add(hit);
                    }
                });
        return hits;
    }

    private List<Hit> find(int from) {
        List<Hit> hits = new ArrayList<>();
        for (int at = from; at < from + STRETCH && at + 76 <= memory.length; at++) {
            Hit hit = at(at);
            if (hit != null) {
                hits.add(hit);
                at += hit.length() - 1;
            }
        }
        return hits;
    }

    private @Nullable Hit at(int at) {
        // Each layout ends its VCOM row, or its first table, with zeros. The tests that fail soonest come first.
        if (fits(at, 153)
                && memory[at + 59] == 0
                && memory[at + 144] != 0
                && memory[at + 143] == 0
                && areRates(at, 12, 7, 7)
                && isShared(at, 12, 7)) {
            return whole(at, "ssd1680", 153, voltagesAt(at + 154) ? 159 : 153);
        }
        if (fits(at, 105)
                && memory[at + 49] == 0
                && memory[at + 100] != 0
                && memory[at + 48] == 0
                && areRates(at, 10, 5, 15)
                && isShared(at, 10, 5)) {
            return whole(at, "ssd1677", 105, voltagesAt(at + 105) ? 110 : 105);
        }
        if (memory[at + 70] != 0
                && memory[at + 31] == 0
                && voltagesAt(at + 70)
                && isZero(at + 31, 4)
                && isShared(at, 7, 5)) {
            return whole(at, "ssd1675", 70, 76);
        }
        if (memory[at + 44] == 0 && voltagesAt(at + 100) && isZero(at + 44, 6) && isShared(at, 10, 5)) {
            return whole(at, "ssd1675b", 100, 105);
        }
        if (fits(at, 227)
                && memory[at + 224] != 0
                && memory[at + 210] == 0
                && isZero(at + 210, 14)
                && isSet(at, SET_BYTES, SET_BYTES, 7)) {
            return whole(at, "ssd1683", 227, voltagesAt(at + 228) ? 233 : 227);
        }
        if (memory[at + 40] != 0 || memory[at + 41] != 0 || (memory[at + 5] | memory[at]) == 0) {
            return null;
        }
        for (int[] stride : STRIDES) {
            for (int group = 6; group <= 7; group++) {
                if (isSet(at, stride[0], stride[1], group)) {
                    return set(at, stride[0], stride[1], group);
                }
            }
        }
        return null;
    }

    private Hit whole(int at, String id, int sent, int length) {
        int kept = fits(at, length) ? length : sent;
        return new Hit(at, kept, id, Chips.uploadOf(Datum.of(Arrays.copyOfRange(memory, at, at + kept))));
    }

    /** Some compilers lay arrays out backward, which shows where the table that stays on ground comes last. */
    private Hit set(int at, int first, int stride, int group) {
        IntUnaryOperator start = table -> table == 0 ? at : at + first + (table - 1) * stride;
        boolean backward = rails(start.applyAsInt(4), group) == 0 && rails(at, group) != 0;
        return new Hit(
                at,
                first + 3 * stride + SET_BYTES,
                group == 7 ? "jd79653" : "uc8179",
                new Sequence(IntStream.range(0, 5)
                        .mapToObj(table -> {
                            int from = start.applyAsInt(backward ? 4 - table : table);
                            return new Command(
                                    0x20 + table, Datum.of(Arrays.copyOfRange(memory, from, from + SET_BYTES)));
                        })
                        .toList()));
    }

    /** Five rows of rails, and then one timing for them all. */
    private boolean isShared(int at, int groups, int timingBytes) {
        int timing = at + 5 * groups;
        if (frames(timing, timingBytes) == 0) {
            return false;
        }
        int live = 0;
        int dead = 0;
        int kinds = 0;
        int rows = 0;
        long frames = 0;
        for (int group = 0; group < groups; group++) {
            int from = timing + group * timingBytes;
            frames += frames(from, timingBytes) * (unsigned(from + timingBytes - 1) + 1L);
            for (int phase = 0; phase < 4; phase++) {
                boolean plays = memory[from + phase + (timingBytes == 7 ? phase / 2 : 0)] != 0;
                for (int row = 0; row < 5; row++) {
                    int rail = (memory[at + row * groups + group] >> (6 - 2 * phase)) & 3;
                    if (rail == 3 && row == 4) {
                        return false;
                    }
                    live += rail != 0 && plays ? 1 : 0;
                    dead += rail != 0 && !plays ? 1 : 0;
                    kinds |= plays && row < 4 ? 1 << rail : 0;
                    rows |= rail != 0 && plays && row < 4 ? 1 << row : 0;
                }
            }
        }
        return live >= 2
                && 2 * dead <= live
                && Integer.bitCount(rows) >= 2
                && (kinds & 0b0110) != 0
                && frames >= 4
                && frames <= MOST_FRAMES;
    }

    private int frames(int from, int timingBytes) {
        int skip = timingBytes == 7 ? 1 : 0;
        return unsigned(from) + unsigned(from + 1) + unsigned(from + 2 + skip) + unsigned(from + 3 + skip);
    }

    /** A nibble for each group. People fill them all in, with few different rates, and every group that plays needs one. */
    private boolean areRates(int at, int groups, int timingBytes, int highest) {
        int from = at + groups * (5 + timingBytes);
        int seen = 0;
        int filled = 0;
        for (int group = 0; group < groups; group++) {
            int code = (memory[from + group / 2] >> (group % 2 == 0 ? 4 : 0)) & 0xF;
            if (code > highest || (code == 0 && frames(at + 5 * groups + group * timingBytes, timingBytes) > 0)) {
                return false;
            }
            seen |= code == 0 ? 0 : 1 << code;
            filled += code != 0 && filled == group ? 1 : 0;
        }
        return filled >= groups - 2
                && Integer.bitCount(seen) <= 3
                && (seen & 0b10) == 0
                && ((seen & 0b1_0001_0100) != 0 || (highest == 15 && voltagesAt(from + 5)));
    }

    /** VGH, VSH1, VSH2 and VSL, with the strong rails at 9 V or more. */
    private boolean voltagesAt(int at) {
        return fits(at, 5)
                && unsigned(at + 1) >= 0x23
                && unsigned(at + 1) <= 0x4B
                && unsigned(at) <= 0x19
                && (memory[at] == 0 || memory[at] >= 0x0B)
                && (memory[at + 2] == 0 || (unsigned(at + 2) >= 0x8E && unsigned(at + 2) <= 0xCE))
                && unsigned(at + 3) >= 0x1A
                && unsigned(at + 3) <= 0x3A
                && memory[at + 3] % 2 == 0;
    }

    /** Five tables that play nearly the same frames, in different ways, with both strong rails. */
    private boolean isSet(int at, int first, int stride, int group) {
        int second = at + first;
        if (!fits(second, 3 * stride + SET_BYTES)
                || memory[second + 5] != memory[at + 5]
                || memory[second + stride + 5] != memory[at + 5]
                || memory[at + 5] == 0) {
            return false;
        }
        int frames = played(at, group);
        int kinds = 0;
        int driven = 0;
        for (int table = 0; table < 4 && frames >= 4 && frames <= MOST_FRAMES; table++) {
            int from = second + table * stride;
            if (Math.abs(played(from, group) - frames) > frames / 10) {
                return false;
            }
            kinds |= rails(from, group);
            driven += rails(from, group) == 0 ? 0 : 1;
        }
        return driven >= 2
                && (kinds & 0b0110) != 0
                && (rails(at, group) & 0b1000) == 0
                && !Arrays.equals(
                        memory,
                        second + stride,
                        second + stride + SET_BYTES,
                        memory,
                        second + 2 * stride,
                        second + 2 * stride + SET_BYTES);
    }

    /** The frames of one table of a set; -1 unless it is whole groups that all play, and then zeros. */
    private int played(int from, int group) {
        int frames = 0;
        for (int at = from; at < from + SET_BYTES; at += group) {
            if (isZero(at, group)) {
                return isZero(at, from + SET_BYTES - at) ? frames : -1;
            }
            int runs = unsigned(group == 6 ? at + 5 : at);
            int sum = 0;
            for (int phase = 1; phase <= 4; phase++) {
                sum += group == 6
                        ? unsigned(at + phase)
                        : (memory[at + phase] & 0x3F) * unsigned(at + 5 + (phase - 1) / 2);
            }
            if (runs == 0 || runs > 40 || (sum == 0 && at == from)) {
                return -1;
            }
            frames += runs * sum;
        }
        return frames;
    }

    /** A bit for each rail other than ground that a table of a set plays. */
    private int rails(int from, int group) {
        int kinds = 0;
        for (int at = from; at < from + SET_BYTES; at += group) {
            for (int phase = 0; phase < 4; phase++) {
                int frames = group == 6 ? unsigned(at + 1 + phase) : memory[at + 1 + phase] & 0x3F;
                kinds |= frames == 0
                        ? 0
                        : 1 << (group == 6 ? (memory[at] >> (6 - 2 * phase)) & 3 : unsigned(at + 1 + phase) >> 6);
            }
        }
        return kinds & ~1;
    }

    private boolean isZero(int from, int count) {
        for (int at = from; at < from + count; at++) {
            if (memory[at] != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(int at, int length) {
        return at + length <= memory.length;
    }

    private int unsigned(int at) {
        return memory[at] & 0xFF;
    }
}
