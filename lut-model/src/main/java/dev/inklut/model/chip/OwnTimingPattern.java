package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the tables whose five rows each have a timing of their own.
 *
 * @param groupBytes 6, or that of a {@link SevenByteGroup}
 */
record OwnTimingPattern(int groupBytes) {
    private static final int ROW_BYTES = 42;
    private static final int MOST_RUNS = 40;

    /** In groups of either size, this byte counts runs, and so is not 0 in the first. */
    private static final int RUNS_BYTE = 5;

    /** Where the rows start, as compilers pad arrays and as drivers prefix them. */
    private static final List<Spacing> SPACINGS = List.of(
            new Spacing(42, 42),
            new Spacing(44, 42),
            new Spacing(44, 44),
            new Spacing(43, 43),
            new Spacing(48, 48),
            new Spacing(56, 56),
            new Spacing(60, 60),
            new Spacing(64, 64));

    /** The distance from the first row to the second, and from each later one to the next. */
    private record Spacing(int first, int later) {
        int start(int row) {
            return row == 0 ? 0 : first + (row - 1) * later;
        }

        int length() {
            return start(Row.COUNT - 1) + ROW_BYTES;
        }
    }

    /** For rows that lie in one table, with zeros after them up to the rate. */
    static ImagePattern inOneTable(int rateAt, int length, int voltagesAt) {
        OwnTimingPattern shape = new OwnTimingPattern(SevenByteGroup.BYTES);
        Spacing packed = SPACINGS.get(0);
        return new ImagePattern(packed.length(), rateAt, (memory, at, chip) -> {
            if (memory.fits(at, length)
                    && memory.isZero(at + packed.length(), rateAt - packed.length())
                    && shape.hasRows(memory, at, packed)) {
                return Optional.of(memory.oneTable(at, chip, length, voltagesAt));
            }
            return Optional.empty();
        });
    }

    /** For rows that are five arrays. */
    static ImagePattern inFiveTables(int groupBytes) {
        OwnTimingPattern shape = new OwnTimingPattern(groupBytes);
        return new ImagePattern(ROW_BYTES - 2, RUNS_BYTE, (memory, at, chip) -> {
            for (int index = 0; index < SPACINGS.size() && memory.isZero(at + ROW_BYTES - 1, 1); index++) {
                if (shape.hasRows(memory, at, SPACINGS.get(index))) {
                    return Optional.of(shape.set(memory, at, SPACINGS.get(index), chip));
                }
            }
            return Optional.empty();
        });
    }

    /** Some compilers lay arrays out backward, which shows where the table that stays on ground comes last. */
    private ImageScanner.Hit set(ImageBytes memory, int at, Spacing spacing, Chip chip) {
        int last = Row.COUNT - 1;
        boolean backward = rails(memory, at + spacing.start(last)) == 0 && rails(memory, at) != 0;
        List<Command> upload = IntStream.rangeClosed(0, last)
                .mapToObj(table -> new Command(
                        chip.tables().get(table),
                        memory.data(at + spacing.start(backward ? last - table : table), ROW_BYTES)))
                .toList();
        return new ImageScanner.Hit(at, spacing.length(), chip.id(), new Sequence(upload));
    }

    /** Whether five rows play nearly the same frames, in different ways, with a strong rail. */
    private boolean hasRows(ImageBytes memory, int at, Spacing spacing) {
        if (!memory.fits(at, spacing.length()) || !startAlike(memory, at, spacing)) {
            return false;
        }
        int frames = frames(memory, at);
        if (frames < ImagePattern.LEAST_FRAMES || frames > ImagePattern.MOST_FRAMES) {
            return false;
        }
        int rails = 0;
        int driven = 0;
        for (int row = 1; row < Row.COUNT; row++) {
            int from = at + spacing.start(row);
            if (Math.abs(frames(memory, from) - frames) > frames / 10) {
                return false;
            }
            rails |= rails(memory, from);
            driven += rails(memory, from) == 0 ? 0 : 1;
        }
        boolean vcomFloats = (rails(memory, at) & (1 << Rail.VSH2.code())) != 0;
        boolean draws = driven >= 2 && (rails & ImagePattern.STRONG_RAILS) != 0;
        return draws && !vcomFloats && !memory.areSame(at + spacing.start(2), at + spacing.start(3), ROW_BYTES);
    }

    private static boolean startAlike(ImageBytes memory, int at, Spacing spacing) {
        int runs = memory.get(at + RUNS_BYTE);
        return runs != 0
                && memory.get(at + spacing.start(1) + RUNS_BYTE) == runs
                && memory.get(at + spacing.start(2) + RUNS_BYTE) == runs;
    }

    /** The frames of one row; -1 unless it is whole groups that all play, and then zeros. */
    private int frames(ImageBytes memory, int from) {
        int frames = 0;
        for (int at = from; at < from + ROW_BYTES; at += groupBytes) {
            if (memory.isZero(at, groupBytes)) {
                return memory.isZero(at, from + ROW_BYTES - at) ? frames : -1;
            }
            int runs = memory.get(hasPairs() ? at : at + RUNS_BYTE);
            int once = 0;
            for (int phase = 0; phase < Group.PHASES; phase++) {
                once += phaseFrames(memory, at, phase) * (hasPairs() ? memory.get(at + RUNS_BYTE + phase / 2) : 1);
            }
            if (runs == 0 || runs > MOST_RUNS || (once == 0 && at == from)) {
                return -1;
            }
            frames += runs * once;
        }
        return frames;
    }

    /** A bit for each rail other than ground that a row plays. */
    private int rails(ImageBytes memory, int from) {
        int rails = 0;
        for (int at = from; at < from + ROW_BYTES; at += groupBytes) {
            for (int phase = 0; phase < Group.PHASES; phase++) {
                Rail rail =
                        Rail.ofCode(hasPairs() ? memory.get(at + 1 + phase) >> 6 : memory.get(at) >> (6 - 2 * phase));
                if (rail != Rail.VSS && phaseFrames(memory, at, phase) > 0) {
                    rails |= 1 << rail.code();
                }
            }
        }
        return rails;
    }

    private int phaseFrames(ImageBytes memory, int group, int phase) {
        return memory.get(group + 1 + phase) & (hasPairs() ? SevenByteGroup.MAX_FRAMES : Timing.MAX_FRAMES);
    }

    private boolean hasPairs() {
        return groupBytes == SevenByteGroup.BYTES;
    }
}
