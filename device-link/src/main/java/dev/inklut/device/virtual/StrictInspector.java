package dev.inklut.device.virtual;

import dev.inklut.device.DeviceException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;

/** The policy for our own drivers: a grave problem stops them. */
record StrictInspector(Controller controller) implements Inspector {
    @Override
    public void report(ChipProblem problem, int culprit, String what) {
        if (problem.isGrave) {
            throw new DeviceException(
                    "virtual " + controller.displayName() + ": command 0x" + Figures.hex(culprit) + " " + what);
        }
    }
}
