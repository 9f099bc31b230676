package dev.inklut.model.check;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs every rule on a waveform. */
public final class Checks {
    private Checks() {}

    /** The findings for a waveform by itself, under the uncalibrated model. */
    public static List<Finding> of(Waveform waveform) {
        return of(Prediction.of(waveform, InkModel.UNCALIBRATED), null);
    }

    /**
     * The findings for a predicted waveform, the gravest first.
     *
     * @param partner an overlay's revert or a revert's overlay; the two are judged together
     */
    public static List<Finding> of(Prediction prediction, @Nullable Waveform partner) {
        Waveform waveform = prediction.waveform();
        List<Finding> findings = new ArrayList<>(CodeRules.check(waveform));
        findings.addAll(TimingRules.check(waveform));
        findings.addAll(BalanceRule.check(waveform, partner));
        if (!TimingRules.doesNothing(waveform)) {
            findings.addAll(LevelRules.check(prediction, partner));
        }
        findings.sort(Comparator.comparing(Finding::severity).reversed());
        return List.copyOf(findings);
    }

    /** Whether any finding is an error. */
    public static boolean hasError(List<Finding> findings) {
        return findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
    }
}
