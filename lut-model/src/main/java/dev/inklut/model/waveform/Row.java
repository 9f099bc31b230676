package dev.inklut.model.waveform;

import java.util.List;
import java.util.function.UnaryOperator;

/** The groups that one class of pixels, or the common electrode, plays in turn. */
public record Row(List<Group> groups) {
    /** Rows that drive pixels; a pixel's is {@code 2 × old + new}. */
    public static final int PIXEL_ROWS = 4;
    /** The index of the row that drives the common electrode. */
    public static final int VCOM = 4;
    /** All rows. */
    public static final int COUNT = 5;

    public Row {
        groups = List.copyOf(groups);
    }

    /** "row 2", or "VCOM". */
    public static String name(int row) {
        return row == VCOM ? "VCOM" : "row " + row;
    }

    /** The frames that the row plays, repeats included. */
    public long frames() {
        return groups.stream().mapToLong(group -> group.timing().framesPlayed()).sum();
    }

    /** Whether no phase that runs leaves ground. */
    public boolean isIdle() {
        return !uses(Rail.VSH1) && !uses(Rail.VSL) && !uses(Rail.VSH2);
    }

    /** Whether a phase that runs is on this rail. */
    public boolean uses(Rail rail) {
        for (Group group : groups) {
            for (int phase = 0; phase < Group.PHASES; phase++) {
                if (group.rails().get(phase) == rail && group.timing().framesPlayed(phase) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    Row with(int group, UnaryOperator<Group> change) {
        return new Row(Lists.with(groups, group, change.apply(groups.get(group))));
    }
}
