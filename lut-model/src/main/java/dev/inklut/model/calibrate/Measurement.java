package dev.inklut.model.calibrate;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.waveform.Drive;

/** A level that was measured after a drive, and the level before it. */
public record Measurement(Drive drive, double start, double level) {
    /** The level that a model predicts. */
    public double predicted(InkModel model) {
        return model.response(drive).applyAsDouble(start);
    }
}
