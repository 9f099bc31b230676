package dev.inklut.device.firmware;

import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;

/** A page turn that is exported, with the name that its code goes by. */
public record NamedTrial(String name, Trial trial) {
    /** The LUT of a step, as a trial plays it. As overlays, passes all run on warm rails, with no reset between them. */
    Waveform lutAt(int step) {
        Waveform lut = trial.cycle().lutAt(step).orElseThrow();
        return trial.passes() != null || plan().isPasses() ? lut.withKind(Kind.OVERLAY) : lut;
    }

    CyclePlan plan() {
        return trial.cycle().plan();
    }

    /**
     * This one, if it draws a page.
     *
     * @throws InputException if it is a revert by itself
     */
    NamedTrial requireDrawing() {
        if (plan().leadStep() < plan().reverts()) {
            throw new InputException(name + " is a revert, and its overlay was not found; a driver needs that");
        }
        return this;
    }
}
