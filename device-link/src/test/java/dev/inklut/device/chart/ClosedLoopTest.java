package dev.inklut.device.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Camera;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.DriveDebt;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Calibration;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweep, photo, calibrate and solve, on a simulated panel whose ink is not the fitted model's. */
class ClosedLoopTest {
    private static final ParticleInk INK = new ParticleInk(110, 150, 1.8, 4);
    private static final List<Double> TARGETS = List.of(0.0, 0.33, 0.67, 1.0);
    private static final Panel SMALL = Panels.of(Controllers.SSD1680);

    private final Camera camera = new Camera();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gdeq0426t82", "weact-213", "gdey075t7"})
    void solvedGraysLandOnTheirTargetsAndUnseenWaveformsArePredicted(String id) throws IOException {
        Panel panel = Panels.byIdOrFile(id);
        camera.sideways = id.equals("weact-213");
        Profile profile = calibrate(panel, INK);

        Stencil stencil = Stencil.of(panel.controller());
        Waveform solved =
                new Solver(profile, done -> {}).absolute(stencil, TARGETS, 1000).waveform();
        VirtualPanel chip = VirtualPanel.of(panel, INK);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(new Trial(solved, null, TestPattern.GHOST, profile.model(), false));
        }
        double miss = IntStream.range(0, 8)
                .mapToDouble(at -> Math.abs(chip.glass().level((2 * (at / 2) + 1) * panel.width() / 8, 16 * (at % 2))
                        - TARGETS.get(at / 2)))
                .max()
                .orElseThrow();

        Random random = new Random(5);
        List<Measurement> unseen = Stream.generate(() -> {
                    Plan plan = Plan.IDLE;
                    for (int pulses = 1 + random.nextInt(4); pulses > 0; pulses--) {
                        plan = plan.then(Rail.ofCode(1 + random.nextInt(3)), 2 + random.nextInt(20));
                    }
                    double start = random.nextInt(2);
                    return new Measurement(
                            stencil.drive(plan),
                            start,
                            INK.response(stencil.drive(plan)).applyAsDouble(start));
                })
                .limit(300)
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%s: held-out error %.3f, worst solved gray %.3f, unseen %.3f RMS, uncalibrated %.3f RMS%n",
                id,
                profile.evidence().error(),
                miss,
                rms(unseen, profile.model()),
                rms(unseen, InkModel.UNCALIBRATED));
        assertThat(miss).isLessThan(0.04);
        assertThat(rms(unseen, profile.model())).isLessThan(0.03);
        assertThat(rms(unseen, InkModel.UNCALIBRATED)).isGreaterThan(0.06);
    }

    @Test
    void sixteenGraysLandNearTheirTargetsAndInOrder() throws IOException {
        Panel panel = Panels.of(Controllers.SSD1677);
        Profile profile = calibrate(panel, INK);
        List<Double> targets =
                IntStream.range(0, 16).mapToObj(step -> step / 15.0).toList();
        Passes passes = new Solver(profile, done -> {})
                .passes(Stencil.of(panel.controller()), targets, 2000)
                .passes();
        VirtualPanel chip = VirtualPanel.of(panel, INK);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(Trial.of(passes, TestPattern.GHOST, profile.model(), false));
        }
        IntFunction<Double> shown = at -> chip.glass().level((2 * (at / 2) + 1) * panel.width() / 32, 16 * (at % 2));
        int worst = IntStream.range(0, 32)
                .boxed()
                .max(Comparator.comparingDouble(at -> Math.abs(shown.apply(at) - targets.get(at / 2))))
                .orElseThrow();
        double miss = Math.abs(shown.apply(worst) - targets.get(worst / 2));
        System.out.printf(
                Locale.ROOT,
                "16 grays in %d passes: the worst is level %d, off by %.3f%n",
                passes.tables().size(),
                worst / 2,
                miss);
        assertThat(miss).isLessThan(0.05);
        assertThat(IntStream.range(0, 16).mapToObj(level -> shown.apply(2 * level)))
                .isSorted();
        assertThat(chip.glass().worstVoltMs()).isLessThanOrEqualTo(75);
        assertThat(chip.lapses()).isEmpty();
    }

    @Test
    void tablesForTemperaturesBetweenTwoCalibrationsHitTheirLevels() throws IOException {
        Panel panel = Panels.of(Controllers.SSD1677);
        Climate climate = new Climate(List.of(
                calibrate(panel, inkAt(5)).at(5), calibrate(panel, inkAt(30)).at(30)));
        for (double celsius : List.of(10.0, 18.0, 26.0)) {
            Waveform solved = new Solver(climate.at(celsius), done -> {})
                    .absolute(Stencil.of(panel.controller()), TARGETS, Solver.NO_LIMIT_MS)
                    .waveform();
            double miss = IntStream.range(0, 8)
                    .mapToDouble(at -> Math.abs(inkAt(celsius)
                                    .response(Drive.acrossInk(solved, at / 2))
                                    .applyAsDouble(at % 2)
                            - TARGETS.get(at / 2)))
                    .max()
                    .orElseThrow();
            System.out.printf(
                    Locale.ROOT, "at %.0f degrees: %.0f ms, worst gray %.3f%n", celsius, solved.durationMs(), miss);
            assertThat(miss).isLessThan(0.05);
            assertThat(climate.caveat(celsius)).isEmpty();
        }
    }

    @Test
    void theErrorOfAProfileFromAPhotoCoversAPhonesToneCurve() throws IOException {
        camera.enhances = true;
        Panel panel = Panels.of(Controllers.SSD1677);
        Path photo = camera.shoot(sweep(panel, INK), folder.resolve("chart.jpg"));
        List<Measurement> seen = new SweepChart(panel, InkModel.UNCALIBRATED).measure(photo, List.of());
        Calibration fitted = Calibration.fit(seen, panel.id(), panel.controller());

        double worst = seen.stream()
                .mapToDouble(each -> Math.abs(each.predicted(fitted.profile().model())
                        - INK.response(each.drive()).applyAsDouble(each.start())))
                .max()
                .orElseThrow();
        assertThat(worst)
                .isStrictlyBetween(
                        1.5 * fitted.profile().evidence().error(),
                        fitted.fromPhoto().profile().evidence().error());
    }

    /** Its time follows the factory's curve in shape, and is a tenth steeper. */
    private static ParticleInk inkAt(double celsius) {
        double slowness = Math.pow(0.74 + 0.26 * Math.exp((22 - celsius) / 8.1), 1.1);
        return new ParticleInk(110 * slowness, 150 * slowness, 1.8, 4);
    }

    private Profile calibrate(Panel panel, ParticleInk ink) throws IOException {
        Path photo = camera.shoot(sweep(panel, ink), folder.resolve("chart.jpg"));
        return Calibration.fit(
                        new SweepChart(panel, InkModel.UNCALIBRATED).measure(photo, List.of()),
                        panel.id(),
                        panel.controller())
                .profile();
    }

    @Test
    void cornersPlacedRoughlyByHandGiveTheSameLevelsOnAnUprightedPhoto() throws IOException {
        GrayImage glass = sweep(SMALL, INK);
        camera.sideways = true;
        Path photo = camera.shoot(glass, folder.resolve("a.jpg"));
        assertThatThrownBy(() -> new SweepChart(SMALL, InkModel.UNCALIBRATED)
                        .measure(photo, astray(camera.corners(glass), 0.04)))
                .hasMessageContaining("the corners are not the chart's");
        assertThat(new SweepChart(SMALL, InkModel.UNCALIBRATED).measure(photo, astray(camera.corners(glass), 0.01)))
                .hasSize(48)
                .allSatisfy(each -> assertThat(each.level())
                        .isCloseTo(INK.response(each.drive()).applyAsDouble(each.start()), within(0.03)));
    }

    @ParameterizedTest
    @CsvSource({"blur,blurred", "glare,glare", "crop,cropped", "other,another panel", "nothing,not of the chart"})
    void aBadPhotoIsRefusedWithItsReason(String fault, String reason) throws IOException {
        camera.blur = fault.equals("blur") ? 14 : 1;
        camera.glare = fault.equals("glare") ? 0.15 : 0;
        camera.zoom = fault.equals("crop") ? 1.45 : 1;
        GrayImage glass = fault.equals("nothing")
                ? GrayImage.of(122, 250, (x, y) -> x / 122.0)
                : sweep(fault.equals("other") ? Panels.ALL.get(0) : SMALL, INK);
        Path photo = camera.shoot(glass, folder.resolve("a.jpg"));
        assertThatThrownBy(() -> new SweepChart(SMALL, InkModel.UNCALIBRATED).measure(photo, List.of()))
                .hasMessageContaining(reason);
        if (!fault.equals("crop")) {
            assertThatThrownBy(() -> new SweepChart(SMALL, InkModel.UNCALIBRATED).measure(photo, camera.corners(glass)))
                    .isInstanceOf(InputException.class);
        }
    }

    private static List<ImagePoint> astray(List<ImagePoint> corners, double share) {
        return IntStream.range(0, 4)
                .mapToObj(at -> new ImagePoint(
                        corners.get(at).x() + (at == 0 ? -share : share),
                        corners.get(at).y() + (at == 2 ? -share : share)))
                .toList();
    }

    @Test
    void aHugePhotoIsRefusedFromItsHeader() throws IOException {
        ByteBuffer png = ByteBuffer.wrap(GrayImage.of(1, 1, (x, y) -> 0).toPng())
                .putInt(16, 20_000)
                .putInt(20, 11_000);
        Path file = Files.write(folder.resolve("huge.png"), png.array());
        assertThatThrownBy(() -> ChartPhoto.load(file)).hasMessageContaining("220 megapixels");
    }

    /** The glass with the chart on it; the clean-up must then leave no drive on any pixel. */
    private static GrayImage sweep(Panel panel, ParticleInk ink) {
        VirtualPanel chip = VirtualPanel.of(panel, ink);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            SweepChart chart = new SweepChart(panel, InkModel.UNCALIBRATED);
            DriveDebt debt = new DriveDebt(panel, changed -> {});
            debt.follow(bench);
            chart.draw(bench, done -> {});
            GrayImage glass = chip.glass().snapshot();
            assertThat(bench.netVoltMs()).isGreaterThan(1000);
            debt.payBack(bench);
            assertThat(IntStream.range(0, panel.width() * panel.height())
                            .mapToDouble(at -> Math.abs(chip.glass().netVoltMs(at % panel.width(), at / panel.width())))
                            .max()
                            .orElseThrow())
                    .isLessThan(0.01);
            return glass;
        }
    }

    private static double rms(List<Measurement> measurements, InkModel model) {
        return Math.sqrt(measurements.stream()
                .mapToDouble(each -> Math.pow(each.predicted(model) - each.level(), 2))
                .average()
                .orElseThrow());
    }
}
