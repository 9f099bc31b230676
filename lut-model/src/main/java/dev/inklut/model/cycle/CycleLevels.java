package dev.inklut.model.cycle;

import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Row;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one page turn does to a pixel on one ink: each shade's level, and how much of the page before is left in it. */
public final class CycleLevels {
    /** Pixels of one shade that lie further apart than this show a ghost. */
    public static final double VISIBLE_GHOST = 0.08;

    /** Stands in for a gray that no step draws. */
    private static final double SOME_GRAY = 0.5;

    private final CyclePlan plan;
    private final boolean readsOldShade;

    /** By step, and then by row. */
    private final DoubleUnaryOperator[][] responses;

    private final double[] starts;

    /** By the old shade, and then by the new one; NaN until it is asked for. */
    private final double[][] ends;

    /**
     * The way to a shade, as far back as it is the same from black and from white.
     *
     * @param starts the levels that it may begin at, from the darkest
     * @param firstStep where it begins
     * @param rows the row of that step and of each later one
     */
    public record Route(List<Double> starts, int firstStep, List<Integer> rows) {}

    /** The two pixels of a shade that end furthest apart, each by the shade that it came from. */
    public record Ghost(int darkestFrom, double darkest, int lightestFrom, double lightest) {
        /** How far apart they are. */
        public double size() {
            return lightest - darkest;
        }
    }

    /** Plays a cycle on an ink. */
    public CycleLevels(Cycle cycle, InkResponse ink) {
        this(cycle.plan(), drives(cycle), ink);
    }

    private CycleLevels(CyclePlan plan, Map<String, List<Drive>> drives, InkResponse ink) {
        this.plan = plan;
        this.readsOldShade = plan.readsOldShade();
        this.responses = new DoubleUnaryOperator[plan.steps().size()][Row.PIXEL_ROWS];
        for (int step = 0; step < responses.length; step++) {
            OtpMode otp = plan.steps().get(step).otp();
            List<Drive> rows = drives.getOrDefault(plan.steps().get(step).lut(), List.of());
            Arrays.setAll(
                    responses[step],
                    row -> otp == null
                            ? remembering(ink.response(rows.get(row)))
                            : before -> otp.levelAfter(row, before));
        }
        this.starts = new double[plan.shades().size()];
        Arrays.fill(starts, Double.NaN);
        this.ends = new double[starts.length][starts.length];
        Arrays.stream(ends).forEach(line -> Arrays.fill(line, Double.NaN));
        starts[0] = 0;
        starts[plan.white()] = 1;
    }

    /** Plays a cycle on any of several inks, with its pulses worked out once. */
    public static Function<InkResponse, CycleLevels> onAnyInk(Cycle cycle) {
        Map<String, List<Drive>> drives = drives(cycle);
        return ink -> new CycleLevels(cycle.plan(), drives, ink);
    }

    private static Map<String, List<Drive>> drives(Cycle cycle) {
        return cycle.luts().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        lut -> IntStream.range(0, Row.PIXEL_ROWS)
                                .mapToObj(row -> Drive.acrossInk(lut.getValue(), row))
                                .toList()));
    }

    /** Many shades come to a row by the same way, so its last two starts are remembered. */
    private static DoubleUnaryOperator remembering(DoubleUnaryOperator response) {
        double[] startsAndEnds = {Double.NaN, 0, Double.NaN, 0};
        return start -> {
            if (start == startsAndEnds[0]) {
                return startsAndEnds[1];
            }
            double end = start == startsAndEnds[2] ? startsAndEnds[3] : response.applyAsDouble(start);
            System.arraycopy(startsAndEnds, 0, startsAndEnds, 2, 2);
            startsAndEnds[0] = start;
            startsAndEnds[1] = end;
            return end;
        };
    }

    /** The plan that is played. */
    public CyclePlan plan() {
        return plan;
    }

    /** The level that a pixel of a shade has when a page turn begins. Black and white are taken to be whole. */
    public double start(int shade) {
        if (Double.isNaN(starts[shade])) {
            starts[shade] = level(shade);
        }
        return starts[shade];
    }

    /** The level of a shade when it is drawn over clean black and white. */
    public double level(int shade) {
        if (!plan.draws(shade)) {
            return SOME_GRAY;
        }
        return sources(shade).stream()
                .mapToDouble(from -> end(from, shade))
                .average()
                .orElseThrow();
    }

    /** The level of a pixel after a change of shade. */
    public double end(int from, int to) {
        if (Double.isNaN(ends[from][to])) {
            ends[from][to] = before(responses.length, from, to);
        }
        return ends[from][to];
    }

    /** The level of a pixel when it comes to a step. */
    public double before(int step, int from, int to) {
        return play(0, step, from, to, start(from));
    }

    /** How far from its black or its white the reverts leave a gray. */
    public double unreverted(int gray) {
        return Math.abs(before(plan.reverts(), gray, gray) - start(plan.base(gray)));
    }

    /** The level of a pixel after it has played the steps from {@code first} until before {@code end}. */
    public double play(int first, int end, int from, int to, double level) {
        double reached = level;
        for (int step = first; step < end; step++) {
            reached = responses[step][plan.steps().get(step).row(from, to)].applyAsDouble(reached);
        }
        return reached;
    }

    /** The level of a pixel after one row of one step. */
    public double afterRow(int step, int row, double level) {
        return responses[step][row].applyAsDouble(level);
    }

    /** Black and white, as the shades that a shade is drawn from. A pixel that has a row of its own to stay in is not drawn. */
    private List<Integer> sources(int shade) {
        if (plan.isGray(shade) || !readsOldShade || plan.rows(0, shade).equals(plan.rows(plan.white(), shade))) {
            return List.of(0, plan.white());
        }
        return List.of(plan.white() - shade);
    }

    /** The way that pixels take to a shade. It has no rows if the last step is the OTP's. */
    public Route route(int shade) {
        List<Integer> sources = sources(shade);
        int last = responses.length - 1;
        if (sources.stream()
                        .map(from -> plan.steps().get(last).row(from, shade))
                        .distinct()
                        .count()
                > 1) {
            sources = List.of(plan.white());
        }
        int first = responses.length;
        while (first > plan.reverts() && isSameLutRow(first - 1, sources, shade)) {
            first--;
        }
        int firstStep = first;
        return new Route(
                sources.stream()
                        .map(from -> before(firstStep, from, shade))
                        .distinct()
                        .sorted()
                        .toList(),
                first,
                plan.rows(sources.get(0), shade).subList(first, responses.length));
    }

    private boolean isSameLutRow(int step, List<Integer> sources, int to) {
        CycleStep played = plan.steps().get(step);
        return played.otp() == null
                && sources.stream().allMatch(from -> played.row(from, to) == played.row(sources.get(0), to));
    }

    /** The lowest and the highest level that a row of a LUT starts from, or the only one. Grays count only if nothing else plays it. */
    public List<Double> rowStarts(String lut, int row) {
        DoubleSummaryStatistics fromEnds = new DoubleSummaryStatistics();
        DoubleSummaryStatistics fromGrays = new DoubleSummaryStatistics();
        for (int step = 0; step < responses.length; step++) {
            CycleStep played = plan.steps().get(step);
            for (int from = 0; played.plays(lut) && from < starts.length; from++) {
                for (int to = 0; to < starts.length; to++) {
                    if (played.row(from, to) == row) {
                        (plan.isGray(from) ? fromGrays : fromEnds).accept(before(step, from, to));
                    }
                }
            }
        }
        DoubleSummaryStatistics all = fromEnds.getCount() > 0 ? fromEnds : fromGrays;
        return all.getCount() == 0
                ? List.of()
                : Stream.of(all.getMin(), all.getMax()).distinct().toList();
    }

    /** How much a shade depends on the page before, after one page turn. With {@code fromGrays} false, that page is black and white. */
    public Ghost ghost(int shade, boolean fromGrays) {
        // Where all pixels play the same rows, none can pass another, so the grays end between black and white.
        boolean all = fromGrays && readsOldShade;
        Ghost ghost = new Ghost(0, end(0, shade), 0, end(0, shade));
        for (int from = plan.white(); from > 0; from = all ? from - 1 : 0) {
            double level = end(from, shade);
            if (level < ghost.darkest()) {
                ghost = new Ghost(from, level, ghost.lightestFrom(), ghost.lightest());
            }
            if (level > ghost.lightest()) {
                ghost = new Ghost(ghost.darkestFrom(), ghost.darkest(), from, level);
            }
        }
        return ghost;
    }
}
