package dev.inklut.model.cycle;

import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The DC balance of a cycle. A pixel builds up charge only by going round a loop of shades again and again, so a cycle has DC balance
 * when the net drive around every loop is zero. A single row or a single change of shade need not cancel.
 */
public final class CycleBalance {
    /** Of three panels whose black was driven again on every page, one showed harm from about this much in all. */
    public static final double HARM_VOLT_MS = 250_000;

    private static final double ROUNDING = 1e-6;

    private final CyclePlan plan;
    private final Map<String, double[]> rowNets = new HashMap<>();

    /** By the shade that a pixel has, and then by the one that it gets. */
    private final double[][] nets;

    /** A row that is played once in a loop, and in which a pulse at the start can cancel that loop without a flash. */
    public record Remedy(ShadeLoop loop, String lut, int row) {}

    /** Sums the drive of every change of shade. */
    public CycleBalance(Cycle cycle) {
        this.plan = cycle.plan();
        cycle.luts()
                .forEach((name, lut) -> rowNets.put(
                        name,
                        IntStream.range(0, Row.PIXEL_ROWS)
                                .mapToDouble(lut::netVoltMs)
                                .toArray()));
        this.nets = new double[cycle.shades()][cycle.shades()];
        for (CycleStep step : plan.steps()) {
            for (int from = 0; from < nets.length; from++) {
                for (int to = 0; to < nets.length; to++) {
                    nets[from][to] += step.otp() == null ? rowNet(step.lut(), step.row(from, to)) : 0;
                }
            }
        }
    }

    private double rowNet(String lut, int row) {
        return Objects.requireNonNull(rowNets.get(lut))[row];
    }

    /** The net drive of one change of shade, over all steps. */
    public double netVoltMs(int from, int to) {
        return nets[from][to];
    }

    /** The loop through these shades. */
    public ShadeLoop loop(List<Integer> shades) {
        return new ShadeLoop(
                shades,
                IntStream.range(0, shades.size())
                        .mapToDouble(at -> nets[shades.get(at)][shades.get((at + 1) % shades.size())])
                        .sum());
    }

    /** The loop that gains the most a page, in either direction; of several, the shortest. */
    public ShadeLoop worst() {
        ShadeLoop black = furthest(1);
        ShadeLoop white = furthest(-1);
        return Math.abs(white.perPage()) > Math.abs(black.perPage()) + ROUNDING ? white : black;
    }

    /** The least that every pixel gains a page in one and the same direction, whatever it shows; 0 if loops differ in direction. */
    public double leastPerPage() {
        return Math.max(0, Math.max(furthest(-1).perPage(), -furthest(1).perPage()));
    }

    /** The loops worth telling of, the worst first: pixels that stay, the turn between black and white, and the worst each way. */
    public List<ShadeLoop> unbalanced() {
        Stream<ShadeLoop> stays = IntStream.range(0, nets.length).mapToObj(shade -> loop(List.of(shade)));
        Stream<ShadeLoop> turn = plan.steps().stream().anyMatch(CycleBalance::isDifferential)
                ? Stream.of(blackAndWhite())
                : Stream.empty();
        return Stream.of(stays, turn, Stream.of(furthest(1), furthest(-1)))
                .flatMap(loops -> loops)
                .distinct()
                .filter(loop -> !loop.isBalanced())
                .sorted(Comparator.comparingLong(loop -> -Math.round(Math.abs(loop.perPage()))))
                .toList();
    }

    /** The rows of a LUT that a loop plays and that net any drive, the one that adds most to the loop's first. */
    public List<Integer> rowsIn(ShadeLoop loop, String lut) {
        return plan.steps().stream()
                .filter(step -> step.plays(lut))
                .flatMap(step -> IntStream.range(0, loop.shades().size())
                        .mapToObj(at -> step.row(loop.shades().get(at), loop.after(at))))
                .distinct()
                .filter(row -> Math.round(rowNet(lut, row)) != 0)
                .sorted(Comparator.comparingDouble(row -> -Math.signum(loop.netVoltMs()) * rowNet(lut, row)))
                .toList();
    }

    /** The loop whose net drive changes with the row that draws a shade. */
    public ShadeLoop loopOf(int shade) {
        return !plan.isGray(shade) && isDifferential(plan.steps().get(plan.leadStep()))
                ? blackAndWhite()
                : loop(List.of(shade));
    }

    /**
     * Where a loop can be cancelled, the best place first. A revert comes before any other LUT. One pass with a gray has no such place
     * for a loop through that gray, since its rows to black and to white each serve two changes that need different drive.
     */
    public List<Remedy> remedies(ShadeLoop loop) {
        List<Remedy> remedies = new ArrayList<>();
        int shade = loop.shades().get(0);
        for (CycleStep step : plan.steps()) {
            if (step.otp() != null) {
                continue;
            }
            if (loop.shades().size() == 1 && servesOnlyItsLike(step, shade)) {
                remedies.add(new Remedy(loop, step.lut(), step.row(shade, shade)));
            }
            if (isDifferential(step) && loop.shades().equals(blackAndWhite().shades())) {
                // A pulse toward white does not show on a pixel that is white already.
                int from = loop.netVoltMs() > 0 ? plan.white() : 0;
                remedies.add(new Remedy(loop, step.lut(), step.row(from, plan.white() - from)));
                remedies.add(new Remedy(loop, step.lut(), step.row(plan.white() - from, from)));
            }
        }
        return remedies;
    }

    /** For each row of a LUT, the net drive that it should lose for the cycle to be as balanced as that LUT can make it. */
    public double[] excess(String lut) {
        double[] excess = new double[Row.PIXEL_ROWS];
        Set<Integer> settled = new HashSet<>();
        // Black and white come first, since a gray may share their row.
        Stream<ShadeLoop> ends = Stream.of(loop(List.of(0)), loop(List.of(plan.white())), blackAndWhite());
        Stream.concat(ends, IntStream.range(1, plan.white()).mapToObj(gray -> loop(List.of(gray))))
                .forEach(loop -> remedies(loop).stream()
                        .filter(remedy -> remedy.lut().equals(lut))
                        .limit(1)
                        .filter(remedy -> settled.add(remedy.row()))
                        .forEach(remedy -> excess[remedy.row()] = loop.netVoltMs()));
        return excess;
    }

    /** After how many pages the worst loop has built up as much as has harmed a panel; empty if it never does. */
    public OptionalInt pagesToHarm() {
        ShadeLoop worst = worst();
        return worst.isBalanced()
                ? OptionalInt.empty()
                : OptionalInt.of((int) Math.max(1, HARM_VOLT_MS / Math.abs(worst.perPage())));
    }

    private ShadeLoop blackAndWhite() {
        return loop(List.of(0, plan.white()));
    }

    private static boolean isDifferential(CycleStep step) {
        return step.otp() == null && step.readsOldShade() && step.readsNewShade();
    }

    /** Whether a change to the row in which a shade stays would spoil no other loop, and need no flash that the step does not have. */
    private boolean servesOnlyItsLike(CycleStep step, int shade) {
        int row = step.row(shade, shade);
        if (isDifferential(step)) {
            return !plan.isGray(shade) && step.row(plan.white() - shade, shade) != row;
        }
        return !plan.isGray(shade)
                || IntStream.range(0, nets.length).allMatch(other -> other == shade || step.row(other, other) != row);
    }

    /** The loop that gains the most a page toward black for a sign of 1, and toward white for -1. */
    private ShadeLoop furthest(int sign) {
        if (!plan.readsOldShade()) {
            // Each page then nets what its new shade does, so no loop gains more than a pixel that stays.
            return IntStream.range(0, nets.length)
                    .mapToObj(shade -> loop(List.of(shade)))
                    .reduce((one, other) -> sign * (other.perPage() - one.perPage()) > ROUNDING ? other : one)
                    .orElseThrow();
        }
        ShadeLoop best = loop(List.of(0));
        for (int start = 0; start < nets.length; start++) {
            // For each shade, the way there from the start that gains the most in so many pages.
            List<ShadeLoop> ways = List.of(new ShadeLoop(List.of(start), 0));
            for (int pages = 1; pages <= nets.length; pages++) {
                ways = extended(ways, sign);
                ShadeLoop back = loop(ways.get(start).shades().subList(0, pages));
                double gain = sign * (back.perPage() - best.perPage());
                if (gain > ROUNDING
                        || (gain > -ROUNDING && pages < best.shades().size())) {
                    best = back;
                }
            }
        }
        return best;
    }

    private List<ShadeLoop> extended(List<ShadeLoop> ways, int sign) {
        List<ShadeLoop> longer = new ArrayList<>();
        for (int to = 0; to < nets.length; to++) {
            int end = to;
            ToDoubleFunction<ShadeLoop> net =
                    way -> way.netVoltMs() + nets[way.shades().get(way.shades().size() - 1)][end];
            ShadeLoop best = Collections.max(ways, Comparator.comparingDouble(way -> sign * net.applyAsDouble(way)));
            List<Integer> shades = new ArrayList<>(best.shades());
            shades.add(to);
            longer.add(new ShadeLoop(shades, net.applyAsDouble(best)));
        }
        return longer;
    }
}
