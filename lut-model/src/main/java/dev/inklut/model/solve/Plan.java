package dev.inklut.model.solve;

import dev.inklut.model.waveform.Rail;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What one row does, as pulses in frames of one rate. */
public record Plan(List<Push> pushes) {
    /** A row that does nothing. */
    public static final Plan IDLE = new Plan(List.of());

    /** One rail for some frames. */
    public record Push(Rail rail, int frames) {}

    public Plan {
        pushes = List.copyOf(pushes);
    }

    /** This plan and then one more pulse. */
    public Plan then(Rail rail, int frames) {
        if (frames <= 0) {
            return this;
        }
        List<Push> longer = new ArrayList<>(pushes);
        boolean joins = !pushes.isEmpty() && pushes.get(pushes.size() - 1).rail() == rail;
        longer.add(new Push(
                rail, frames + (joins ? longer.remove(pushes.size() - 1).frames() : 0)));
        return new Plan(longer);
    }

    /** Its length. */
    public int frames() {
        int frames = 0;
        for (Push push : pushes) {
            frames += push.frames();
        }
        return frames;
    }

    /** How often the drive changes direction: each time, the eye sees a flash. */
    int reversals() {
        return (int) IntStream.range(1, pushes.size())
                .filter(at -> (pushes.get(at).rail() == Rail.VSL)
                        != (pushes.get(at - 1).rail() == Rail.VSL))
                .count();
    }

    /** This plan and then another. */
    Plan then(Plan next) {
        Plan both = this;
        for (Push push : next.pushes) {
            both = both.then(push.rail(), push.frames());
        }
        return both;
    }

    /** The start of this plan. */
    Plan first(int frames) {
        List<Push> kept = new ArrayList<>();
        int left = frames;
        for (int at = 0;
                at < pushes.size() && left > 0;
                left -= pushes.get(at++).frames()) {
            kept.add(new Push(
                    pushes.get(at).rail(), Math.min(left, pushes.get(at).frames())));
        }
        return new Plan(kept);
    }

    Rail railAt(int frame) {
        int left = frame;
        for (Push push : pushes) {
            left -= push.frames();
            if (left < 0) {
                return push.rail();
            }
        }
        return Rail.VSS;
    }

    /** The plan of some pulses, with those of one rail joined and the empty ones left out. */
    static Plan joining(List<Push> pushes) {
        List<Push> joined = new ArrayList<>();
        for (Push push : pushes) {
            boolean joins = !joined.isEmpty() && joined.get(joined.size() - 1).rail() == push.rail();
            if (push.frames() > 0) {
                joined.add(new Push(
                        push.rail(),
                        push.frames()
                                + (joins ? joined.remove(joined.size() - 1).frames() : 0)));
            }
        }
        return new Plan(joined);
    }

    /** What it plays from one frame until before another. Past its end that is ground. */
    Plan between(int from, int to) {
        List<Push> kept = new ArrayList<>();
        int at = 0;
        for (Push push : pushes) {
            kept.add(new Push(push.rail(), Math.min(to, at + push.frames()) - Math.max(from, at)));
            at += push.frames();
        }
        kept.add(new Push(Rail.VSS, to - Math.max(from, at)));
        return joining(kept);
    }

    /** Its length without the ground at its end. */
    int drivenFrames() {
        return frames()
                - (pushes.isEmpty() || pushes.get(pushes.size() - 1).rail() != Rail.VSS
                        ? 0
                        : pushes.get(pushes.size() - 1).frames());
    }
}
