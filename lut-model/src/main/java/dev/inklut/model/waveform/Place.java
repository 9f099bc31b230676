package dev.inklut.model.waveform;

import org.jspecify.annotations.Nullable;

/** A part of a waveform: what a finding points at and an editor selects. An index of {@link #ANY} leaves it open. */
public record Place(int row, int group, int phase, @Nullable Setting setting) {
    /** Stands for an index that is not narrowed down. */
    public static final int ANY = -1;
    /** The waveform as a whole. */
    public static final Place WHOLE = phase(ANY, ANY, ANY);

    /** One phase of a row, or of all rows with {@link #ANY}. */
    public static Place phase(int row, int group, int phase) {
        return new Place(row, group, phase, null);
    }

    /** A whole row. */
    public static Place row(int row) {
        return phase(row, ANY, ANY);
    }

    /** One group of a row, or of all rows with {@link #ANY}. */
    public static Place group(int row, int group) {
        return phase(row, group, ANY);
    }

    /** A register. */
    public static Place of(Setting setting) {
        return new Place(ANY, ANY, ANY, setting);
    }

    /** Whether the two places have a part in common. The whole waveform overlaps nothing. */
    public boolean overlaps(Place other) {
        if (setting != null || other.setting != null) {
            return setting == other.setting;
        }
        return !equals(WHOLE)
                && !other.equals(WHOLE)
                && meet(row, other.row)
                && meet(group, other.group)
                && meet(phase, other.phase);
    }

    /** Such as "row 1 group 2 phase C"; empty for the whole waveform or a setting. */
    public String describe() {
        return ((row == ANY ? "" : Row.name(row))
                        + (group == ANY ? "" : " group " + group)
                        + (phase == ANY ? "" : " phase " + Group.phaseName(phase)))
                .strip();
    }

    private static boolean meet(int one, int other) {
        return one == ANY || other == ANY || one == other;
    }
}
