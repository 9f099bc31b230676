package dev.inklut.model.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds passes for many grays. One pass erases the image and leaves four coarse levels, each balanced. Each pass after it
 * nudges in four ways, and has a mirror in front of the erasing one that cancels its drive unseen. A level is one way through them.
 */
final class PassSearch {
    private static final int MOST_NUDGES = 3;
    private static final int STARTS = 12;
    private static final int SAMPLES = 128;
    private static final int[] TRIMS = {0, 1, 2, 3, 4, 6, 8, 11};

    private final Stencil stencil;
    private final PlanSearch search;
    private final Profile profile;
    private final List<Double> targets;

    private final double tolerance;
    private final DoubleConsumer progress;

    /** A plan for a row, its mirror, what the two net, and its end level from evenly spaced starts. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read millions of times.
    private record Move(Plan plan, Plan mirror, double netVoltMs, double[] ends) {
        double from(double start) {
            int at = Math.min(SAMPLES - 1, (int) (start * SAMPLES));
            return ends[at] + (ends[at + 1] - ends[at]) * (start * SAMPLES - at);
        }
    }

    PassSearch(
            Stencil stencil,
            PlanSearch search,
            Profile profile,
            List<Double> targets,
            double tolerance,
            DoubleConsumer progress) {
        this.stencil = stencil;
        this.search = search;
        this.profile = profile;
        this.targets = targets;
        this.tolerance = tolerance;
        this.progress = progress;
    }

    /** The fewest passes that are near enough. A calibrated model is aimed more tightly, to leave room for its own error. */
    PassSolution solve(double maxMs) {
        double aim = tolerance * (profile.evidence() == null ? 0.9 : 0.5);
        Passes best = null;
        for (int nudges = 1; nudges <= MOST_NUDGES && (best == null || error(best) > aim); nudges++) {
            Passes found = passes(descend(nudges, search.frames(maxMs) - 2 * nudges));
            boolean fits = found.durationMs() <= maxMs + 1e-6;
            best = best == null || (fits && error(found) < error(best) - 0.001) ? found : best;
        }
        Passes passes = requireNonNull(best);
        boolean hurried = 2 * Math.max(saturating(Rail.VSL), saturating(Rail.VSH1)) > 0.8 * search.frames(maxMs);
        return new PassSolution(
                passes,
                error(passes) <= tolerance && passes.durationMs() <= maxMs + 1e-6
                        ? Optional.empty()
                        : Optional.of((hurried
                                        ? "the time limit of " + Figures.ms(maxMs) + " is too short"
                                        : RowPicker.coarse(stencil))
                                + "; in the nearest result a level is off by " + Figures.level(error(passes))));
    }

    private int saturating(Rail rail) {
        return search.saturating(rail, tolerance / 3);
    }

    /** From several starts, changes one row at a time for as long as that helps. The seed is fixed, so the result is too. */
    private Move[][] descend(int nudges, int mostFrames) {
        int reach = Math.max(search.saturating(Rail.VSL, 0.75), search.saturating(Rail.VSH1, 0.75));
        int nudgeFrames = Math.min(Math.max(3 * reach, 8), Math.max(1, mostFrames / (10 * nudges)));
        List<Move> coarse = coarse(mostFrames - 2 * nudges * nudgeFrames);
        List<Move> fine = fine(reach, nudgeFrames);
        Random random = new Random(nudges);
        Move[][] best = null;
        for (int start = 0; start < STARTS; start++) {
            Move[][] moves = new Move[1 + nudges][Row.PIXEL_ROWS];
            for (int pass = 0; pass <= nudges; pass++) {
                List<Move> choices = pass == 0 ? coarse : fine;
                Arrays.setAll(moves[pass], row -> choices.get(random.nextInt(choices.size())));
                moves[pass][0] = pass == 0 ? moves[0][0] : fine.get(0);
            }
            for (boolean better = true; better; ) {
                progress.accept((nudges - 1 + (double) start / STARTS) / MOST_NUDGES);
                better = false;
                for (int at = 0; at < moves.length * Row.PIXEL_ROWS; at++) {
                    // Row 0 of a nudge stays idle, as an overlay's does.
                    int row = at % Row.PIXEL_ROWS;
                    better |= (at == 0 || row > 0)
                            && improve(moves, at / Row.PIXEL_ROWS, row, at < Row.PIXEL_ROWS ? coarse : fine);
                }
            }
            best = best == null || cost(moves) < cost(best) ? moves : best;
        }
        return requireNonNull(best);
    }

    private boolean improve(Move[][] moves, int pass, int row, List<Move> choices) {
        double before = cost(moves);
        double least = before;
        Move best = moves[pass][row];
        for (Move move : choices) {
            moves[pass][row] = move;
            double cost = cost(moves);
            best = cost < least ? move : best;
            least = Math.min(least, cost);
        }
        moves[pass][row] = best;
        return least < 0.99 * before;
    }

    /** To an end, part of the way back, and a trim. */
    private List<Move> coarse(int mostFrames) {
        List<Plan> plans = new ArrayList<>();
        for (Rail end : List.of(Rail.VSH1, Rail.VSL)) {
            Rail back = PlanSearch.opposite(end);
            double ratio = Math.abs(stencil.volts(end) / stencil.volts(back));
            int frames = (int) Math.max(1, Math.min(saturating(end), mostFrames / (1 + ratio)));
            int farthest = search.saturating(back, 0.25);
            for (int length = 0; length <= farthest; length += 1 + length / 30) {
                for (int trim : stencil.hasWeakRail() ? new int[] {0, 1, 2, 4} : new int[] {0}) {
                    Plan plan = search.balanced(
                            Plan.IDLE.then(end, frames).then(back, length).then(Rail.VSH2, trim));
                    if (length + trim == 0 || plan.frames() <= mostFrames) {
                        plans.add(plan);
                    }
                }
            }
        }
        return plans.stream().map(plan -> move(plan, Plan.IDLE)).toList();
    }

    /** The idle one comes first. */
    private List<Move> fine(int reach, int mostFrames) {
        Set<Plan> plans = new LinkedHashSet<>();
        for (Rail rail : List.of(Rail.VSH1, Rail.VSL)) {
            for (int length = 0; length <= reach; length += 1 + length / 12) {
                for (int trim : stencil.hasWeakRail() ? TRIMS : new int[] {0}) {
                    plans.add(Plan.IDLE.then(rail, length).then(Rail.VSH2, trim));
                }
            }
            plans.addAll(reach <= 2 ? PlanSearch.zigzags(rail, 2) : List.of());
        }
        return plans.stream()
                .map(plan -> move(plan, mirror(plan)))
                .filter(move -> Math.max(move.plan.frames(), move.mirror.frames()) <= mostFrames)
                .toList();
    }

    /** A frame or two of the weak rail cancel what the strong ones leave. */
    private Plan mirror(Plan plan) {
        return IntStream.range(0, stencil.hasWeakRail() ? 3 : 1)
                .mapToObj(trim -> Plan.IDLE.then(Rail.VSH2, trim))
                .map(weak -> weak.then(stencil.cancelling(net(plan) + net(weak))))
                .min(Comparator.comparingLong(each -> Math.round(Math.abs(net(plan) + net(each)))))
                .orElseThrow();
    }

    private Move move(Plan plan, Plan mirror) {
        DoubleUnaryOperator response = profile.model().response(stencil.drive(plan));
        return new Move(
                plan,
                mirror,
                net(plan) + net(mirror),
                IntStream.rangeClosed(0, SAMPLES)
                        .mapToDouble(at -> response.applyAsDouble((double) at / SAMPLES))
                        .toArray());
    }

    private double net(Plan plan) {
        return stencil.drive(plan).netVoltMs();
    }

    /** For each way through the passes, its end from black, its end from white and its net drive. Its number has two bits for each row. */
    private static double[] ways(Move[][] moves) {
        double[] ways = {0, 1, 0};
        for (Move[] pass : moves) {
            double[] next = new double[ways.length * Row.PIXEL_ROWS];
            for (int at = 0; at < next.length; at += 3) {
                Move move = pass[at / 3 % Row.PIXEL_ROWS];
                int from = at / 3 / Row.PIXEL_ROWS * 3;
                next[at] = move.from(ways[from]);
                next[at + 1] = move.from(ways[from + 1]);
                next[at + 2] = ways[from + 2] + move.netVoltMs;
            }
            ways = next;
        }
        return ways;
    }

    private double miss(double[] ways, int way, double target) {
        return Math.max(target - ways[3 * way], ways[3 * way + 1] - target)
                + (Math.abs(ways[3 * way + 2]) > 0.99 * stencil.frameVoltMs() ? 1 : 0);
    }

    /** The fourth power lets the worst level lead, and still rewards mending any other. */
    private double cost(Move[][] moves) {
        double[] ways = ways(moves);
        double cost = 0;
        for (double target : targets) {
            double least = 2;
            for (int way = 0; way < ways.length / 3; way++) {
                least = Math.abs(target - ways[3 * way]) < least ? Math.min(least, miss(ways, way, target)) : least;
            }
            cost += least * least * least * least;
        }
        return cost;
    }

    private Passes passes(Move[][] moves) {
        double[] ways = ways(moves);
        // Each nudge adds the model's error, so one is only worth a real gain.
        List<Integer> chosen = targets.stream()
                .map(target -> IntStream.range(0, ways.length / 3)
                        .boxed()
                        .min(Comparator.comparingDouble(way -> miss(ways, way, target)
                                + 0.0005
                                        * IntStream.range(0, moves.length - 1)
                                                .filter(pass -> ((way >> (2 * pass)) & 3) != 0)
                                                .count()))
                        .orElseThrow())
                .toList();
        List<Waveform> tables = new ArrayList<>();
        List<List<Integer>> rows = new ArrayList<>();
        for (int step = 1 - moves.length; step < moves.length; step++) {
            int pass = Math.abs(step);
            List<Integer> played = chosen.stream()
                    .map(way -> (way >> (2 * (moves.length - 1 - pass))) & 3)
                    .toList();
            Function<Move, Plan> part = step < 0 ? Move::mirror : Move::plan;
            Waveform table = stencil.groundedTable(
                    pass == 0 ? Kind.ABSOLUTE : Kind.OVERLAY,
                    IntStream.range(0, Row.PIXEL_ROWS)
                            .mapToObj(row -> played.contains(row) ? part.apply(moves[pass][row]) : Plan.IDLE)
                            .toList());
            if (table.frames() > 0) {
                tables.add(table);
                rows.add(played);
            }
        }
        return new Passes(tables, rows);
    }

    private double error(Passes passes) {
        return IntStream.range(0, 2 * targets.size())
                .mapToDouble(at -> Math.abs(passes.end(profile.model(), at / 2, at % 2) - targets.get(at / 2)))
                .max()
                .orElseThrow();
    }
}
