package dev.inklut.device.replay;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out a firmware's cycle from the rows that its pixels played, from page to page. */
final class CycleFinder {
    /** A shade this near to black or to white stands for it. If no pixel had one, it is added. */
    private static final double NEAR_AN_END = 0.25;

    private static final double SAME_LEVEL = 0.02;

    private final PlayedPage sample;
    private final RowTally tally;
    private final InkModel ink;

    /** The keys of the shades, from the darkest. */
    private final List<Long> keys;

    private CycleFinder(List<PlayedPage> alike, InkModel ink) {
        this.sample = alike.get(0);
        this.tally = new RowTally(alike);
        this.ink = ink;
        this.keys = shadeKeys();
    }

    /** A cycle for each way in which pages were turned with a LUT. The first is the main one: repeated, and with the most shades. */
    static List<SeenCycle> find(List<PlayedRefresh> refreshes, InkModel ink) {
        List<PlayedPage> pages = PlayedPage.of(refreshes, ink);
        Map<List<String>, List<PlayedPage>> byWay = pages.stream()
                .filter(page -> page.steps().stream().anyMatch(refresh -> refresh.table() != null))
                .collect(Collectors.groupingBy(
                        page -> page.steps().stream().map(PlayedRefresh::name).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byWay.values().stream()
                .flatMap(alike -> new CycleFinder(alike, ink).cycle(alike.size(), fullEvery(pages, alike)).stream())
                .sorted(Comparator.comparing((SeenCycle seen) -> seen.pages() > 1)
                        .thenComparingInt(seen -> seen.cycle().shades())
                        .thenComparingInt(SeenCycle::pages)
                        .thenComparingInt(seen -> -seen.unseenChanges())
                        .reversed())
                .toList();
    }

    /** The pages from one full refresh to the next, if there were always as many and all between were turned in this way. */
    private static int fullEvery(List<PlayedPage> pages, List<PlayedPage> alike) {
        List<Integer> fulls = IntStream.range(0, pages.size())
                .filter(at -> {
                    PlayedRefresh first = pages.get(at).base.get(0);
                    return !alike.contains(pages.get(at))
                            && (first.table() == null ? !first.partial() : first.kind() == Kind.ABSOLUTE);
                })
                .boxed()
                .toList();
        List<Integer> gaps = IntStream.range(1, fulls.size())
                .filter(at -> fulls.get(at) - fulls.get(at - 1) > 2
                        && alike.containsAll(pages.subList(fulls.get(at - 1) + 1, fulls.get(at))))
                .mapToObj(at -> fulls.get(at) - fulls.get(at - 1))
                .distinct()
                .toList();
        return gaps.size() == 1 ? gaps.get(0) : 0;
    }

    private Optional<SeenCycle> cycle(int pages, int fullEvery) {
        if (keys.size() < 2) {
            return Optional.empty();
        }
        List<PlayedRefresh> refreshes = sample.steps();
        List<CycleStep> steps = new ArrayList<>();
        Map<String, Waveform> luts = new HashMap<>();
        for (int at = 0; at < refreshes.size(); at++) {
            Recording.Table table = refreshes.get(at).table();
            IntBinaryOperator rows = rows(at, refreshes.get(at));
            steps.add(
                    table == null
                            ? CycleStep.of(refreshes.get(at).mode(), keys.size(), rows)
                            : CycleStep.of(table.name(), keys.size(), rows));
            if (table != null) {
                luts.put(table.name(), table.waveform());
            }
        }
        List<String> shades = Stream.of(
                        List.of(ShadeNames.BLACK), ShadeNames.ofGrays(keys.size() - 2), List.of(ShadeNames.WHITE))
                .flatMap(List::stream)
                .toList();
        CyclePlan plan = new CyclePlan(shades, steps, fullEvery, CycleOrigin.SEEN);
        long unseen = IntStream.range(0, plan.readsOldShade() ? keys.size() * keys.size() : 0)
                .filter(change -> tally.commonestRow(0, change(change / keys.size(), change % keys.size()))
                        .isEmpty())
                .count();
        return Optional.of(new SeenCycle(
                new Cycle(plan, luts),
                pages,
                (int) unseen,
                Math.max(0, tally.pixelsOfShade.size() - CyclePlan.MOST_SHADES)));
    }

    /** The commonest shades, with a black and a white among them. Of two at one level, the commoner lies nearer to its end. */
    private List<Long> shadeKeys() {
        Map<Long, Integer> pixels = tally.pixelsOfShade;
        Map<Long, Double> levels = new HashMap<>();
        pixels.keySet().stream()
                .sorted(Comparator.<Long>comparingInt(key -> -pixels.getOrDefault(key, 0))
                        .thenComparing(key -> key))
                .limit(CyclePlan.MOST_SHADES)
                .forEach(key -> levels.put(key, level(key)));
        // Padding beyond the glass is sent as ones in both planes, and so looks like a second white.
        long padding = keyOfOnes();
        if (levels.keySet().stream()
                .anyMatch(key -> key != padding
                        && PlayedPage.target(key) == PlayedPage.WHITE
                        && Math.abs(level(key) - level(padding)) < SAME_LEVEL)) {
            levels.remove(padding);
        }
        for (int end : List.of(PlayedPage.BLACK, PlayedPage.WHITE)) {
            if (levels.size() < CyclePlan.MOST_SHADES
                    && levels.values().stream().allMatch(level -> Math.abs(level - end) > NEAR_AN_END)) {
                levels.put(keyOfEnd(end), level(keyOfEnd(end)));
            }
        }
        ToDoubleFunction<Long> level = key -> requireNonNull(levels.get(key));
        return levels.keySet().stream()
                .sorted(Comparator.comparingDouble(level)
                        .thenComparingDouble(
                                key -> Math.signum(level.applyAsDouble(key) - 0.5) * pixels.getOrDefault(key, 0)))
                .toList();
    }

    private long keyOfOnes() {
        long key = PlayedPage.WHITE;
        for (int at = 0; at < sample.added.size(); at++) {
            key = PlayedPage.withAddedRow(key, at, Row.PIXEL_ROWS - 1);
        }
        return key;
    }

    private long keyOfEnd(int end) {
        PlayedRefresh first = sample.base.get(0);
        long key = first.kind() == Kind.ABSOLUTE ? PlayedPage.FIRST_ROW + assumedRow(first, end, end) : end;
        for (int at = 0; at < sample.added.size(); at++) {
            Waveform lut = lut(sample.added.get(at));
            key = PlayedPage.withAddedRow(
                    key,
                    at,
                    IntStream.range(0, Row.PIXEL_ROWS)
                            .filter(lut::rests)
                            .findFirst()
                            .orElse(0));
        }
        return key;
    }

    private double level(long key) {
        int target = PlayedPage.target(key);
        PlayedRefresh first = sample.base.get(0);
        PixelPath path = new PixelPath(List.of((double) target), List.of());
        if (target > PlayedPage.WHITE && first.table() != null) {
            int row = target >= PlayedPage.FIRST_ROW
                    ? target - PlayedPage.FIRST_ROW
                    : assumedRow(first, PlayedPage.WHITE, target);
            path = new PixelPath(PixelPath.BLACK_AND_WHITE, List.of(Drive.acrossInk(lut(first), row)));
        }
        for (int at = 0; at < sample.added.size(); at++) {
            path = path.then(Drive.acrossInk(lut(sample.added.get(at)), PlayedPage.addedRow(key, at)));
        }
        return path.level(ink);
    }

    private IntBinaryOperator rows(int step, PlayedRefresh refresh) {
        int added = step - sample.reverts.size() - sample.base.size();
        if (added >= 0) {
            return (from, to) -> PlayedPage.addedRow(keys.get(to), added);
        }
        if (step < sample.reverts.size()) {
            // A revert was noted with the page that it takes back, so the shade that it starts from is that page's.
            return (from, to) -> tally.commonestRow(step, history -> history.to() == keys.get(from))
                    .orElse(lut(refresh)
                            .controller()
                            .revertRow(PlayedPage.addedRow(keys.get(from), sample.added.size() - 1)));
        }
        if (refresh.kind() == Kind.ABSOLUTE) {
            return (from, to) -> Math.floorMod(target(to), Row.PIXEL_ROWS);
        }
        if (refresh.table() == null && !refresh.partial()) {
            return (from, to) -> 3 * (target(to) % 2);
        }
        boolean goesOver = step > sample.reverts.size();
        return (from, to) -> {
            Predicate<RowTally.History> like = history -> PlayedPage.target(history.to()) == target(to)
                    && (goesOver
                            || (history.from() != PlayedPage.UNKNOWN
                                    && PlayedPage.target(history.from()) == target(from)));
            return IntStream.concat(
                            tally.commonestRow(step, change(from, to)).stream(),
                            tally.commonestRow(step, like).stream())
                    .findFirst()
                    .orElseGet(() -> assumedRow(refresh, target(goesOver ? to : from), target(to)));
        };
    }

    private Predicate<RowTally.History> change(int from, int to) {
        boolean isEnd = from == 0 || from == keys.size() - 1;
        return history -> history.to() == keys.get(to)
                && (history.fromBlackAndWhite()
                        ? isEnd && history.from() == target(from)
                        : history.from() == keys.get(from));
    }

    private int target(int shade) {
        return PlayedPage.target(keys.get(shade));
    }

    /** The row that a refresh would play between two targets, by its pulses alone. */
    private int assumedRow(PlayedRefresh refresh, int from, int to) {
        if (refresh.table() == null) {
            return 2 * (from % 2) + to % 2;
        }
        CyclePlan plan = JobGuess.of(lut(refresh), ink).plan(refresh.name());
        IntUnaryOperator shade = target -> switch (target) {
            case PlayedPage.BLACK -> 0;
            case PlayedPage.WHITE -> plan.white();
            default -> 1;
        };
        return plan.steps().get(0).row(shade.applyAsInt(from), shade.applyAsInt(to));
    }

    private static Waveform lut(PlayedRefresh refresh) {
        return requireNonNull(refresh.table()).waveform();
    }
}
