package dev.inklut.model.solve;

import dev.inklut.model.Internal;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One row of a LUT as a line of pulses, counted in frames from its start. Each edit leaves the pulses of the other rows as they are. */
@Internal
public record RowPulses(Waveform lut, int row) {
    /** A pulse, from its first frame until before another. */
    public record Pulse(Rail rail, int from, int to) {}

    /** The pulse that a frame belongs to; empty on ground, and past the end. */
    public Optional<Pulse> at(int frame) {
        return pulses().stream()
                .filter(pulse -> pulse.from() <= frame && frame < pulse.to())
                .findFirst();
    }

    /** The pulses that drive, in their order. */
    public List<Pulse> pulses() {
        List<Pulse> found = new ArrayList<>();
        int from = 0;
        for (Plan.Push push : plan().pushes()) {
            if (push.rail() != Rail.VSS) {
                found.add(new Pulse(push.rail(), from, from + push.frames()));
            }
            from += push.frames();
        }
        return found;
    }

    /** The frames that have been played at a time. Past the end they go on at the last rate. */
    public double frameAt(double ms) {
        double left = ms;
        double frames = 0;
        for (int group = 0; group < lut.groupsReached(row); group++) {
            double spent = Math.min(left, lut.durationMs(row, group));
            frames += spent * lut.hz(group) / 1000;
            left -= spent;
        }
        return frames + left * lut.hz(PulseLayout.lastGroup(lut, row)) / 1000;
    }

    /** The LUT with other pulses on this row. */
    public Waveform with(Plan plan) {
        return PulseLayout.with(lut, row, plan);
    }

    /** The LUT with some frames of this row on a rail, whatever they were on. */
    public Waveform drawn(Rail rail, int from, int to) {
        Plan plan = plan();
        return spliced(plan.between(0, from).then(rail, to - from), plan, to);
    }

    /** The LUT with a pulse at another length. The row's later pulses move with its end. */
    public Waveform resized(Pulse pulse, int frames) {
        Plan plan = plan();
        return spliced(plan.between(0, pulse.from()).then(pulse.rail(), frames), plan, pulse.to());
    }

    /** The LUT with a frame on ground put in before a frame, which parts a pulse in two. */
    public Waveform split(int frame) {
        Plan plan = plan();
        return spliced(plan.between(0, frame).then(Rail.VSS, 1), plan, frame);
    }

    private Waveform spliced(Plan start, Plan old, int resumed) {
        return with(Plan.joining(Stream.concat(
                        start.pushes().stream(),
                        old.between(resumed, Math.max(resumed, old.frames())).pushes().stream())
                .toList()));
    }

    private Plan plan() {
        return PulseLayout.flattened(lut.played(row).groups());
    }
}
