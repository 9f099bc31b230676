package dev.inklut.model.waveform;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A display controller, as far as its tables go: what they can express, and how they lie in bytes. */
public interface Controller {
    /** The name used in files and on the command line, such as {@code ssd1677}. */
    String id();

    /** The name on the datasheet. */
    default String displayName() {
        return id().toUpperCase(Locale.ROOT);
    }

    /** Groups in each row. */
    int groups();

    /** Whether all rows share one timing, rather than each having its own. */
    boolean sharesTiming();

    /** How many rows, counted from 0, have a timing of their own. */
    default int timedRows() {
        return sharesTiming() ? 1 : Row.COUNT;
    }

    /** Whose timing a row plays: its own, or {@link Place#ANY} where all share it. */
    default int timingOwner(int row) {
        return sharesTiming() ? Place.ANY : row;
    }

    /** The fewest times that a group can run; a table's repeat byte is added to it. */
    int minRuns();

    /** The most times that a group can run. */
    default int maxRuns() {
        return minRuns() + 0xFF;
    }

    /** Whether pairs of phases have their own repeats and gate bits. */
    boolean hasPairs();

    /** The frame rates, in Hz. */
    Scale rates();

    /** The registers that belong to a waveform. */
    List<Register> registers();

    /** The register for a setting, if this chip has it. */
    default Optional<Register> register(Setting setting) {
        return registers().stream()
                .filter(register -> register.setting() == setting)
                .findFirst();
    }

    /** Whether each group has its own frame rate, rather than all taking it from a register. */
    default boolean hasGroupRates() {
        return register(Setting.FRAME_RATE).isEmpty();
    }

    /** The datasheet's name for a rail on a row; on the VCOM row the same codes mean other things. */
    String railName(int row, Rail rail);

    /** Whether the datasheet defines this rail on this row. */
    boolean defines(int row, Rail rail);

    /** The row of a revert that undoes the given row of its overlay, and the other way round. */
    int revertRow(int row);

    /** The lengths that tables have, from the shortest; the shortest is what the table commands carry. */
    List<Integer> lengths();

    /** The length of a new table. */
    int usualLength();

    /** The bytes of the longest table, in the lines that source code usually gives them. */
    List<Line> lines();

    /** What each byte of the longest table is. */
    List<Field> fields();

    /**
     * A run of bytes that belong together.
     *
     * @param section the heading over this line and its like
     * @param array the array that the line belongs to where source code keeps several, else empty
     */
    record Line(String section, String array, String label, List<Field> fields) {
        public Line {
            fields = List.copyOf(fields);
        }
    }
}
