package dev.inklut.device.trial;

import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A waveform to try.
 *
 * @param partner an overlay's revert, or a revert's overlay
 * @param model predicts the grays, to tell which row is which and to dither
 * @param forced whether to run it though the checks find an error
 * @param passes all that is to run, if the waveform is one of several passes
 * @param cycle the page turn that is played
 */
public record Trial(
        Waveform waveform,
        @Nullable Waveform partner,
        Picture picture,
        InkModel model,
        boolean forced,
        @Nullable Passes passes,
        Cycle cycle) {
    /** A trial of the likeliest cycle of a waveform, or of its passes. */
    public Trial(
            Waveform waveform,
            @Nullable Waveform partner,
            Picture picture,
            InkModel model,
            boolean forced,
            @Nullable Passes passes) {
        this(
                waveform,
                partner,
                picture,
                model,
                forced,
                passes,
                passes == null ? CycleGuess.of(waveform, partner, model) : passes.cycle(model));
    }

    /** A trial of a cycle. */
    public static Trial of(Cycle cycle, Picture picture, InkModel model, boolean forced) {
        Waveform revert = cycle.plan().isGrayPass() && cycle.plan().reverts() > 0
                ? cycle.lutAt(0).orElseThrow()
                : null;
        return new Trial(cycle.lead(), revert, picture, model, forced, null, cycle);
    }

    /** A trial of one table, or of an overlay and its revert. */
    public Trial(Waveform waveform, @Nullable Waveform partner, Picture picture, InkModel model, boolean forced) {
        this(waveform, partner, picture, model, forced, null);
    }

    /** A trial of passes, which play as one waveform. */
    public static Trial of(Passes passes, Picture picture, InkModel model, boolean forced) {
        return new Trial(passes.tables().get(0), null, picture, model, forced, passes);
    }

    /** The shades that it shows on a panel. */
    public Palette palette(Panel panel) {
        Palette palette = Palette.of(cycle.map(panel::running), model);
        return passes == null ? palette : palette.numbered(passes.darkToLight(model));
    }

    /** A trial of the {@code levels} pattern under the uncalibrated model. */
    public static Trial of(Waveform waveform, @Nullable Waveform partner) {
        return new Trial(waveform, partner, TestPattern.LEVELS, InkModel.UNCALIBRATED, false);
    }

    /** What runs first: of a pair, the overlay. */
    public Waveform pass() {
        return waveform.kind() == Kind.REVERT && partner != null ? partner : waveform;
    }

    /** What undoes the pass: of a pair, the revert. */
    public Optional<Waveform> revert() {
        return Optional.ofNullable(
                waveform.kind() == Kind.OVERLAY
                        ? partner
                        : waveform.kind() == Kind.REVERT && partner != null ? waveform : null);
    }

    /**
     * Checks, without touching a panel, that the trial may run on this one.
     *
     * @throws DeviceException if a table is for another controller; or, unless forced, has an error or goes above the panel's voltages
     */
    public void vet(Panel panel) {
        for (Waveform each : cycle.luts().values()) {
            if (!each.controller().equals(panel.controller())) {
                throw new DeviceException(
                        "refused: the LUT is for the " + Controllers.describe(each.controller()) + ", and " + panel.id()
                                + " has the " + panel.controller().displayName());
            }
        }
        Cycle asSent = cycle.map(table -> sent(table, panel));
        for (String name : forced
                ? List.<String>of()
                : Stream.concat(Stream.of(cycle.plan().lead()), cycle.plan().luts().stream())
                        .distinct()
                        .toList()) {
            Optional<String> excess = PanelVoltages.of(panel).excess(cycle.lut(name));
            if (excess.isPresent()) {
                throw new UnsafeTableException(
                        "refused, since the LUT goes above the voltages of " + panel.id() + ": " + excess.get());
            }
            for (Finding finding : Checks.of(asSent, name, List.of(), Ensemble.of(model))) {
                if (finding.severity() == Severity.ERROR) {
                    throw new UnsafeTableException(
                            "refused, since the " + (cycle.lut(name).kind() == Kind.REVERT ? "revert" : "LUT")
                                    + " has an error: " + finding.what());
                }
            }
        }
    }

    /** The driver sends the assumed rate, so here it is no guess. */
    private static Waveform sent(Waveform table, Panel panel) {
        Waveform powered = PanelVoltages.filled(panel, table);
        if (!powered.controller().isDocumented() && !powered.isRateMeasured()) {
            // The inferred rate is all that there is to go by, and a doubt about it must not let a harmful table
            // through.
            return powered.withAssumedSettings().withMeasured(Map.of(RateCodes.of(powered, 0), 1.0));
        }
        return powered.isRateAssumed() ? powered.withAssumedSettings() : powered;
    }
}
