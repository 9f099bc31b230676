package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Merge;
import dev.inklut.model.format.Series;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.text.Figures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a round may not do: spoil a LUT that is right, learn from readings that cannot be, or be for good. */
class TuningRoundsTest {
    private static final Tuner TUNER = new Tuner(Profile.UNCALIBRATED);
    private static final List<Double> TARGETS = List.of(0.0, 0.33, 0.67, 1.0);
    private final GraySet grays = set(List.of(Project.sampleEntry("ssd1677", "gray4")));

    @Test
    void aLutThatIsWithinTheToleranceIsLeftAlone() {
        Tuned tuned = TUNER.tune(grays, TARGETS, List.of(0.01, 0.355, 0.645, 0.99));
        assertThat(tuned.set().bytesChangedFrom(grays)).isZero();
        assertThat(TUNER.tune(tuned.set(), List.of(), List.of()).set().bytesChangedFrom(grays))
                .isZero();
        assertThat(TUNER.within(0.02)
                        .tune(grays, TARGETS, List.of(0.01, 0.355, 0.645, 0.99))
                        .set()
                        .bytesChangedFrom(grays))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 0.8 0.2 0|from the lightest",
                "0.5 0.5 0.5 0.5|all the same",
                "0 0 0 0|all the same",
                "0.04 0.11 0.23 0.38|reflectances",
                "22 38 55 72|percent or L*",
                "0 0.9 0.1 0.7|their order"
            })
    void readingsThatNoInkGivesAreRefusedWithTheirCause(String readings, String cause) {
        assertThatThrownBy(() -> TUNER.tune(grays, List.of(), Figures.parseAll(readings)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theBestRoundAndTheLastOneComeBackFromADocument() {
        GraySet second =
                TUNER.tune(grays, TARGETS, List.of(0.0, 0.45, 0.75, 1.0)).set();
        GraySet third =
                TUNER.tune(second, List.of(), List.of(0.0, 0.37, 0.68, 1.0)).set();
        GraySet fourth = set(Document.of(
                        Path.of("t.json"),
                        Export.document(TUNER.tune(third, List.of(), List.of(0.0, 0.25, 0.66, 1.0))
                                        .set()
                                        .entries())
                                .getBytes(StandardCharsets.UTF_8))
                .entries());

        assertThat(EarlierRounds.betterThan(fourth.tuning().orElseThrow(), List.of(0.0, 0.25, 0.66, 1.0)))
                .contains(1);
        assertThat(EarlierRounds.best(fourth).table()).isEqualTo(second.table()).isNotEqualTo(fourth.table());
        assertThat(Merge.same(EarlierRounds.takenBack(fourth).entries(), third.entries()))
                .isTrue();
        assertThatThrownBy(() -> EarlierRounds.takenBack(grays)).hasMessageContaining("no round");
    }

    @Test
    void passesAreTakenBackWithTheirRows() {
        List<Double> eight = IntStream.range(0, 8).mapToObj(step -> step / 7.0).toList();
        GraySet passes = set(Series.entries(
                "g",
                new Solver(Profile.UNCALIBRATED, done -> {})
                        .passes(Stencil.of(Controllers.SSD1677), eight, 2000)
                        .passes()));
        Ink slow = InkModel.UNCALIBRATED.stretched(1.4);
        GraySet tuned = TUNER.tune(
                        passes,
                        List.of(),
                        passes.grays().stream()
                                .map(gray ->
                                        passes.path(gray, InkModel.UNCALIBRATED).level(slow))
                                .toList())
                .set();
        assertThat(tuned.passes()).isNotEqualTo(passes.passes());
        assertThat(EarlierRounds.takenBack(tuned).passes()).isEqualTo(passes.passes());
    }

    @Test
    void theBestRoundOutlivesManyWorseOnes() {
        GraySet set = TUNER.record(grays, TARGETS, List.of(0.0, 0.34, 0.67, 1.0));
        for (int round = 0; round < 2 * Tuning.MOST_ROUNDS; round++) {
            set = TUNER.record(set, List.of(), List.of(0.0, 0.45, 0.75, 1.0));
        }
        assertThat(set.tuning().orElseThrow().rounds().get(0).levels()).contains(0.34);
    }

    @Test
    void practiceTeachesNothingAboutARealPanel() {
        List<Double> real = List.of(0.0, 0.45, 0.75, 1.0);
        GraySet practised = TUNER.practising().record(grays, TARGETS, List.of(0.0, 0.15, 0.45, 1.0));
        assertThat(practised.tuning().orElseThrow().isPractice()).isTrue();
        assertThat(TUNER.tune(practised, List.of(), real).set().table())
                .isEqualTo(TUNER.tune(grays, TARGETS, real).set().table());
    }

    @Test
    void solvedLevelsBecomeTheTargetsUnlessTheyAreEven() {
        GraySet overlay = set(List.of(Project.sampleEntry("ssd1677", "overlay")));
        assertThat(overlay.aimingAt(List.of(0.0, 0.71, 0.18, 0.36, 1.0)).targets())
                .containsExactly(0.18, 0.36, 0.71);
        assertThat(grays.aimingAt(TARGETS).tuning()).isEmpty();
    }

    private static GraySet set(List<Entry> entries) {
        return GraySet.of(entries, InkModel.UNCALIBRATED);
    }
}
