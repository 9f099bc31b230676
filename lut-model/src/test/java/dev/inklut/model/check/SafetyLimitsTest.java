package dev.inklut.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the rules that protect a panel turn from a note to a warning, and to an error. */
class SafetyLimitsTest {
    /** At 10 V and 100 Hz, a frame is 100 V·ms. */
    private static final Stencil STENCIL = Stencil.at(
            Waveform.blank(Controllers.SSD1677, Kind.ABSOLUTE)
                    .withAssumedSettings()
                    .withSetting(Setting.VSH1, 0x28)
                    .withSetting(Setting.VSL, 0x1E),
            4);

    @ParameterizedTest
    @CsvSource({
        "ABSOLUTE, 19, 0, 0, 0, INFO",
        "ABSOLUTE, 20, 0, 0, 0, WARNING",
        "ABSOLUTE, 40, 40, 40, 39, WARNING",
        "ABSOLUTE, 40, 40, 40, 40, ERROR",
        "ABSOLUTE, -40, -40, -40, -40, ERROR",
        "ABSOLUTE, 40, 40, 40, -40, WARNING",
        "ABSOLUTE, 0, 0, 199, 0, WARNING",
        "ABSOLUTE, 0, 0, -200, 0, ERROR",
        "TRANSITION, 40, 40, 40, 40, ERROR",
        "TRANSITION, 0, -300, 290, 0, INFO"
    })
    void netDriveIsJudgedByItsSizeAndDirection(Kind kind, int row0, int row1, int row2, int row3, Severity severity) {
        assertThat(severities(Checks.of(table(kind, row0, row1, row2, row3)), BalanceRule.NAME))
                .containsExactly(severity);
    }

    @ParameterizedTest
    @CsvSource({"30, black, Add 300 ms of VSL", "-30, white, Add 300 ms of VSH1"})
    void theMendPushesTheOtherWay(int frames, String toward, String mend) {
        Finding finding = BalanceRule.check(CycleGuess.of(table(Kind.ABSOLUTE, frames), null), CycleGuess.LUT, false)
                .get(0);
        assertThat(finding.what()).endsWith("toward " + toward + " (row 0)");
        assertThat(finding.mend()).isEqualTo(mend + " early in row 0");
    }

    @ParameterizedTest
    @CsvSource({"-11,", "-12, INFO", "-210, ERROR"})
    void passesMayLeaveOneFrameOver(int back, Severity severity) {
        Passes passes = new Passes(
                List.of(table(Kind.ABSOLUTE, 0, 10), table(Kind.OVERLAY, 0, back)),
                List.of(List.of(0, 1), List.of(0, 1)));
        assertThat(severities(
                        BalanceRule.check(passes.cycle(InkModel.UNCALIBRATED), "pass 1", false), BalanceRule.NAME))
                .containsExactlyElementsOf(Stream.ofNullable(severity).toList());
    }

    @ParameterizedTest
    @CsvSource({"true, 30, ", "true, 31, ERROR", "false, 31, WARNING", "false, 120, WARNING", "false, 121, ERROR"})
    void aTableIsTooLongAfterThirtySecondsUnlessAnotherRateWouldDo(boolean rateKnown, int seconds, Severity severity) {
        Waveform table = Waveform.blank(Controllers.UC8179, Kind.ABSOLUTE)
                .withTiming(0, 0, timing -> timing.withFrames(0, 50).withRuns(seconds));
        Waveform running = rateKnown ? table.withRegister(Setting.FRAME_RATE, 6) : table;
        assertThat(severities(TimingRules.check(running), "too-long"))
                .containsExactlyElementsOf(Stream.ofNullable(severity).toList());
    }

    @Test
    void theWeakRailMayEqualTheStrongOneAndNoMore() {
        Waveform table = table(Kind.ABSOLUTE, 1);
        assertThat(severities(CodeRules.check(table.withSetting(Setting.VSH2, 0x28)), "rail-order"))
                .isEmpty();
        assertThat(severities(CodeRules.check(table.withSetting(Setting.VSH2, 0x29)), "rail-order"))
                .containsExactly(Severity.ERROR);
    }

    @ParameterizedTest
    @CsvSource({"VSH1, 1", "VSL, -1"})
    void aStrongRailsUndefinedCodeIsAnErrorOnlyWhileItDrives(Setting rail, int frames) {
        assertThat(severities(
                        CodeRules.check(table(Kind.ABSOLUTE, frames).withSetting(rail, 0x7F)), "undefined-voltage"))
                .containsExactly(Severity.ERROR);
        assertThat(severities(
                        CodeRules.check(table(Kind.ABSOLUTE, -frames).withSetting(rail, 0x7F)), "undefined-voltage"))
                .isEmpty();
    }

    /** Each row darkens for its frames, or lightens if they are negative. */
    private static Waveform table(Kind kind, int... frames) {
        return STENCIL.table(
                kind,
                IntStream.of(frames)
                        .mapToObj(count -> Plan.IDLE.then(count > 0 ? Rail.VSH1 : Rail.VSL, Math.abs(count)))
                        .toList());
    }

    private static List<Severity> severities(List<Finding> findings, String rule) {
        return findings.stream()
                .filter(finding -> finding.rule().equals(rule))
                .map(Finding::severity)
                .toList();
    }
}
