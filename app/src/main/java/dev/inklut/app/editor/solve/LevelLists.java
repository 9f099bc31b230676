package dev.inklut.app.editor.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists of gray levels to solve for. Those of an overlay lie between black and white, which are not in the list. */
final class LevelLists {
    private LevelLists() {}

    static List<Double> even(int count, boolean between) {
        return IntStream.range(0, count)
                .mapToObj(step -> rounded(between ? (step + 1.0) / (count + 1) : step / Math.max(1.0, count - 1)))
                .toList();
    }

    /** More levels or fewer, keeping those that the user set. Even steps were nobody's choice, and stay even. */
    static List<Double> resized(List<Double> levels, int count, boolean between) {
        List<Double> kept = new ArrayList<>(levels.stream().sorted().distinct().toList());
        if (kept.isEmpty() || kept.equals(even(kept.size(), between))) {
            return even(count, between);
        }
        while (kept.size() > count) {
            kept.remove(mostCrowded(kept));
        }
        return filled(kept, count, between);
    }

    /** Each new level goes to the gap whose steps are then the widest. */
    private static List<Double> filled(List<Double> kept, int count, boolean between) {
        List<Double> bounds = between || kept.size() < 2
                ? Stream.concat(kept.stream(), Stream.of(0.0, 1.0))
                        .sorted()
                        .distinct()
                        .toList()
                : kept;
        int[] steps = new int[bounds.size() - 1];
        Arrays.fill(steps, 1);
        IntToDoubleFunction step = gap -> (bounds.get(gap + 1) - bounds.get(gap)) / steps[gap];
        for (int added = kept.size(); added < count; added++) {
            int widest = IntStream.range(0, steps.length)
                    .boxed()
                    .max(Comparator.comparingDouble(step::applyAsDouble))
                    .orElseThrow();
            steps[widest]++;
        }
        Stream<Double> added = IntStream.range(0, steps.length)
                .boxed()
                .flatMap(gap -> IntStream.range(1, steps[gap])
                        .mapToObj(each -> rounded(bounds.get(gap) + each * step.applyAsDouble(gap))));
        return Stream.concat(kept.stream(), added).sorted().toList();
    }

    /** The place of the level whose neighbours lie nearest to each other. */
    private static int mostCrowded(List<Double> levels) {
        return IntStream.range(1, levels.size() - 1)
                .boxed()
                .min(Comparator.comparingDouble(at -> levels.get(at + 1) - levels.get(at - 1)))
                .orElse(levels.size() - 1);
    }

    private static double rounded(double level) {
        return Math.round(1000 * level) / 1000.0;
    }
}
