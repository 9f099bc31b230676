package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Merge;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.UnknownInks;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Nudges, and the loop of measuring and correcting on inks that the tuner is not given. */
class TunerTest {
    private static final double READING_NOISE = 0.005;
    private static final int MOST_CORRECTIONS = 4;
    private static final Solver SOLVER = new Solver(Profile.UNCALIBRATED, done -> {});
    private static final Tuner TUNER = new Tuner(Profile.UNCALIBRATED);

    @Test
    void lighteningTheLightestGrayOfTheX4IsASmallEdit() {
        GraySet before = x4();
        List<Double> targets = new ArrayList<>(levels(before, InkModel.UNCALIBRATED));
        targets.set(2, targets.get(2) + 0.12);

        GraySet after = TUNER.tune(before, targets, List.of()).set();

        assertThat(after.bytesChangedFrom(before)).isBetween(1, 8);
        assertThat(after.durationMs()).isLessThanOrEqualTo(1.1 * before.durationMs());
        assertThat(worst(levels(after, InkModel.UNCALIBRATED), targets)).isLessThan(0.02);
        assertNoLessBalanced(before, after);
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.model.testing.Project#withGrays")
    void aNudgeMovesOneGrayOfAnyKindOfTableAndLeavesTheOthers(Controller chip) {
        for (List<String> names : List.of(List.of("gray4"), List.of("overlay", "overlay_revert"), List.of("fast_bw"))) {
            GraySet before = set(names.stream()
                    .map(name -> Project.sampleEntry(chip.id(), name))
                    .toList());
            List<Double> wanted = new ArrayList<>(levels(before, InkModel.UNCALIBRATED));
            wanted.set(1, wanted.get(1) - 0.12);

            GraySet after =
                    TUNER.nudge(before, before.grays().get(1), wanted.get(1)).set();

            assertThat(worst(levels(after, InkModel.UNCALIBRATED), wanted))
                    .as(names.get(0))
                    // On these two a frame lasts 20 ms, and there is no weak rail to rely on.
                    .isLessThan(List.of("ssd1608", "uc8253").contains(chip.id()) ? 0.08 : 0.03);
            assertNoLessBalanced(before, after);
        }
    }

    @TestFactory
    Stream<DynamicTest> aRealTableIsNudgedWithoutANewError() {
        return SharedTables.tests(
                table -> table.waveform().kind() == Kind.ABSOLUTE
                        && !table.waveform().controller().isThreeColour(),
                table -> {
                    GraySet before = set(List.of(Entry.of("real", table.waveform())));
                    List<Double> were = levels(before, InkModel.UNCALIBRATED);
                    double wanted = were.get(1) + (were.get(1) < 0.5 ? 0.1 : -0.1);

                    GraySet after =
                            TUNER.nudge(before, before.grays().get(1), wanted).set();

                    List<Double> are = levels(after, InkModel.UNCALIBRATED);
                    assertThat(are.get(1)).isCloseTo(wanted, within(0.06));
                    assertThat(List.of(0, 2, 3))
                            .allSatisfy(rank -> assertThat(are.get(rank)).isCloseTo(were.get(rank), within(1e-6)));
                    assertThat(Checks.hasError(Checks.of(after.table())))
                            .isEqualTo(Checks.hasError(Checks.of(before.table())));
                    assertNoLessBalanced(before, after);
                });
    }

    @ParameterizedTest
    @CsvSource({"ssd1677,4", "ssd1677,16", "ssd1680,4", "uc8179,4", "uc8151,4", "ssd1683,4", "ssd1677,3"})
    void fourCorrectionsBringEveryGrayNearItsTarget(String id, int count) {
        Stencil stencil = Stencil.of(Controllers.byId(id));
        List<Double> even =
                IntStream.range(0, count).mapToObj(step -> step / (count - 1.0)).toList();
        GraySet first =
                switch (count) {
                    case 3 -> x4();
                    case 4 ->
                        set(List.of(Entry.of(
                                "grays", SOLVER.absolute(stencil, even, 1500).waveform())));
                    default ->
                        set(Series.entries(
                                "grays", SOLVER.passes(stencil, even, 2500).passes()));
                };
        double[] worstAfter = new double[MOST_CORRECTIONS + 1];
        for (double speed : id.equals("ssd1677") ? UnknownInks.SPEEDS : List.of(0.7, 1.6)) {
            for (Ink glass : UnknownInks.at(speed)) {
                Random noise = new Random(1);
                GraySet set = first;
                for (int round = 0; round <= MOST_CORRECTIONS; round++) {
                    List<Double> shown = levels(set, glass);
                    worstAfter[round] = Math.max(worstAfter[round], worst(shown, first.targets()));
                    if (round < MOST_CORRECTIONS) {
                        set = TUNER.tune(
                                        set,
                                        List.of(),
                                        shown.stream()
                                                .map(level -> Math.max(
                                                        0, Math.min(1, level + READING_NOISE * noise.nextGaussian())))
                                                .toList())
                                .set();
                    }
                }
                assertNoLessBalanced(first, set);
                assertThat(set.entries())
                        .extracting(Entry::name)
                        .isEqualTo(first.entries().stream().map(Entry::name).toList());
            }
        }
        System.out.println(id + ", " + count + " grays, the worst after each correction: "
                + Arrays.stream(worstAfter)
                        .mapToObj(miss -> Figures.number(miss, 3))
                        .toList());
        // The SSD1683 has frames of 8 ms and one rate for all groups, which is too coarse for the fastest inks.
        assertThat(worstAfter[MOST_CORRECTIONS]).isLessThan(id.equals("ssd1683") ? 0.05 : 0.04);
    }

    @Test
    void aDocumentCarriesTheWorkAndAProfileKeepsWhatWasLearned() {
        Ink glass = UnknownInks.at(0.7).get(2);
        Entry sample = Project.sampleEntry("ssd1677", "gray4");
        GraySet set = set(List.of(sample.withWaveform(sample.waveform().withAssumedSettings())));
        Tuned tuned = TUNER.tune(set, List.of(0.0, 0.3, 0.6, 1.0), levels(set, glass));
        String text = Export.document(tuned.set().entries());
        GraySet reopened = set(Document.of(Path.of("t.json"), text.getBytes(StandardCharsets.UTF_8))
                .entries());

        assertThat(text).contains("\"version\": 5");
        assertThat(Merge.same(reopened.entries(), tuned.set().entries())).isTrue();
        Tuned again = TUNER.tune(reopened, List.of(), levels(reopened, glass));
        assertThat(again.set().targets()).containsExactly(0.0, 0.3, 0.6, 1.0);
        assertThat(again.set().tuning().orElseThrow().rounds()).hasSize(2);

        Profile learned = again.ink().profile("panel", Controllers.SSD1677);
        assertThat(worst(levels(again.set(), learned.model()), levels(again.set(), glass)))
                .isLessThan(0.03);
        assertThat(worst(levels(again.set(), InkModel.UNCALIBRATED), levels(again.set(), glass)))
                .isGreaterThan(0.1);
    }

    @Test
    void levelsThatDoNotFitTheGraysAreRefused() {
        GraySet set = set(List.of(Project.sampleEntry("ssd1677", "gray4")));

        assertThatThrownBy(() -> TUNER.tune(set, List.of(0.0, 1.0), List.of())).hasMessageContaining("has 4 grays");
        assertThatThrownBy(() -> TUNER.tune(set, List.of(1.0, 0.6, 0.3, 0.0), List.of()))
                .hasMessageContaining("darkest first");
        assertThatThrownBy(() -> TUNER.tune(set, List.of(), List.of(0.0, 0.3, Double.NaN, 1.0)))
                .hasMessageContaining("from 0 to 1");
    }

    private static void assertNoLessBalanced(GraySet before, GraySet after) {
        for (int gray : before.grays()) {
            assertThat(Math.abs(net(after, gray)))
                    .isLessThanOrEqualTo(Math.max(
                            Math.abs(net(before, gray)) + 0.01,
                            15_000 / before.table().hz(0)));
        }
    }

    private static double net(GraySet set, int gray) {
        Waveform table = set.table();
        return set.passes()
                .map(passes -> passes.netVoltMs(gray))
                .orElseGet(() -> table.netVoltMs(gray)
                        + (table.kind() == Kind.TRANSITION ? table.netVoltMs(3 - gray) : 0)
                        + set.revert()
                                .map(revert ->
                                        revert.netVoltMs(table.controller().revertRow(gray)))
                                .orElse(0.0));
    }

    private static GraySet x4() {
        return set(List.of(
                Entry.of("gray", SharedTables.byId("x4-grayscale").waveform()),
                Entry.of("gray_revert", SharedTables.byId("x4-grayscale-revert").waveform())));
    }

    private static GraySet set(List<Entry> entries) {
        return GraySet.of(entries, InkModel.UNCALIBRATED);
    }

    private static List<Double> levels(GraySet set, Ink ink) {
        return set.grays().stream()
                .map(gray -> set.path(gray, InkModel.UNCALIBRATED).level(ink))
                .toList();
    }

    private static double worst(List<Double> levels, List<Double> targets) {
        return IntStream.range(0, levels.size())
                .mapToDouble(rank -> Math.abs(levels.get(rank) - targets.get(rank)))
                .max()
                .orElseThrow();
    }
}
