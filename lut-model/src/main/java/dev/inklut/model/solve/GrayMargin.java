package dev.inklut.model.solve;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.Passes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well some grays hold over an ensemble of inks, from black and from white.
 *
 * @param gap the least that a gray lies above the next darker one, on any ink; negative if they change places
 * @param ghost the most that stays of the image before, on any ink
 * @param contrast the least that the darkest and the lightest lie apart, on any ink
 * @param miss the furthest that a gray lies from its target, on the likeliest ink
 */
record GrayMargin(double gap, double ghost, double contrast, double miss) {
    static GrayMargin of(Passes passes, List<Double> targets, Ensemble ensemble) {
        List<Integer> order = IntStream.range(0, targets.size())
                .boxed()
                .sorted(Comparator.comparing(targets::get))
                .toList();
        double gap = 1;
        double ghost = 0;
        double contrast = 1;
        for (Passes.Ends ends : passes.ends(ensemble.inks())) {
            for (List<Double> levels : List.of(ends.fromBlack(), ends.fromWhite())) {
                for (int rank = 1; rank < order.size(); rank++) {
                    if (targets.get(order.get(rank)) > targets.get(order.get(rank - 1))) {
                        gap = Math.min(gap, levels.get(order.get(rank)) - levels.get(order.get(rank - 1)));
                    }
                }
                contrast = Math.min(contrast, levels.get(order.get(order.size() - 1)) - levels.get(order.get(0)));
            }
            ghost = Math.max(
                    ghost, order.stream().mapToDouble(ends::ghost).max().orElseThrow());
        }
        Passes.Ends likeliest = passes.ends(List.of(ensemble.likeliest())).get(0);
        double miss = order.stream()
                .mapToDouble(gray -> Math.abs(likeliest.level(gray) - targets.get(gray)) + likeliest.ghost(gray) / 2)
                .max()
                .orElseThrow();
        return new GrayMargin(gap, ghost, contrast, miss);
    }
}
