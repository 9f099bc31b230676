package dev.inklut.app.editor.tune;

import dev.inklut.app.plot.Colors;
import dev.inklut.device.tune.TuneChart;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.solve.EarlierRounds;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.canvas.Canvas;

/** How far the grays are from their targets, now and in the rounds before. */
final class RoundStatus {
    private final GraySet set;
    private final Tuning tuning;
    private final List<Double> levels;

    /** The levels are none until the glass has been read. */
    RoundStatus(GraySet set, String typedTargets, List<Double> levels) {
        List<Double> wanted = targets(set, typedTargets);
        this.set = set;
        this.tuning = set.tuning()
                .orElseGet(() -> new Tuning(set.grays(), wanted, List.of()))
                .withTargets(wanted);
        this.levels = levels;
    }

    void draw(Canvas canvas, Colors colors) {
        List<Integer> ranks = levels.isEmpty()
                ? List.of()
                : TuneChart.strips(set).stream().map(set.grays()::indexOf).toList();
        ErrorBars.draw(
                canvas,
                IntStream.range(0, ranks.size()).mapToObj(TuneChart::letter).toList(),
                ranks.stream()
                        .map(rank -> levels.get(rank) - tuning.targets().get(rank))
                        .toList(),
                colors);
    }

    String verdict() {
        String earlier = tuning.readings().stream()
                .map(reading -> Figures.level(tuning.worstMiss(reading.levels())))
                .collect(Collectors.joining(", "));
        String now = "Read the glass to see the remaining error.";
        if (!levels.isEmpty()) {
            double worst = tuning.worstMiss(levels);
            now = "The worst gray is " + Figures.level(worst) + " off"
                    + (worst <= Tuner.TOLERANCE ? ", which is near enough to save." : ".");
        }
        return now + (earlier.isEmpty() ? "" : " Before: " + earlier + ".");
    }

    boolean hasRounds() {
        return !tuning.rounds().isEmpty();
    }

    /** Whether an earlier round came nearer than the present LUT, or may have. */
    boolean hasBetterRound() {
        return (levels.isEmpty() ? tuning.bestRound() : EarlierRounds.betterThan(tuning, levels)).isPresent();
    }

    /** The targets as typed, if they can be; a correction names what is wrong with them. */
    private static List<Double> targets(GraySet set, String text) {
        try {
            List<Double> typed = Figures.parseAll(text);
            return typed.size() == set.grays().size() ? typed : set.targets();
        } catch (InputException e) {
            return set.targets();
        }
    }
}
