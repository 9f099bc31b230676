package dev.inklut.device.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.camera.FixedCamera;
import dev.inklut.device.camera.VirtualWebcam;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Camera;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.DriveDebt;
import dev.inklut.device.trial.Progress;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.testing.Project;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Charts of changes, of held pages and of candidates, on inks that the predictions do not know, through the simulated webcam. */
class ExperimentsTest {
    private static final InkModel MODEL = InkModel.UNCALIBRATED;
    private static final Ink GLASS = new ParticleInk(110, 150, 1.8, 4);

    @ParameterizedTest
    @CsvSource({
        "gdeq0426t82,overlay",
        "gdeq0426t82,fast_bw",
        "gdeq0426t82,gray4",
        "weact-213,overlay",
        "gdey075t7,overlay",
        "gdey042t81,gray4"
    })
    void aChartOfChangesIsReadThroughGlareAndIsPaidBack(String id, String lut) {
        Panel panel = Panels.byIdOrFile(id);
        Trial trial = trial(panel, lut);
        ChartReading reading = runAndCheck(ChangesChart.of(trial, panel), panel);
        int shades = trial.cycle().shades();
        assertThat(reading.patches()).hasSize(shades * shades);
        assertThat(reading.patches().get(shades - 1).patch().change()).isEqualTo(new Patch.Change("black", "white"));
    }

    @Test
    void aShortFastRefreshLeavesAGhostThatBothChartsName() {
        Panel panel = Panels.byIdOrFile("gdey042t81");
        Stencil stencil = PanelVoltages.stencil(panel);
        int frames = (int) Math.round(100 / stencil.frameMs());
        Trial hasty = Trial.of(
                stencil.restingTable(
                        Kind.TRANSITION,
                        List.of(
                                Plan.IDLE,
                                Plan.IDLE.then(Rail.VSL, frames),
                                Plan.IDLE.then(Rail.VSH1, frames),
                                Plan.IDLE)),
                null);
        assertThat(runAndCheck(ChangesChart.of(hasty, panel), panel).verdict().orElseThrow())
                .startsWith("The old page shows through");
        ChartReading held = runAndCheck(HoldChart.of(hasty, panel, 12), panel);
        assertThat(held.verdict().orElseThrow()).startsWith("A ghost is left: black");
        assertThat(held.patches())
                .extracting(seen -> seen.patch().label())
                .contains("black held for 1 page", "black turned for 12 pages", "white held for 12 pages");
        assertThat(runAndCheck(ChangesChart.of(trial(panel, "gray4"), panel), panel)
                        .verdict()
                        .orElseThrow())
                .startsWith("The old page hardly shows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gdeq0426t82", "gdey075t7", "weact-213"})
    void eachCandidateShowsWhatItWouldByItself(String id) {
        Panel panel = Panels.byIdOrFile(id);
        List<Trial> trials = Stream.of("gray4", "overlay", "fast_bw")
                .map(name -> trial(panel, name))
                .toList();
        ChartReading reading = runAndCheck(
                CandidatesChart.of(
                        trials.stream()
                                .map(trial -> new CandidatesChart.Candidate("lut", trial))
                                .toList(),
                        panel),
                panel);
        int rows = reading.chart().name().first();
        for (int column = 0; column < trials.size(); column++) {
            Cycle cycle = trials.get(column).cycle().map(panel::running);
            int white = cycle.plan().white();
            CycleLevels alone = new CycleLevels(cycle, GLASS);
            for (int row = 0; row < rows; row++) {
                assertThat(reading.patches().get(column * rows + row).level())
                        .as("column %d, row %d", column, row)
                        .isCloseTo(alone.end(white, (int) Math.round(row * white / (rows - 1.0))), within(0.03));
            }
        }
    }

    @Test
    void aPhotoAloneTellsWhichChartItIs() {
        Panel panel = Panels.of(Controllers.SSD1677);
        Trial trial = trial(panel, "gray4");
        for (Experiment experiment :
                List.of(ChangesChart.of(trial, panel), HoldChart.of(trial, panel, 3), new SweepChart(panel, MODEL))) {
            GrayImage levels = experiment.predicted();
            ChartPhoto photo = new ChartPhoto(GrayImage.of(
                    levels.width(), levels.height(), (x, y) -> Lightness.luminance(100 * levels.at(x, y))));
            ChartReading reading = photo.read(photo.guess(Panels.ALL));
            assertThat(reading.chart().name()).isEqualTo(experiment.chart().name());
            assertThat(reading.patches()).zipSatisfy(experiment.chart().patches(), (seen, drawn) -> {
                assertThat(seen.patch().label()).isEqualTo(drawn.label());
                assertThat(seen.level()).isCloseTo(drawn.history().predicted(), within(0.005));
            });
        }
    }

    @Test
    void theCyclesFullRefreshesLeaveTheMostPagesBeforeTheBlankOne() {
        Panel panel = Panels.of(Controllers.SSD1680);
        Cycle fast = trial(panel, "fast_bw").cycle();
        CyclePlan plan = new CyclePlan(fast.plan().shades(), fast.plan().steps(), 4, CycleOrigin.STATED);
        List<String> refreshes = new ArrayList<>();
        Progress listener = new Progress() {
            @Override
            public void finished(Refresh refresh) {
                refreshes.add(refresh.describe().replaceAll("( of \\d+)?:.*", ""));
            }
        };
        try (Bench bench = new Bench(
                panel, VirtualPanel.of(panel, GLASS), new Bench.Options(false, 0, listener, Clock.systemUTC()))) {
            HoldChart.of(Trial.of(new Cycle(plan, fast.luts()), TestPattern.WHITE, MODEL, false), panel, 5)
                    .draw(bench, done -> {});
        }
        assertThat(refreshes)
                .containsSequence(
                        "full refresh", "page 1", "page 2", "full refresh", "page 3", "page 4", "page 5", "blank page");
    }

    @ParameterizedTest
    @CsvSource({"gdeq0426t82,2,false", "gdeq0426t82,2,true", "gdey042t81,3,false", "weact-213,3,false"})
    void aChartOfChangesIsReadFromOnePhotoByPhone(String id, int blur, boolean enhances, @TempDir Path folder)
            throws IOException {
        Panel panel = Panels.byIdOrFile(id);
        Experiment experiment = ChangesChart.of(trial(panel, "overlay"), panel);
        Camera phone = new Camera();
        phone.blur = blur;
        phone.enhances = enhances;
        ChartReading reading = ChartPhoto.read(
                phone.shoot(experiment.predicted(), folder.resolve("a.jpg")), photo -> photo.read(experiment.chart()));
        double worst = reading.patches().stream()
                .mapToDouble(
                        seen -> Math.abs(seen.level() - seen.patch().history().predicted()))
                .max()
                .orElseThrow();
        System.out.println(id + " by phone: read to within " + Figures.number(worst, 3) + ", largest error "
                + Figures.number(
                        reading.patches().stream()
                                .mapToDouble(PatchReading::error)
                                .max()
                                .orElseThrow(),
                        3));
        assertThat(reading.refused()).isEmpty();
        assertThat(worst).isLessThan(0.05);
    }

    private static Trial trial(Panel panel, String lut) {
        String chip = panel.controller().id();
        return Trial.of(
                Project.sample(chip, lut), lut.equals("overlay") ? Project.sample(chip, "overlay_revert") : null);
    }

    /** Every patch must be read as the emulator's glass has it, and the net drive must be as announced, and then gone. */
    private static ChartReading runAndCheck(Experiment experiment, Panel panel) {
        VirtualPanel chip = VirtualPanel.of(panel, GLASS);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            DriveDebt debt = new DriveDebt(panel, changed -> {});
            debt.follow(bench);
            experiment.draw(bench, done -> {});
            GrayImage glass = chip.glass().snapshot();
            assertThat(chip.glass().worstVoltMs()).isCloseTo(experiment.netVoltMs(), within(1.0));
            ChartReading reading = new FixedCamera(new VirtualWebcam(chip.glass()::snapshot, 3))
                    .read(experiment.chart(), bench, () -> debt.payBack(bench))
                    .reading();
            Stencil stencil = PanelVoltages.stencil(panel).withTrustedRates();
            assertThat(chip.glass().worstVoltMs()).isLessThanOrEqualTo(stencil.volts(Rail.VSH1) * stencil.frameMs());
            assertThat(chip.lapses()).isEmpty();
            List<Window> places = PatchGrid.of(experiment.chart().name()).patches();
            double worst = IntStream.range(0, places.size())
                    .mapToDouble(at ->
                            Math.abs(reading.requireSound().patches().get(at).level()
                                    - glass.at(
                                            places.get(at).x() + 1,
                                            places.get(at).y() + 1)))
                    .max()
                    .orElseThrow();
            System.out.println(panel.id() + ", " + experiment.chart().name().kind() + ": read to within "
                    + Figures.number(worst, 3));
            assertThat(worst).isLessThan(0.03);
            return reading;
        }
    }
}
