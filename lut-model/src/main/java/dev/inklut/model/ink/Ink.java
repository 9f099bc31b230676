package dev.inklut.model.ink;

import dev.inklut.model.cycle.InkResponse;
import dev.inklut.model.waveform.Drive;
import java.util.function.DoubleUnaryOperator;

/** Something that says where a pixel ends up under a drive. A level runs from 0, black, to 1, white, even in L*. */
@FunctionalInterface
public interface Ink extends InkResponse {
    /** The level after the drive, as a function of the level before it. */
    @Override
    DoubleUnaryOperator response(Drive drive);
}
