package dev.inklut.model.waveform;

import java.util.Collections;
import java.util.List;

/** Four phases of one row: the rail of each, and their timing. */
public record Group(List<Rail> rails, Timing timing) {
    /** Phases in a group: A to D. */
    public static final int PHASES = 4;

    public Group {
        rails = List.copyOf(rails);
        Lists.require(rails.size() == PHASES, "a group has 4 phases");
    }

    /** A group with no frames and every phase on ground. */
    public static Group blank(int runs, int rateCode) {
        return new Group(Collections.nCopies(PHASES, Rail.VSS), Timing.of(List.of(0, 0, 0, 0), runs, rateCode));
    }

    /** "A" to "D". */
    public static String phaseName(int phase) {
        return "ABCD".substring(phase, phase + 1);
    }

    /** "A+B" or "C+D". */
    public static String pairName(int pair) {
        return pair == 0 ? "A+B" : "C+D";
    }

    /** Whether every phase is on ground. */
    public boolean isGrounded() {
        return rails.stream().allMatch(Rail.VSS::equals);
    }

    /** Whether the group has neither frames nor rails, so that nothing is lost with it. */
    public boolean isBlank() {
        return isGrounded() && timing.frames().stream().allMatch(frames -> frames == 0);
    }

    /** This group with one phase on another rail. */
    public Group withRail(int phase, Rail rail) {
        return new Group(Lists.with(rails, phase, rail), timing);
    }

    /** This group with other timing. */
    public Group withTiming(Timing changed) {
        return new Group(rails, changed);
    }
}
