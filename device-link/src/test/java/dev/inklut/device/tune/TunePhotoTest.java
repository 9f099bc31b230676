package dev.inklut.device.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.testing.Camera;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.UnknownInks;
import dev.inklut.model.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tuning chart on a virtual panel with an ink of another kind, seen through a simulated phone. */
class TunePhotoTest {
    private static final Ink GLASS = UnknownInks.at(0.8).get(2);
    private static final InkModel MODEL = InkModel.UNCALIBRATED;
    private final Camera camera = new Camera();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "gdeq0426t82,4,2",
        "gdeq0426t82,16,2",
        "gdeq0426t82,16,3",
        "gdeq0426t82,3,3",
        "weact-213,4,4",
        "gdey042t81,4,4",
        "gdew0154m09,4,4"
    })
    void aPhonesToneCurveDropsOut(String id, int count, int blur) throws IOException {
        Panel panel = Panels.byIdOrFile(id);
        GraySet set = grays(panel, count);
        camera.enhances = true;
        camera.blur = blur;
        camera.sideways = id.equals("weact-213");

        TunePhoto.Seen seen =
                TunePhoto.read(camera.shoot(glass(panel, set), folder.resolve("a.jpg")), set, levels(set, MODEL));

        System.out.println(
                id + ", " + count + " grays, blur " + blur + ": read to within " + Figures.number(worst(seen, set), 3));
        assertThat(worst(seen, set)).isLessThan(0.035);
    }

    @Test
    void aPhotoThatShowsEveryDotIsReadWithAWarning() throws IOException {
        Panel panel = Panels.of(Controllers.SSD1677);
        GraySet set = grays(panel, 16);
        camera.enhances = true;

        TunePhoto.Seen seen =
                TunePhoto.read(camera.shoot(glass(panel, set), folder.resolve("a.jpg")), set, levels(set, MODEL));

        assertThat(seen.notes()).anyMatch(note -> note.contains("further away"));
        assertThat(worst(seen, set)).isLessThan(0.06);
    }

    @Test
    void aSnapshotOfTheVirtualGlassIsReadExactly() throws IOException {
        Panel panel = Panels.of(Controllers.SSD1677);
        GraySet set = grays(panel, 16);
        Path file = Files.write(folder.resolve("glass.png"), glass(panel, set).toPng());

        TunePhoto.Seen seen = TunePhoto.read(file, set, levels(set, MODEL));

        assertThat(worst(seen, set)).isLessThan(0.006);
        assertThat(seen.notes().get(0)).contains("virtual panel");
    }

    @ParameterizedTest
    @CsvSource({"stale,another LUT", "glare,glare", "crop,cropped", "nothing,no chart"})
    void aBadPhotoIsRefusedWithItsReason(String fault, String reason) throws IOException {
        Panel panel = Panels.of(Controllers.SSD1680);
        GraySet set = grays(panel, 4);
        camera.glare = fault.equals("glare") ? 3 : 0;
        camera.zoom = fault.equals("crop") ? 1.45 : 1;
        Path photo = camera.shoot(
                fault.equals("nothing") ? GrayImage.of(122, 250, (x, y) -> x / 122.0) : glass(panel, set),
                folder.resolve("a.jpg"));
        GraySet tuned = fault.equals("stale")
                ? new Tuner(Profile.UNCALIBRATED).nudge(set, 1, 0.5).set()
                : set;

        assertThatThrownBy(() -> TunePhoto.read(photo, tuned, levels(set, MODEL)))
                .hasMessageContaining(reason);
    }

    @Test
    void aDitherThatIsNamedByEyeGivesALevel() {
        GraySet set = grays(Panels.of(Controllers.SSD1677), 4);

        // At 12:1, half white reflects 54%, which is L* 78.6 on a scale from 34.7 to 100.
        assertThat(TuneChart.levels(set, List.of(0.0, 8.0), List.of(0.0, 0.3, 0.6, 1.0), true))
                .map(Figures::level)
                .containsExactly("0.00", "0.00", "0.67", "1.00");
        assertThatThrownBy(() -> TuneChart.levels(set, List.of(3.0, 17.0), levels(set, MODEL), true))
                .hasMessageContaining("from 0 to 16");
    }

    private static GraySet grays(Panel panel, int count) {
        Solver solver = new Solver(Profile.UNCALIBRATED, done -> {});
        Stencil stencil = Stencil.of(panel.controller()).with(panel::running);
        List<Double> even =
                IntStream.range(0, count).mapToObj(step -> step / (count - 1.0)).toList();
        return GraySet.of(
                switch (count) {
                    case 3 -> List.of(Project.sampleEntry(panel.controller().id(), "overlay"));
                    case 4 ->
                        List.of(Entry.of(
                                "grays", solver.absolute(stencil, even, 1500).waveform()));
                    default ->
                        Series.entries(
                                "grays", solver.passes(stencil, even, 2500).passes());
                },
                MODEL);
    }

    private static GrayImage glass(Panel panel, GraySet set) {
        Function<Picture, Trial> trial = picture -> set.passes()
                .map(passes -> Trial.of(passes, picture, MODEL, false))
                .orElseGet(() -> new Trial(set.table(), null, picture, MODEL, false));
        VirtualPanel chip = VirtualPanel.of(panel, GLASS);
        try (Bench bench = new Bench(panel, chip, Bench.Options.DEFAULT)) {
            bench.pass(trial.apply(
                    new TuneChart(set, trial.apply(TestPattern.WHITE).palette(panel))));
            return chip.glass().snapshot();
        }
    }

    private static List<Double> levels(GraySet set, Ink ink) {
        return set.grays().stream()
                .map(gray -> set.path(gray, MODEL).level(ink))
                .toList();
    }

    private static double worst(TunePhoto.Seen seen, GraySet set) {
        List<Double> truth = levels(set, GLASS);
        return IntStream.range(0, truth.size())
                .mapToDouble(rank -> Math.abs(seen.levels().get(rank) - truth.get(rank)))
                .max()
                .orElseThrow();
    }
}
