package dev.inklut.model.check;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs every rule on a waveform. */
public final class Checks {
    /** The rules that a waveform can break, and so that its author can allow. */
    public static final List<String> RULES = List.of(
            "ambiguous-layout",
            "assumed-rate",
            "assumed-voltages",
            "close-grays",
            "grays-cross",
            "does-nothing",
            "end-option",
            "gates-on",
            "ghosting",
            "groups-unplayed",
            "lost-write",
            BalanceRule.NAME,
            "outside-calibration",
            "overlay-row-0",
            "rail-order",
            "revert-incomplete",
            "three-colour",
            "too-long",
            "uncertain",
            "undefined-rail",
            "undefined-rate",
            "undefined-vcom",
            "undefined-voltage",
            "unpaired",
            "unused-rail");

    /** How many places one finding names. */
    private static final int NAMED = 4;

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
        return of(prediction, partner, List.of());
    }

    /**
     * The findings for a waveform whose controller may be another.
     *
     * @param rivals controllers that would read its bytes in another way. With any, no finding is an error
     */
    public static List<Finding> of(Prediction prediction, @Nullable Waveform partner, List<Controller> rivals) {
        return of(prediction, partner, rivals, Ensemble.of(prediction.model()));
    }

    /** The same, with the findings about levels judged on the inks that the panel may have. */
    public static List<Finding> of(
            Prediction prediction, @Nullable Waveform partner, List<Controller> rivals, Ensemble ensemble) {
        return of(CycleGuess.of(prediction.waveform(), partner, prediction.model()), CycleGuess.LUT, rivals, ensemble);
    }

    /** The findings for the LUT of this name, as a cycle plays it. A row that is known never to be played gets none. */
    public static List<Finding> of(Cycle cycle, String lut, List<Controller> rivals, Ensemble ensemble) {
        Waveform waveform = cycle.lut(lut);
        List<Finding> findings = new ArrayList<>(CodeRules.check(waveform));
        findings.addAll(TimingRules.check(waveform));
        findings.removeIf(finding -> !cycle.isAssumed()
                && finding.place().row() >= 0
                && finding.place().row() < Row.PIXEL_ROWS
                && !cycle.plan().uses(lut, finding.place().row()));
        if (!waveform.controller().isThreeColour()) {
            findings.addAll(BalanceRule.check(cycle, lut, !rivals.isEmpty()));
            if (!TimingRules.doesNothing(waveform)) {
                findings.addAll(LevelRules.check(cycle, lut, ensemble));
            }
        }
        findings.addAll(Assumptions.check(waveform, rivals));
        return byCause(findings, rivals.isEmpty() ? Severity.ERROR : Severity.WARNING);
    }

    /** The findings for one of several passes: those of its own codes and timing, and those of all passes together. */
    public static List<Finding> ofPass(Passes passes, int pass, InkModel model) {
        return ofPass(passes, pass, Ensemble.of(model));
    }

    /** The same, with the findings about levels judged on the inks that the panel may have. */
    public static List<Finding> ofPass(Passes passes, int pass, Ensemble ensemble) {
        Cycle cycle = passes.cycle(ensemble.likeliest());
        return of(cycle, cycle.plan().luts().get(pass), List.of(), ensemble);
    }

    private static List<Finding> byCause(List<Finding> findings, Severity atMost) {
        return findings.stream()
                .collect(Collectors.groupingBy(
                        finding -> finding.rule() + finding.why(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> merged(same, atMost))
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .toList();
    }

    /** Findings with one cause, as one that stands at the first of their places. */
    private static Finding merged(List<Finding> same, Severity atMost) {
        Finding first = same.get(0);
        return new Finding(
                first.severity().compareTo(atMost) > 0 ? atMost : first.severity(),
                first.rule(),
                first.place(),
                same.stream().limit(NAMED).map(Finding::what).collect(Collectors.joining("; "))
                        + (same.size() > NAMED ? "; and " + (same.size() - NAMED) + " more" : ""),
                first.why(),
                first.mend(),
                same.size() > 1 ? same : first.details());
    }

    /** Whether any finding is an error. */
    public static boolean hasError(List<Finding> findings) {
        return findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
    }
}
