package dev.inklut.model.waveform;

import java.util.List;

/** Voltage over time, with repeats left folded: the longest tables play hundreds of millions of frames. */
public sealed interface Drive {
    /** How long it lasts, repeats included. */
    double durationMs();

    /** Voltage summed over time. */
    double netVoltMs();

    /** The voltage that one row puts on its own electrode. */
    static Drive ofRails(Waveform waveform, int row) {
        return DriveBuilder.of(waveform, row, false);
    }

    /** The voltage across the ink of a pixel row: its rail less the swing of the VCOM row. */
    static Drive acrossInk(Waveform waveform, int row) {
        return DriveBuilder.acrossInk(waveform, row);
    }

    /** One steady voltage, and the phase that it comes from. */
    record Pulse(double volts, double durationMs, Place place) implements Drive {
        @Override
        public double netVoltMs() {
            return volts * durationMs;
        }
    }

    /** Steps that play in turn, a number of times over. */
    final class Loop implements Drive {
        private final List<Drive> steps;
        private final int runs;
        private final double onceMs;

        public Loop(List<? extends Drive> steps, int runs) {
            this.steps = List.copyOf(steps);
            this.runs = runs;
            double sum = 0;
            for (Drive step : steps) {
                sum += step.durationMs();
            }
            this.onceMs = sum;
        }

        public List<Drive> steps() {
            return steps;
        }

        public int runs() {
            return runs;
        }

        /** How long one run lasts. */
        public double onceMs() {
            return onceMs;
        }

        @Override
        public double durationMs() {
            return onceMs * runs;
        }

        @Override
        public double netVoltMs() {
            return runs * steps.stream().mapToDouble(Drive::netVoltMs).sum();
        }
    }
}
