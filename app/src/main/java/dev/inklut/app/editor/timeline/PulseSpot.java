package dev.inklut.app.editor.timeline;

import dev.inklut.app.plot.Viewport;
import dev.inklut.model.InputException;
import dev.inklut.model.solve.RowPulses;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.Optional;

/**
 * A point of the timeline, in the terms of its row's pulses.
 *
 * @param frame how many frames have been played there
 * @param side the rail on this side of the row's line
 * @param pulse the pulse that is there
 * @param ending the pulse whose end is within reach
 */
record PulseSpot(
        RowPulses row, double frame, Rail side, Optional<RowPulses.Pulse> pulse, Optional<RowPulses.Pulse> ending) {
    /** Empty beside the lanes, and on a row that is too long to edit as pulses. */
    static Optional<PulseSpot> at(Waveform lut, Viewport view, double x, double y) {
        int lane = view.row(y);
        if (x < Viewport.LEFT || !lut.controller().hasRow(lane)) {
            return Optional.empty();
        }
        RowPulses row = new RowPulses(lut, lane);
        double frame = row.frameAt(view.ms(x));
        Rail side = y <= view.voltsY(lane, 0) == lut.volts(lane, Rail.VSH1) > 0 ? Rail.VSH1 : Rail.VSL;
        Optional<Long> edge = PhaseDrag.at(lut, view, x, y)
                .filter(phase -> phase.onEdge)
                .map(phase -> Math.round(row.frameAt(phase.step.toMs())));
        try {
            Optional<RowPulses.Pulse> ending =
                    edge.flatMap(end -> row.at(end.intValue() - 1).filter(pulse -> pulse.to() == end));
            return Optional.of(new PulseSpot(row, frame, side, row.at((int) frame), ending));
        } catch (InputException tooLong) {
            return Optional.empty();
        }
    }

    /** The LUT with a pulse drawn from here to a time, in either direction. */
    Waveform drawnTo(double ms) {
        int from = (int) Math.round(frame);
        int to = (int) Math.round(row.frameAt(Math.max(0, ms)));
        return to < from ? row.drawn(side, to, from) : row.drawn(side, from, Math.max(to, from + 1));
    }

    /** The LUT with the end of a pulse moved as far as from here to a time. */
    Waveform withEndMoved(RowPulses.Pulse moved, double ms) {
        long more = Math.round(row.frameAt(Math.max(0, ms)) - frame);
        return row.resized(moved, (int) Math.max(0, moved.to() - moved.from() + more));
    }

    /** The LUT with a short pulse that starts here. It stops before the next one. */
    Waveform withPulse(Rail rail, int frames) {
        int from = (int) frame;
        int next = row.pulses().stream()
                .mapToInt(RowPulses.Pulse::from)
                .filter(start -> start > from)
                .min()
                .orElse(Integer.MAX_VALUE);
        return row.drawn(rail, from, Math.min(next, from + frames));
    }

    /** The LUT with the pulse here parted in two; as it is, if that is one frame long. */
    Waveform split(RowPulses.Pulse parted) {
        return parted.to() - parted.from() < 2
                ? row.lut()
                : row.split((int) Math.max(parted.from() + 1, Math.min(parted.to() - 1, Math.round(frame))));
    }
}
