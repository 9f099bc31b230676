package dev.inklut.model.waveform;

import java.util.List;

/**
 * How long the four phases of a group last, and how often they run.
 *
 * @param frames frames of phases A to D; 0 skips a phase
 * @param runs how many times the group runs, which is not always the byte that says so
 * @param pairRuns how many times A+B, and then C+D, run within one run of the group
 * @param rateCode the group's frame-rate code; 0 on a chip whose rate is a register
 * @param gatesOn for A+B and for C+D, whether all gates are on at once
 */
public record Timing(List<Integer> frames, int runs, List<Integer> pairRuns, int rateCode, List<Boolean> gatesOn) {
    /** The most frames that one phase can have. */
    public static final int MAX_FRAMES = 255;
    /** The most times that a pair of phases can run. */
    public static final int MAX_PAIR_RUNS = 256;

    public Timing {
        frames = List.copyOf(frames);
        pairRuns = List.copyOf(pairRuns);
        gatesOn = List.copyOf(gatesOn);
        Lists.require(
                frames.size() == Group.PHASES && pairRuns.size() == 2 && gatesOn.size() == 2,
                "a group has 4 phases, in 2 pairs");
        for (int count : frames) {
            Lists.require(count >= 0 && count <= MAX_FRAMES, "a phase has 0 to 255 frames");
        }
        for (int count : pairRuns) {
            Lists.require(count >= 0 && count <= MAX_PAIR_RUNS, "a pair runs 0 to 256 times");
        }
        Lists.require(rateCode >= 0 && rateCode <= 0xF, "a rate code is one nibble");
    }

    /** Timing without sub-repeats or gate bits. */
    public static Timing of(List<Integer> frames, int runs, int rateCode) {
        return new Timing(frames, runs, List.of(1, 1), rateCode, List.of(false, false));
    }

    /** The frames that a phase plays in all, repeats included. */
    public long framesPlayed(int phase) {
        return (long) frames.get(phase) * pairRuns.get(phase / 2) * runs;
    }

    /** The frames that the group plays in all. */
    public long framesPlayed() {
        return framesPlayed(0) + framesPlayed(1) + framesPlayed(2) + framesPlayed(3);
    }

    /** Whether the group has no runs, or no frames in any phase. */
    public boolean isEmpty() {
        return runs == 0 || frames.get(0) + frames.get(1) + frames.get(2) + frames.get(3) == 0;
    }

    /** This timing with one phase lasting so many frames. */
    public Timing withFrames(int phase, int count) {
        return new Timing(Lists.with(frames, phase, count), runs, pairRuns, rateCode, gatesOn);
    }

    /** This timing with the group running so many times in all. */
    public Timing withRuns(int count) {
        return new Timing(frames, count, pairRuns, rateCode, gatesOn);
    }

    /** This timing with A+B (pair 0) or C+D (pair 1) running so many times in all. */
    public Timing withPairRuns(int pair, int count) {
        return new Timing(frames, runs, Lists.with(pairRuns, pair, count), rateCode, gatesOn);
    }

    /** This timing at another frame rate. */
    public Timing withRateCode(int code) {
        return new Timing(frames, runs, pairRuns, code, gatesOn);
    }

    /** This timing with a pair's all-gates-on bit set or clear. */
    public Timing withGatesOn(int pair, boolean on) {
        return new Timing(frames, runs, pairRuns, rateCode, Lists.with(gatesOn, pair, on));
    }
}
