package dev.inklut.model.waveform;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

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

    /** Phases in each group. Those that a chip lacks, of A to D, have no frames and stay on ground. */
    default int phases() {
        return Group.PHASES;
    }

    /**
     * Whether it has only a table for white, in row 1, and one for black, in row 2. In an absolute waveform rows 3 and 0 play those too; in any
     * other they stay on ground.
     */
    default boolean hasTwoTables() {
        return false;
    }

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

    /** Whether a row ends at its first group that has no runs or no frames. Other chips skip such a group. */
    default boolean stopsAtEmptyGroup() {
        return false;
    }

    /** The fewest times that a group can run; a table's repeat byte is added to it. */
    int minRuns();

    /** The most times that a group can run. */
    default int maxRuns() {
        return minRuns() + 0xFF;
    }

    /** Whether pairs of phases have their own repeats and gate bits. */
    boolean hasPairs();

    /** The fewest times that a pair of phases can run; its byte is added to it. */
    default int minPairRuns() {
        return 1;
    }

    /** The most times that a pair of phases can run. */
    default int maxPairRuns() {
        return hasPairs() ? minPairRuns() + 0xFF : 1;
    }

    /** Whether each pair of phases has an all-gates-on bit. */
    default boolean hasGateBits() {
        return hasPairs() && sharesTiming();
    }

    /** The most frames that a phase can have. */
    default int maxFrames() {
        return Timing.MAX_FRAMES;
    }

    /** Whether tables have this row. One that they lack stays on ground. */
    default boolean hasRow(int row) {
        return true;
    }

    /** The datasheet's name for a row; on three-colour glass, the colour that it draws. */
    default String rowName(int row) {
        return row == Row.VCOM ? "VCOM" : "LUT" + row;
    }

    /** Whether the chip drives three-colour glass, to which neither the ink model nor the rules of balance apply. */
    default boolean isThreeColour() {
        return false;
    }

    /** Whether a datasheet says what its codes mean. If none does, its voltages and its rates count as assumed. */
    default boolean isDocumented() {
        return true;
    }

    /** The group that a table's zero bytes stand for. */
    default Group blankGroup(int rateCode) {
        Group blank = Group.blank(minRuns(), rateCode);
        return blank.withTiming(blank.timing().withPairRuns(0, minPairRuns()).withPairRuns(1, minPairRuns()));
    }

    /** The frame rates, in Hz; none where the rate follows from the gate timing. */
    Scale rates();

    /** Whether the rate of a group's code is only inferred from sibling chips, with no datasheet and no measurement behind it. */
    default boolean isRateInferred(int code) {
        return false;
    }

    /** The settings that the frame rate follows from; none where each group has its own. */
    default List<Setting> rateSettings() {
        return hasGroupRates() ? List.of() : List.of(Setting.FRAME_RATE);
    }

    /** The frame rate that the values of the {@link #rateSettings} give. */
    default double hz(ToDoubleFunction<Setting> values) {
        return values.applyAsDouble(Setting.FRAME_RATE);
    }

    /** The registers, and those that only say how the firmware uses the table. */
    default List<Register> allRegisters() {
        return registers();
    }

    /** The settings among the first bytes of a table. */
    default Set<Setting> settingsWithin(int length) {
        Set<Setting> held = EnumSet.noneOf(Setting.class);
        fields().stream()
                .limit(length)
                .map(field -> field.place().setting())
                .filter(Objects::nonNull)
                .forEach(held::add);
        return held;
    }

    /** How many of the first bytes of a table are only kept. */
    default int reservedWithin(int length) {
        return (int) fields().stream()
                .limit(length)
                .filter(field -> field.place().equals(Place.WHOLE))
                .count();
    }

    /** The registers that belong to a waveform. */
    List<Register> registers();

    /** The register for a setting, if this chip has it. */
    default Optional<Register> register(Setting setting) {
        for (Register register : allRegisters()) {
            if (register.setting() == setting) {
                return Optional.of(register);
            }
        }
        return Optional.empty();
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
