package dev.inklut.device.tune;

import dev.inklut.device.chart.Chart;
import dev.inklut.device.chart.DryRun;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.chart.RampLayout;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.Internal;
import dev.inklut.model.solve.GraySet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The tuning chart as an experiment. A trial of the LUT draws all of it, dithers and marks included. */
@Internal
public final class TuneExperiment implements Experiment {
    private final Panel panel;
    private final Trial trial;
    private final Chart chart;

    /**
     * Lays the chart out, and vets its trial.
     *
     * @param expected the level that each gray should show, from the darkest
     * @param trialOf gives the LUTs' trial with some picture
     */
    public TuneExperiment(GraySet set, List<Double> expected, Function<Picture, Trial> trialOf, Panel panel) {
        this.panel = panel;
        this.trial = trialOf.apply(
                new TuneChart(set, trialOf.apply(TestPattern.WHITE).palette(panel)));
        this.chart = TuneStrips.of(set).chart(panel.viewWidth(), panel.viewHeight(), expected, trial.model());
        // A panel without room is refused here, before anything is sent.
        new RampLayout(chart.name(), chart.patches().size());
        trial.vet(panel);
    }

    @Override
    public Chart chart() {
        return chart;
    }

    @Override
    public double netVoltMs() {
        return DryRun.of(panel, bench -> {
                    bench.pass(trial);
                    bench.revert();
                })
                .worstVoltMs();
    }

    @Override
    public void draw(Bench bench, DoubleConsumer done) {
        bench.pass(trial);
        bench.power(false);
        done.accept(1);
    }

    @Override
    public GrayImage predicted() {
        List<Double> levels = trial.palette(panel).levels();
        byte[] shades = trial.picture().shades(panel.viewWidth(), panel.viewHeight(), levels);
        return GrayImage.of(
                panel.viewWidth(), panel.viewHeight(), (x, y) -> levels.get(shades[y * panel.viewWidth() + x]));
    }

    /** The chart as a picture for any trial of its LUTs. */
    public Picture picture() {
        return trial.picture();
    }
}
