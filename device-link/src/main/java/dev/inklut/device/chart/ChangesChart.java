package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.text.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every change of shade of a cycle: a column for each shade that the old page has, and a row for each that the new one has. */
public final class ChangesChart {
    private ChangesChart() {}

    /** Draws the old page after a full refresh, and turns to the new one. */
    public static Experiment of(Trial trial, Panel panel) {
        Cycle cycle = ChartScript.vetted(trial, panel);
        CyclePlan plan = cycle.plan();
        int shades = cycle.shades();
        List<String> headings = Stream.of("from ", "to ")
                .flatMap(word ->
                        plan.shades().stream().map(shade -> panel.viewWidth() < 100 * shades ? shade : word + shade))
                .toList();
        ChartScript script = new ChartScript(
                panel, ChartName.of(ChartKind.CHANGES, panel, shades, shades, List.of(trial.cycle())), headings);
        script.ground(patch -> plan.base(patch / shades) > 0);
        script.turn("old page", cycle, patch -> plan.base(patch / shades), patch -> patch / shades);
        script.turn("new page", cycle, patch -> patch / shades, patch -> patch % shades);
        return script.finish(patches(plan.shades()), trial.model());
    }

    static List<Patch> patches(List<String> shades) {
        return shades.stream()
                .flatMap(from -> shades.stream()
                        .map(to -> new Patch(
                                ShadeNames.label(from) + " to " + ShadeNames.label(to),
                                new Patch.Change(from, to),
                                null)))
                .toList();
    }

    /** Whether the old page shows through: the two patches of one new shade that lie furthest apart. */
    static String verdict(List<PatchReading> patches, int shades) {
        List<PatchReading> worst = IntStream.range(0, shades)
                .mapToObj(to -> IntStream.range(0, shades)
                        .mapToObj(from -> patches.get(from * shades + to))
                        .filter(PatchReading::isSound)
                        .sorted(Comparator.comparingDouble(PatchReading::level))
                        .toList())
                .max(Comparator.comparingDouble(ChangesChart::spread))
                .orElseThrow();
        if (spread(worst) <= CycleLevels.VISIBLE_GHOST) {
            return "The old page hardly shows: patches of one shade lie within " + Figures.level(spread(worst))
                    + " of each other.";
        }
        PatchReading darkest = worst.get(0);
        PatchReading lightest = worst.get(worst.size() - 1);
        return "The old page shows through: " + darkest.patch().label() + " gives " + Figures.level(darkest.level())
                + ", and " + lightest.patch().label() + " gives " + Figures.level(lightest.level()) + ".";
    }

    private static double spread(List<PatchReading> sorted) {
        return sorted.isEmpty()
                ? 0
                : sorted.get(sorted.size() - 1).level() - sorted.get(0).level();
    }
}
