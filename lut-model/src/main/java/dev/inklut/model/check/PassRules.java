package dev.inklut.model.check;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What passes do together. By itself a pass is neither balanced nor free of the image before it. */
final class PassRules {
    private PassRules() {}

    static List<Finding> check(Passes passes, InkModel model) {
        List<Finding> findings = new ArrayList<>(BalanceRule.check(passes));
        List<Double> levels = passes.levels(model);
        List<Integer> order = IntStream.range(0, passes.count())
                .boxed()
                .sorted(Comparator.comparing(levels::get))
                .toList();
        double distinct = Math.min(LevelRules.DISTINCT, 0.35 / (passes.count() - 1));
        for (int rank = 0; rank < order.size(); rank++) {
            int level = order.get(rank);
            double fromBlack = passes.end(model, level, 0);
            double fromWhite = passes.end(model, level, 1);
            if (fromWhite - fromBlack > LevelRules.VISIBLE_GHOST) {
                findings.add(new Finding(
                        Severity.WARNING,
                        "ghosting",
                        Place.WHOLE,
                        "level " + level + " is predicted at " + Figures.level(fromBlack) + " from black and "
                                + Figures.level(fromWhite) + " from white",
                        "The previous image will show through",
                        "Drive it fully to black or white in one of the passes"));
            }
            int darker = order.get(Math.max(0, rank - 1));
            if (levels.get(level) - levels.get(darker) < distinct
                    && passes.rows().stream().anyMatch(rows -> !rows.get(level).equals(rows.get(darker)))) {
                findings.add(new Finding(
                        Severity.WARNING,
                        "close-grays",
                        Place.WHOLE,
                        "levels " + darker + " and " + level + " are predicted at " + Figures.level(levels.get(darker))
                                + " and " + Figures.level(levels.get(level)),
                        "They are hard to tell apart",
                        "Solve the passes again, with this panel's profile"));
            }
        }
        return findings;
    }
}
