package dev.inklut.model.check;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What passes do together. By itself a pass is neither balanced nor free of the image before it. */
final class PassRules {
    private static final double SHARE_OF_AN_EVEN_STEP = 0.35;

    private PassRules() {}

    static List<Finding> check(Passes passes, Ensemble ensemble) {
        List<Passes.Ends> ends = passes.ends(ensemble.inks());
        List<Finding> findings = new ArrayList<>(BalanceRule.check(passes));
        // Many grays crowd together at one end on any ink that is faster or slower, which only tuning mends.
        InkAgreement.judge(
                        ensemble, ink -> levels(passes, ends.get(ensemble.inks().indexOf(ink))))
                .stream()
                .filter(finding ->
                        finding.severity() != Severity.INFO || finding.rule().equals("ghosting"))
                .forEach(findings::add);
        return findings;
    }

    private static List<Finding> levels(Passes passes, Passes.Ends ends) {
        List<Finding> findings = new ArrayList<>();
        List<Integer> order = IntStream.range(0, passes.count())
                .boxed()
                .sorted(Comparator.comparingDouble(ends::level))
                .toList();
        double distinct = Math.min(LevelRules.DISTINCT, SHARE_OF_AN_EVEN_STEP / (passes.count() - 1));
        for (int rank = 0; rank < order.size(); rank++) {
            int level = order.get(rank);
            if (ends.ghost(level) > LevelRules.VISIBLE_GHOST) {
                findings.add(new Finding(
                        Severity.WARNING,
                        "ghosting",
                        Place.WHOLE,
                        "level " + level + " is predicted at "
                                + Figures.level(ends.fromBlack().get(level)) + " from black and "
                                + Figures.level(ends.fromWhite().get(level)) + " from white",
                        "The previous image will show through",
                        "Drive it fully to black or white in one of the passes"));
            }
            int darker = order.get(Math.max(0, rank - 1));
            if (ends.level(level) - ends.level(darker) < distinct
                    && passes.rows().stream().anyMatch(rows -> !rows.get(level).equals(rows.get(darker)))) {
                findings.add(new Finding(
                        Severity.WARNING,
                        "close-grays",
                        Place.WHOLE,
                        "levels " + darker + " and " + level + " are predicted at " + Figures.level(ends.level(darker))
                                + " and " + Figures.level(ends.level(level)),
                        "They are hard to tell apart",
                        "Tune the passes on the panel, or solve them again"));
            }
        }
        return findings;
    }
}
