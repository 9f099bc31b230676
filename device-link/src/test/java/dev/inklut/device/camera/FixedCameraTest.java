package dev.inklut.device.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.chart.ChangesChart;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.chart.DitherScale;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.chart.PatchReading;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.tune.TuneExperiment;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.testing.Project;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong under a camera: spots of glare, shadows, a nudge and a lamp. */
class FixedCameraTest {
    private static final int ROUNDS = 150;
    private static final Panel PANEL = Panels.byIdOrFile("gdey042t81");
    private final Trial trial = Trial.of(Project.sample("ssd1683", "gray4"), null);
    private final VirtualPanel chip = VirtualPanel.of(PANEL, InkModel.UNCALIBRATED);
    private final Bench bench = new Bench(PANEL, chip, Bench.Options.DEFAULT);
    private int shift;
    private double lamp = 1;
    private int shots;

    @Test
    void aNudgeAndANewLampAreNoticedAndTheShotsAreTakenAgain() {
        VirtualWebcam webcam = new VirtualWebcam(chip.glass()::snapshot, 1);
        FixedCamera camera = new FixedCamera(() -> {
            shots++;
            GrayImage photo = webcam.shoot();
            return GrayImage.of(
                    photo.width(), photo.height(), (x, y) -> lamp * photo.between(x + shift + 0.5, y + 0.5));
        });
        read(camera);
        assertThat(read(camera)).noneMatch(note -> note.contains("again"));
        assertThat(shots).isEqualTo(4);
        shift = 40;
        assertThat(read(camera))
                .anyMatch(note -> note.contains("has moved, so the black and the white shot were taken again"));
        lamp = 0.85;
        assertThat(read(camera)).anyMatch(note -> note.contains("exposure has changed, so"));
        assertThat(shots).isEqualTo(10);
    }

    /** Spots and shadows of many sizes, anywhere on the chart: a reading is right, or else it is refused. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReadingUnderGlareOrAShadowIsRightOrRefused(boolean tuning) {
        GraySet set = GraySet.of(List.of(Entry.of("gray4", trial.waveform())), InkModel.UNCALIBRATED);
        Experiment experiment = tuning
                ? new TuneExperiment(
                        set,
                        new Tuner(Profile.UNCALIBRATED).expected(set),
                        picture -> new Trial(trial.waveform(), null, picture, InkModel.UNCALIBRATED, false),
                        PANEL)
                : ChangesChart.of(trial, PANEL);
        experiment.draw(bench, done -> {});
        GrayImage glass = chip.glass().snapshot();
        GrayImage clean = GrayImage.of(
                2 * glass.width(), 2 * glass.height(), (x, y) -> 0.5 * DitherScale.GLASS.light(glass.at(x / 2, y / 2)));
        ChartPhoto photo = new ChartPhoto(clean);
        Random random = new Random(2);
        int refused = 0;
        double worst = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double left = random.nextDouble(220, 580);
            double top = random.nextDouble(30, 570);
            double size = random.nextDouble(15, 70);
            double strength = random.nextDouble(0.05, 0.4);
            double angle = random.nextDouble(Math.PI);
            boolean shadow = round % 3 == 2;
            GrayImage spoiled = GrayImage.of(
                    clean.width(),
                    clean.height(),
                    (x, y) -> shadow
                            ? clean.at(x, y)
                                    * ((x - left) * Math.cos(angle) + (y - top) * Math.sin(angle) > 0
                                            ? 1 - strength
                                            : 1)
                            : clean.at(x, y)
                                    + strength
                                            * Math.exp(-((x - left) * (x - left) + (y - top) * (y - top))
                                                    / (size * size)));
            try {
                ChartReading reading = new ChartPhoto(spoiled).read(experiment.chart());
                refused += reading.refused().isEmpty() ? 0 : 1;
                List<PatchReading> truth = photo.read(experiment.chart()).patches();
                for (int at = 0; at < truth.size(); at++) {
                    PatchReading seen = reading.patches().get(at);
                    worst = Math.max(
                            worst,
                            seen.isSound()
                                    ? Math.abs(seen.level() - truth.get(at).level())
                                    : 0);
                }
            } catch (InputException wholePhoto) {
                refused++;
            }
        }
        System.out.println(experiment.chart().name().kind() + ": " + refused + " of " + ROUNDS
                + " refused in part; the worst that passed is off by " + Figures.number(worst, 3));
        assertThat(refused).isBetween(1, ROUNDS - 1);
        assertThat(worst).isLessThan(0.06);
    }

    private List<String> read(FixedCamera camera) {
        Experiment experiment = ChangesChart.of(trial, PANEL);
        experiment.draw(bench, done -> {});
        ChartReading reading =
                camera.read(experiment.chart(), bench, () -> {}).reading().requireSound();
        assertThat(reading.patches())
                .allSatisfy(seen -> assertThat(seen.level())
                        .isCloseTo(seen.patch().history().predicted(), within(0.02)));
        return reading.notes();
    }
}
