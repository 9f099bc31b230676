package dev.inklut.model.solve;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Rail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the plan for one row. It tries a fixed list of shapes in a fixed order, so the result is always the same. */
final class PlanSearch {
    /** The promise: every level within this of its target. */
    static final double TOLERANCE = 0.0299;

    static final double LONGEST_MS = 4000;
    /** Frames of the weak rail at the end, for steps finer than one frame of a strong one. */
    private static final int[] TRIMS = {0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 33, 40};

    private final Stencil stencil;
    private final InkModel model;
    private final List<InkModel> inks;
    private final boolean measured;
    private final double tolerance;
    private final double aim;
    private final Runnable tick;

    /** A plan, and how far its level is from the target at worst. */
    record Candidate(Plan plan, double error) {}

    /** A calibrated model is aimed more tightly, to leave room for its own error. */
    PlanSearch(Stencil stencil, Profile profile, double tolerance, Runnable tick) {
        this.stencil = stencil;
        this.model = profile.model();
        this.measured = profile.evidence() != null;
        this.inks = measured ? List.of(model) : profile.ensemble().arriving().inks();
        this.tolerance = tolerance;
        this.aim = profile.evidence() == null
                ? tolerance
                : Math.max(
                        Math.min(tolerance, 0.01),
                        tolerance - 0.005 - 2 * profile.evidence().error());
        this.tick = tick;
    }

    private int[] trims() {
        return stencil.hasWeakRail() ? TRIMS : new int[] {0};
    }

    /** On unknown glass a trim does no more than one strong frame, so that the strong pulse decides the order of the grays. */
    private int[] gentleTrims() {
        double strongFrame = Math.pow(stencil.volts(Rail.VSH1) / stencil.volts(Rail.VSH2), model.voltageExponent());
        return Arrays.stream(trims()).filter(trim -> trim <= strongFrame).toArray();
    }

    /** The plans that leave no visible ghost on any ink; all of them, if there is none. */
    List<Candidate> withoutGhosts(List<Candidate> candidates) {
        List<Candidate> clean = candidates.stream()
                .filter(candidate -> candidate.error() <= tolerance)
                .filter(candidate -> inks.stream()
                        .allMatch(ink ->
                                new PixelPath(PixelPath.BLACK_AND_WHITE, List.of(stencil.drive(candidate.plan())))
                                                .ghost(ink)
                                        <= tolerance))
                .toList();
        return clean.isEmpty() ? candidates : clean;
    }

    /** The frames that can drive in some time. One more is kept for the end on ground. */
    int frames(double ms) {
        return (int) (Math.min(ms, LONGEST_MS) / stencil.frameMs() + 1e-9) - 1;
    }

    /** Balanced plans that end near a level from any start: away from an end, to it, part of the way back, and a trim. */
    List<Candidate> absolute(double target) {
        List<Candidate> found = new ArrayList<>();
        for (int middle = 1; 2 * middle <= frames(LONGEST_MS); middle += 1 + middle / 80) {
            tick.run();
            for (Rail outer : List.of(Rail.VSH1, Rail.VSL)) {
                for (int trim : trims()) {
                    Rail inner = opposite(outer);
                    int length = middle;
                    int both = (int) Math.round(
                            -(middle * stencil.volts(inner) + trim * stencil.volts(Rail.VSH2)) / stencil.volts(outer));
                    IntFunction<Plan> shape = last -> Plan.IDLE
                            .then(outer, both - last)
                            .then(inner, length)
                            .then(outer, last)
                            .then(Rail.VSH2, trim);
                    nearest(shape, both, outer, target, List.of(0.0, 1.0), found);
                }
            }
        }
        if (isFar(found)) {
            for (Rail end : List.of(Rail.VSH1, Rail.VSL)) {
                int frames = saturating(end, tolerance / 3);
                zigzags(opposite(end), frames)
                        .forEach(tail -> found.add(
                                rate(balanced(Plan.IDLE.then(end, frames).then(tail)), target, List.of(0.0, 1.0))));
            }
        }
        return found;
    }

    /** The frames on a strong rail that bring the ink from the far end to within a margin of its own. */
    int saturating(Rail rail, double margin) {
        return stencil.saturating(model, rail, margin);
    }

    /** A plan with a pulse in front that cancels its net drive. */
    Plan balanced(Plan plan) {
        return stencil.cancelling(stencil.drive(plan).netVoltMs()).then(plan);
    }

    private boolean isFar(List<Candidate> found) {
        return found.stream().noneMatch(candidate -> candidate.error() <= tolerance);
    }

    /** Where one frame is too coarse a step, a few frames back and forth land between the steps. */
    static List<Plan> zigzags(Rail first, int most) {
        List<Plan> plans = new ArrayList<>();
        for (int out = 1; out <= Math.min(most, 40); out++) {
            for (int back = 1; back <= 3; back++) {
                for (int again = 0; again <= 3; again++) {
                    plans.add(Plan.IDLE
                            .then(first, out)
                            .then(opposite(first), back)
                            .then(first, again));
                }
            }
        }
        return plans;
    }

    /** Plans that take one start level to another: a pulse, and perhaps a trim. */
    List<Candidate> nudge(double start, double target) {
        tick.run();
        List<Candidate> found = new ArrayList<>();
        for (Rail rail : List.of(Rail.VSH1, Rail.VSL)) {
            for (int trim : measured ? trims() : gentleTrims()) {
                nearest(
                        frames -> Plan.IDLE.then(rail, frames).then(Rail.VSH2, trim),
                        frames(LONGEST_MS / 2),
                        rail,
                        target,
                        List.of(start),
                        found);
            }
        }
        if (measured && isFar(found)) {
            zigzags(target > start ? Rail.VSL : Rail.VSH1, frames(LONGEST_MS / 2))
                    .forEach(plan -> found.add(rate(plan, target, List.of(start))));
        }
        return found;
    }

    /**
     * Plans that take a gray back to black or white and net a given drive: away from that end first, and then to it.
     *
     * @param gray how the pixel came to its gray. A plan's error is the worst over the inks, each from its own gray
     */
    List<Candidate> back(PixelPath gray, double netVoltMs) {
        tick.run();
        double base = gray.starts().get(0);
        double[] grays = inks.stream().mapToDouble(gray::level).toArray();
        Rail toward = base == 0 ? Rail.VSH1 : Rail.VSL;
        Rail away = opposite(toward);
        List<Candidate> found = new ArrayList<>();
        for (int last = 0; 2 * last <= frames(LONGEST_MS); last++) {
            Plan best = null;
            double least = Math.abs(stencil.volts(away)) / 2 + 1e-6;
            for (int weak = 0; weak < (stencil.hasWeakRail() ? 5 : 1); weak++) {
                double left =
                        netVoltMs / stencil.frameMs() - last * stencil.volts(toward) - weak * stencil.volts(Rail.VSH2);
                int first = (int) Math.max(0, Math.round(left / stencil.volts(away)));
                if (Math.abs(left - first * stencil.volts(away)) < least - 1e-6) {
                    least = Math.abs(left - first * stencil.volts(away));
                    best = base == 0
                            ? Plan.IDLE.then(away, first).then(Rail.VSH2, weak)
                            : Plan.IDLE.then(Rail.VSH2, weak).then(away, first);
                }
            }
            if (best != null) {
                Plan plan = best.then(toward, last);
                Drive drive = stencil.drive(plan);
                found.add(new Candidate(
                        plan,
                        IntStream.range(0, grays.length)
                                .mapToDouble(ink ->
                                        Math.abs(inks.get(ink).response(drive).applyAsDouble(grays[ink]) - base))
                                .max()
                                .orElseThrow()));
            }
        }
        return found;
    }

    /** Of the plans that fit and are near enough, the one with the fewest flashes, then the shortest; else the nearest. */
    Candidate pick(List<Candidate> candidates, int maxFrames) {
        List<Candidate> fitting = candidates.stream()
                .filter(candidate -> candidate.plan().frames() <= maxFrames)
                .toList();
        return fitting.stream()
                .filter(candidate -> candidate.error() <= aim)
                .min(Comparator.<Candidate>comparingInt(
                                candidate -> candidate.plan().reversals())
                        .thenComparingInt(candidate -> candidate.plan().frames())
                        .thenComparingDouble(Candidate::error))
                .or(() -> fitting.stream().min(Comparator.comparingDouble(Candidate::error)))
                .orElse(new Candidate(Plan.IDLE, 1));
    }

    /** The nearest plan that takes no longer than the table does anyway, and flashes no more than the one picked. */
    static Candidate polish(List<Candidate> candidates, Candidate picked, int frames) {
        return candidates.stream()
                .filter(candidate -> candidate.error() < picked.error() - 0.002
                        && candidate.plan().frames() <= frames
                        && candidate.plan().reversals() <= picked.plan().reversals())
                .min(Comparator.comparingDouble(Candidate::error))
                .orElse(picked);
    }

    static Rail opposite(Rail rail) {
        return rail == Rail.VSL ? Rail.VSH1 : Rail.VSL;
    }

    /** The level moves one way as a pulse on the rail grows, so bisection finds where it crosses the target, or comes near. */
    private void nearest(
            IntFunction<Plan> shape, int most, Rail rail, double target, List<Double> starts, List<Candidate> found) {
        if (most < 0) {
            return;
        }
        double sign = rail == Rail.VSL ? 1 : -1;
        double goal = sign * Math.max(aim, Math.min(1 - aim, target));
        int low = 0;
        int high = most;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            boolean falls = sign
                            * model.response(stencil.drive(shape.apply(middle)))
                                    .applyAsDouble(starts.size() == 1 ? starts.get(0) : 0.5)
                    < goal;
            low = falls ? middle : low;
            high = falls ? high : middle;
        }
        IntStream.of(0, low, high).distinct().forEach(frames -> found.add(rate(shape.apply(frames), target, starts)));
    }

    private Candidate rate(Plan plan, double target, List<Double> starts) {
        DoubleUnaryOperator response = model.response(stencil.drive(plan));
        double error = 0;
        for (double start : starts) {
            error = Math.max(error, Math.abs(response.applyAsDouble(start) - target));
        }
        return new Candidate(plan, error);
    }
}
