package dev.inklut.app.solving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.tune.TuneChart;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.stream.IntStream;

/** One round of tuning a waveform, for the command line and the editor alike. */
public final class TuningRound {
    public final GraySet set;
    private final Tuner tuner;

    /**
     * Starts on a waveform, with its revert or its other passes.
     *
     * @param celsiusChosen whether the user chose the temperature; else it stays that of the last reading
     * @throws InputException if it has no grays of its own
     */
    public TuningRound(Analysis given, boolean celsiusChosen) {
        Analysis played = given.played();
        this.set = GraySet.of(played.members(), played.profile().model());
        this.tuner = new Tuner(set.tuning()
                .filter(unused -> !celsiusChosen)
                .flatMap(tuning -> tuning.rounds().stream().reduce((earlier, later) -> later))
                .map(last -> played.profile().carriedTo(last.celsius()))
                .orElse(played.profile()));
    }

    /** The chart that shows a waveform's grays beside dithers, on a panel. */
    public static Picture chart(Analysis analysis, Panel panel) {
        TuneChart chart = new TuneChart(
                new TuningRound(analysis, true).set,
                analysis.trial(TestPattern.WHITE, true).palette(panel));
        // A waveform without grays, or a panel without room, is refused here, before anything is sent.
        chart.shades(panel.viewWidth(), panel.viewHeight(), chart.palette().levels());
        return chart;
    }

    /** The level that each gray should show, from the darkest, by all that is known. */
    public List<Double> expected() {
        return tuner.expected(set);
    }

    public Tuned tune(List<Double> targets, List<Double> measured) {
        return tuner.tune(set, targets, measured);
    }

    /** What a result costs, in a sentence. */
    public static String cost(GraySet before, GraySet after) {
        int bytes = after.bytesChangedFrom(before);
        if (bytes == 0) {
            return "No byte changed.";
        }
        return Figures.count(bytes, "byte") + " changed; it lasts " + Figures.ms(after.durationMs())
                + (before.revert().isPresent() ? " with its revert" : "") + ", and lasted "
                + Figures.ms(before.durationMs()) + ".";
    }

    /** The furthest that some levels lie from their targets. */
    public static double worstMiss(List<Double> levels, List<Double> targets) {
        return IntStream.range(0, levels.size())
                .mapToDouble(rank -> Math.abs(levels.get(rank) - targets.get(rank)))
                .max()
                .orElse(0);
    }

    /** The levels of a reading, from the darkest gray. */
    public static List<Double> levels(GlassReading reading) {
        return reading.grays().stream().map(GlassReading.Gray::level).toList();
    }
}
