package dev.inklut.model.chip;

import java.util.List;

/** A command of a family of chips. */
public interface ChipCommand {
    int code();

    /** What it does, in a few words. */
    String label();

    /** The amounts of data that it takes on most chips of the family; none if any amount will do, or if we do not know. */
    List<Integer> usualLengths();
}
