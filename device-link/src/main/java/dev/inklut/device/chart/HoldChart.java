package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.text.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is left after many pages. Each column has a count of pages, and its patches spend that many of the last pages in
 * their shade: held throughout, or turned to white and back. A blank page follows, on which whatever can be seen is a ghost.
 */
public final class HoldChart {
    /** Enough for a day's reading. */
    public static final int MOST_PAGES = 5000;

    private static final int MOST_COLUMNS = 6;

    private HoldChart() {}

    /** Turns so many pages, with the cycle's full refreshes where they leave the most pages before the blank one. */
    public static Experiment of(Trial trial, Panel panel, int pages) {
        if (pages < 1 || pages > MOST_PAGES) {
            throw new InputException("the chart holds from 1 to " + MOST_PAGES + " pages, not " + pages);
        }
        Cycle cycle = ChartScript.vetted(trial, panel);
        CyclePlan plan = cycle.plan();
        int white = plan.white();
        List<Integer> shades =
                IntStream.of(0, 1, white - 1, white).distinct().sorted().boxed().toList();
        List<String> names = shades.stream().map(plan.shades()::get).toList();
        List<Integer> counts = pageCounts(pages);
        int rows = 2 * shades.size() - 1;
        // The last row is held white, as the control that the others are compared with.
        IntFunction<IntUnaryOperator> shadesOn = page -> patch -> {
            int toGo = pages - page;
            boolean isAway = patch % rows % 2 == 1 && toGo % 2 == 1;
            return toGo < 0 || toGo >= counts.get(patch / rows) || isAway ? white : shades.get(patch % rows / 2);
        };
        ChartScript script = new ChartScript(
                panel,
                ChartName.of(ChartKind.HOLD, panel, rows, pages, List.of(trial.cycle())),
                Stream.concat(counts.stream().map(String::valueOf), rowNames(names).stream())
                        .toList());
        for (int page = 1; page <= pages + 1; page++) {
            IntUnaryOperator now = shadesOn.apply(page);
            boolean isFull = page == 1
                    || (plan.fullEvery() > 1 && (pages + 2 - page) % plan.fullEvery() == 0)
                    || plan.fullEvery() == 1;
            if (isFull) {
                script.ground(patch -> plan.base(now.applyAsInt(patch)) > 0);
            }
            script.turn(
                    page > pages ? "blank page" : "page " + page + " of " + pages,
                    cycle,
                    isFull ? now.andThen(plan::base) : shadesOn.apply(page - 1),
                    now);
        }
        return script.finish(patches(names, pages), trial.model());
    }

    /** From 1 to all pages, each count some times the one before. */
    static List<Integer> pageCounts(int pages) {
        return IntStream.range(0, MOST_COLUMNS)
                .map(column -> (int) Math.round(Math.pow(pages, column / (MOST_COLUMNS - 1.0))))
                .distinct()
                .boxed()
                .toList();
    }

    static List<Patch> patches(List<String> shades, int pages) {
        return pageCounts(pages).stream()
                .flatMap(count -> rowNames(
                                shades.stream().map(ShadeNames::label).toList())
                        .stream()
                        .map(row -> Patch.labelled(row + " for " + Figures.count(count, "page"))))
                .toList();
    }

    /** The patch that differs most from the white one in its column. */
    static String verdict(List<PatchReading> patches, int rows) {
        IntFunction<PatchReading> control = at -> patches.get(at / rows * rows + rows - 1);
        IntToDoubleFunction ghost =
                at -> patches.get(at).isSound() && control.apply(at).isSound()
                        ? Math.abs(patches.get(at).level() - control.apply(at).level())
                        : 0;
        int worst = IntStream.range(0, patches.size())
                .boxed()
                .max(Comparator.comparingDouble(ghost::applyAsDouble))
                .orElseThrow();
        return (ghost.applyAsDouble(worst) > CycleLevels.VISIBLE_GHOST
                        ? "A ghost is left: "
                        : "Hardly anything is left: at worst, ")
                + patches.get(worst).patch().label() + " lies " + Figures.level(ghost.applyAsDouble(worst))
                + " from the white beside it.";
    }

    private static List<String> rowNames(List<String> shades) {
        return shades.stream()
                .flatMap(shade -> Stream.of(shade + " held", shade + " turned"))
                .limit(2L * shades.size() - 1)
                .toList();
    }
}
