package dev.inklut.model.cycle;

import dev.inklut.model.waveform.Kind;
import java.util.List;

/** What is kept with a LUT about the firmware that plays it: the jobs of its own rows, or every step of the page turn. */
public sealed interface CycleStatement permits RowJobs, CyclePlan {
    /** The names of the shades, from the darkest. */
    List<String> shades();

    /** How it is known. */
    CycleOrigin origin();

    /** The kind that the LUT of this name has in it. */
    Kind kindOf(String lut);
}
