package dev.inklut.app.solving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.tune.TuneExperiment;
import dev.inklut.device.tune.TuneStrips;
import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import java.util.List;

/** One round of tuning a waveform, for the command line and the editor alike. */
public final class TuningRound {
    public final GraySet set;
    private final Analysis played;
    private final Profile profile;

    /**
     * Starts on a waveform, with its revert or its other passes.
     *
     * @param celsiusChosen whether the user chose the temperature; else it stays that of the last reading
     * @throws InputException if it has no grays of its own
     */
    public TuningRound(Analysis given, boolean celsiusChosen) {
        this.played = given.played();
        this.set = GraySet.of(played.members(), played.profile().model());
        List<GlassReading> rounds = set.tuning().map(Tuning::rounds).orElse(List.of());
        this.profile = celsiusChosen || rounds.isEmpty()
                ? played.profile()
                : played.profile().carriedTo(rounds.get(rounds.size() - 1).celsius());
    }

    /** The round after this one, on the LUTs that it gave. */
    public TuningRound next(GraySet result, Panel panel) {
        return new TuningRound(
                Analysis.among(result.entries().get(0), result.entries(), profile, played.provenance())
                        .on(panel),
                true);
    }

    /** The LUT that is tuned. */
    public Analysis analysis() {
        return played;
    }

    /** The chart that shows the grays beside dithers, on a panel. */
    public TuneExperiment experiment(Panel panel, boolean forced) {
        return new TuneExperiment(set, expected(), picture -> played.trial(picture, forced), panel);
    }

    /** The level that each gray should show, from the darkest, by all that is known. */
    public List<Double> expected() {
        return new Tuner(profile).expected(set);
    }

    /** Reads a photo of the chart. */
    public ChartReading read(ChartPhoto photo) {
        return TuneStrips.read(photo, set, expected(), profile.model());
    }

    /**
     * The level of every gray in a reading, from the darkest.
     *
     * @throws InputException if a strip could not be read
     */
    public List<Double> levels(ChartReading reading) {
        return TuneStrips.levels(reading, set, expected());
    }

    /** The tuner for readings of a real panel, or of the virtual glass. */
    public Tuner tuner(boolean simulated) {
        return simulated ? new Tuner(profile).practising() : new Tuner(profile);
    }

    /** Some LUTs as the result of a round that changes nothing. */
    public Tuned unchanged(GraySet kept) {
        return new Tuned(
                kept,
                new Tuner(profile).expected(kept),
                new LearnedInk(profile, kept.tuning().map(Tuning::readings).orElse(List.of())),
                List.of());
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

    /** How near some levels are to the targets, in a sentence. */
    public static String verdict(Tuning tuning, List<Double> levels) {
        double worst = tuning.worstMiss(levels);
        return "The worst gray was " + Figures.level(worst) + " from its target"
                + (worst <= Tuner.TOLERANCE ? ", which is near enough." : ".");
    }

    /** Fits the {@link TunedInk} of a result now, so that whoever shows it next need not wait. */
    public Tuned withInkFitted(Tuned result) {
        TunedInk.of(result.set().entries(), played.profile());
        return result;
    }
}
