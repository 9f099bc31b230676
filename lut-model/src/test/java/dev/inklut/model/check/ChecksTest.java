package dev.inklut.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class ChecksTest {
    private final Waveform gray = Project.sample("ssd1677", "gray4");
    private final Waveform overlay = Project.sample("ssd1677", "overlay");
    private final Waveform revert = Project.sample("ssd1677", "overlay_revert");
    private final Waveform fast = Project.sample("ssd1677", "fast_bw");

    @ParameterizedTest
    @FieldSource("dev.inklut.model.layout.Controllers#ALL")
    void theSamplesHaveNoFindingsOnTheLikeliestInk(Controller controller) {
        List<Entry> entries = Document.open(Project.ROOT.resolve("samples/" + controller + ".json"))
                .entries();
        assertThat(entries).extracting(entry -> entry.waveform().kind()).containsExactlyInAnyOrder(Kind.values());
        for (Entry entry : entries) {
            assertThat(findings(
                            entry.waveform(),
                            Pairs.partner(entry, entries).map(Entry::waveform).orElse(null)))
                    .as(entry.name())
                    .isEqualTo(
                            controller.isDocumented()
                                    ? List.of()
                                    : List.of("info assumed-voltages", "info assumed-rate"));
            assertThat(KindGuess.of("table", entry.waveform()))
                    .isEqualTo(entry.waveform().kind());
        }
    }

    @Test
    void anUndefinedVoltageIsAnErrorOnlyWhenInUse() {
        Waveform unused = gray.withSetting(Setting.VSH2, 0);
        assertThat(rules(unused)).isEmpty();
        assertThat(rules(unused.withRail(0, 0, 0, Rail.VSH2))).contains("error undefined-voltage");
        assertThat(rules(gray.withSetting(Setting.VSL, 0x33))).contains("error undefined-voltage");
        assertThat(rules(gray.withSetting(Setting.VCOM, 0x36))).isEmpty();
        assertThat(rules(gray.withSetting(Setting.VCOM, 0xA4))).containsExactly("error undefined-voltage");
    }

    @Test
    void anUndefinedRateOrVcomRailIsAnErrorOnlyWhereItRuns() {
        assertThat(rules(gray.withTiming(0, 5, timing -> timing.withRateCode(0))))
                .isEmpty();
        assertThat(rules(gray.withTiming(0, 0, timing -> timing.withRateCode(0))))
                .containsExactly("error undefined-rate");
        assertThat(rules(gray.withRail(Row.VCOM, 0, 0, Rail.VSH2))).containsExactly("error undefined-vcom");
        assertThat(rules(gray.withRail(Row.VCOM, 0, 3, Rail.VSH2))).containsExactly("info unused-rail");
    }

    @Test
    void vsh1BelowVsh2IsAnError() {
        assertThat(rules(gray.withSetting(Setting.VSH2, 0x42))).containsExactly("error rail-order");
    }

    @ParameterizedTest
    @CsvSource({"26,info", "27,warning", "54,warning", "255,warning"})
    void netDriveIsGradedByItsSize(int frames, String severity) {
        Waveform pushed =
                gray.withTiming(0, 2, timing -> timing.withFrames(0, frames)).withRail(0, 2, 0, Rail.VSH1);
        assertThat(rules(pushed)).containsExactly(severity + " net-drive");
        assertThat(Checks.of(pushed).get(0).message())
                .contains(
                        "a pixel that stays black gains " + 75 * frames + " V·ms a page, toward black (row 0)",
                        "Add " + 5 * frames + " ms of VSL");
    }

    @ParameterizedTest
    @CsvSource({"53,1,4,warning", "54,1,4,error", "54,1,3,warning", "133,2,1,warning", "134,2,1,error"})
    void netDriveIsAnErrorOnEveryRowOneWayOrWhenGross(int frames, int runs, int rows, String severity) {
        Waveform pushed =
                gray.withTiming(0, 2, timing -> timing.withFrames(0, frames).withRuns(runs));
        for (int row = 0; row < rows; row++) {
            pushed = pushed.withRail(row, 2, 0, Rail.VSH1);
        }

        assertThat(rules(pushed))
                .filteredOn(rule -> rule.endsWith("net-drive"))
                .containsExactly(severity + " net-drive");
    }

    @Test
    void rowsThatNetMuchInBothDirectionsAreNoError() {
        Waveform pushed = gray.withTiming(0, 2, timing -> timing.withFrames(0, 60));
        for (int row = 0; row < 4; row++) {
            pushed = pushed.withRail(row, 2, 0, row == 3 ? Rail.VSL : Rail.VSH1);
        }

        assertThat(rules(pushed)).contains("warning net-drive");
    }

    @Test
    void aVerdictThatRestsOnAGuessIsNoError() {
        Waveform gross = Waveform.blank(Controllers.UC8179, Kind.ABSOLUTE)
                .withTiming(0, 0, timing -> timing.withFrames(0, 200).withRuns(1))
                .withRail(0, 0, 0, Rail.VSH1);
        Waveform timed = gross.withRegister(Setting.FRAME_RATE, 6);

        assertThat(rules(gross)).contains("warning net-drive", "info assumed-rate");
        assertThat(rules(timed)).contains("error net-drive").doesNotContain("info assumed-rate");
        assertThat(Checks.of(predict(timed), null, List.of(Controllers.byId("jd79653"))))
                .noneMatch(finding -> finding.severity() == Severity.ERROR)
                .anyMatch(finding -> finding.rule().equals("ambiguous-layout"));
    }

    @Test
    void aThreeColourTableGetsNoVerdictOnBalanceOrGrays() {
        Waveform pushed = gray.withTiming(
                        0, 2, timing -> timing.withFrames(0, 255).withRuns(9))
                .withRail(0, 2, 0, Rail.VSH1);

        assertThat(rules(pushed)).contains("error net-drive");
        assertThat(rules(Controllers.carry(pushed, Controllers.inThreeColours(Controllers.SSD1677))))
                .containsExactly("info three-colour");
    }

    @Test
    void aRegisterBesideTheTableIsADifference() {
        Waveform bare = Bytes.resize(gray, 105);

        assertThat(Differences.between(
                        predict(bare.withRegister(Setting.VCOM, 0x28)), predict(bare.withRegister(Setting.VCOM, 0x20))))
                .containsExactly("VCOM is -0.8 V, was -1 V");
    }

    @Test
    void aVcomSwingCountsAgainstEveryRow() {
        assertThat(gray.withRail(Row.VCOM, 1, 1, Rail.VSH1).netVoltMs(2)).isCloseTo(-450, within(1e-6));
    }

    @Test
    void aTransitionIsBalancedAcrossRowsOneAndTwo() {
        assertThat(rules(fast.withRail(2, 0, 0, Rail.VSH2))).contains("warning net-drive", "warning ghosting");
    }

    @Test
    void anOverlayIsBalancedByItsRevertWithRowsOneAndTwoExchanged() {
        List<Row> rows = revert.rows();
        Waveform unexchanged =
                revert.withRows(List.of(rows.get(0), rows.get(2), rows.get(1), rows.get(3), rows.get(4)));
        assertThat(findings(overlay, unexchanged)).contains("info net-drive", "warning revert-incomplete");
        assertThat(findings(unexchanged, overlay)).contains("warning revert-incomplete");
        assertThat(rules(overlay)).contains("info unpaired");
    }

    @Test
    void closeGraysAndGhostsAreWarnedOf() {
        assertThat(rules(
                        gray.withTiming(0, 1, timing -> timing.withFrames(1, 11).withFrames(3, 11))))
                .containsExactly("warning close-grays");
        assertThat(rules(gray.withTiming(0, 0, timing -> timing.withRuns(1))
                        .withTiming(0, 1, timing -> timing.withFrames(0, 3).withFrames(2, 3))))
                .contains("warning ghosting");
    }

    @Test
    void aFindingAboutLevelsSaysOnWhichInksItHolds() {
        Waveform unerased = gray.withTiming(0, 0, timing -> timing.withRuns(1))
                .withTiming(0, 1, timing -> timing.withFrames(0, 3).withFrames(2, 3));
        Waveform crossing =
                gray.withTiming(0, 1, timing -> timing.withFrames(1, 11).withFrames(3, 11));

        assertThat(Checks.of(unerased))
                .anyMatch(finding ->
                        finding.rule().equals("ghosting") && finding.why().contains("on every likely ink"));
        assertThat(Checks.of(crossing))
                .filteredOn(finding -> !finding.rule().equals("grays-cross"))
                .singleElement()
                .matches(finding -> finding.severity() == Severity.WARNING
                        && finding.why().contains("only on some of the likely inks"));
        assertThat(Checks.of(fast)).singleElement().satisfies(finding -> {
            assertThat(finding.severity()).isEqualTo(Severity.INFO);
            assertThat(finding.message()).contains("on a slower ink", "only on some of the likely inks");
        });
        assertThat(Checks.of(predict(fast), null, List.of(), Project.CALIBRATED.ensemble()))
                .isEmpty();
    }

    @Test
    void doingNothingAndRunningTooLongAreErrors() {
        assertThat(rules(Waveform.blank(Controllers.SSD1677, Kind.ABSOLUTE)))
                .containsExactly("error does-nothing", "info assumed-voltages");
        assertThat(rules(gray.withTiming(0, 1, timing -> timing.withRuns(49)))).isEmpty();
        assertThat(rules(gray.withTiming(0, 1, timing -> timing.withRuns(50)))).containsExactly("error too-long");
    }

    @Test
    void aDifferenceIsToldByCauseAndEffect() {
        Waveform twice = fast.withTiming(0, 0, timing -> timing.withRuns(2));
        assertThat(Differences.between(predict(fast), predict(twice)))
                .startsWith(
                        "group 0 runs 2 times, was 1",
                        "+200 ms: lasts 400 ms, was 200 ms",
                        "row 1 nets -6000 V·ms, was -3000");
        assertThat(Differences.between(predict(fast), predict(fast))).isEmpty();
    }

    @Test
    void groupsThatOnlyChangedTheirPlaceAreNotToldAsChanged() {
        Waveform inserted = GroupEdits.insert(gray, 0, 0);
        assertThat(Differences.between(predict(gray), predict(inserted)))
                .containsExactly(
                        "group 0 is inserted", "group 0 phase A has 1 frame, was 0", "+5 ms: lasts 725 ms, was 720 ms");
        assertThat(Differences.between(predict(inserted), predict(gray)))
                .containsExactly("the old group 0 is deleted", "-5 ms: lasts 720 ms, was 725 ms");

        Waveform perRow = Project.sample("uc8179", "gray4");
        assertThat(Differences.between(predict(perRow), predict(GroupEdits.move(perRow, 2, 1, 0))))
                .startsWith("row 2 group 0 is moved from 1")
                .noneMatch(line -> line.contains("phase"));
    }

    @Property(seed = "5", tries = 200)
    void anyChangedByteIsADifferenceAndAnyTableCanBeChecked(@ForAll long seed) {
        Random random = new Random(seed);
        Waveform before = RandomTables.waveform(random);
        byte[] table = Bytes.encode(before);
        table[random.nextInt(table.length)] ^= (byte) (1 << random.nextInt(8));
        assertThat(Differences.between(
                        predict(before), predict(Bytes.decode(before.controller(), before.kind(), table))))
                .isNotEmpty();
        assertThat(Checks.of(before))
                .allMatch(finding -> Checks.RULES.contains(finding.rule()))
                .allSatisfy(finding -> assertThat(finding.message()).doesNotContain("NaN", "\n"));
    }

    private static Prediction predict(Waveform waveform) {
        return Prediction.of(waveform, InkModel.UNCALIBRATED);
    }

    private static List<String> rules(Waveform waveform) {
        return findings(waveform, null);
    }

    private static List<String> findings(Waveform waveform, Waveform partner) {
        return Checks.of(Prediction.of(waveform, partner, InkModel.UNCALIBRATED), partner).stream()
                .filter(finding -> !finding.what().matches("[^:]* on (a slower|a faster|an) ink.*"))
                .map(finding -> finding.severity().id() + " " + finding.rule())
                .toList();
    }

    @Test
    void rowsThatAreTheSameOnPurposeAreNotTooClose() {
        Waveform gray4 = Project.sample("ssd1677", "gray4");
        assertThat(rules(gray4.withRowsFrom(row -> row % 2 * 3))).isEmpty();
        assertThat(Checks.of(gray4.withRowsFrom(row -> row == 2 ? 1 : row))).isEmpty();
        assertThat(Checks.of(gray4.withRowsFrom(row -> 0)))
                .extracting(Finding::rule)
                .containsExactly("close-grays");
    }

    @Test
    void oneCauseInSeveralRowsIsOneFindingThatOpensToThem() {
        List<Finding> findings = Checks.of(Project.sample("ssd1677", "gray4").withSetting(Setting.VSH1, 0x3C));
        assertThat(findings).singleElement().satisfies(finding -> {
            assertThat(finding.headline()).endsWith("; likewise row 1, row 2 and row 3");
            assertThat(finding.details())
                    .extracting(detail -> detail.place().row())
                    .containsExactly(0, 1, 2, 3);
        });
    }
}
