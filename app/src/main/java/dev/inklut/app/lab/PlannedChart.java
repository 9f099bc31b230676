package dev.inklut.app.lab;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.chart.CandidatesChart;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An experiment, with the LUT that its trial is kept under.
 *
 * @param file where that was read from; empty if from nowhere
 */
public record PlannedChart(Experiment experiment, Analysis subject, String file) {
    /** Less than this is under a frame on any chip. */
    private static final double NEGLIGIBLE_VOLT_MS = 30;

    /** The chart for calibrating a panel. */
    public static PlannedChart of(SweepChart sweep, Profile profile) {
        List<Entry> passes = sweep.waveforms();
        return new PlannedChart(sweep, Analysis.among(passes.get(0), passes.subList(0, 1), profile), "");
    }

    /** Several LUTs side by side. */
    public static Experiment candidates(List<Analysis> candidates, List<String> names, Panel panel, boolean forced) {
        return CandidatesChart.of(
                IntStream.range(0, candidates.size())
                        .mapToObj(at -> new CandidatesChart.Candidate(
                                names.get(at), candidates.get(at).trial(TestPattern.WHITE, forced)))
                        .toList(),
                panel);
    }

    /** What it will do to the panel's DC balance, in a sentence; empty if it keeps that. */
    public Optional<String> cost() {
        double voltMs = experiment.netVoltMs();
        return voltMs < NEGLIGIBLE_VOLT_MS
                ? Optional.empty()
                : Optional.of("The chart leaves up to " + Figures.number(voltMs, 0)
                        + " V·ms of net drive on a pixel, which is paid back afterwards.");
    }
}
