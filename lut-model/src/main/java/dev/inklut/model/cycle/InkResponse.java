package dev.inklut.model.cycle;

import dev.inklut.model.waveform.Drive;
import java.util.function.DoubleUnaryOperator;

/** All that a cycle needs to know of an ink. */
@FunctionalInterface
public interface InkResponse {
    /** The level after the drive, as a function of the level before it. */
    DoubleUnaryOperator response(Drive drive);
}
