package dev.inklut.device.trial;

import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A waveform to try.
 *
 * @param partner an overlay's revert, or a revert's overlay
 * @param model predicts the grays, to tell which row is which and to dither
 * @param forced whether to run it though the checks find an error
 */
public record Trial(Waveform waveform, @Nullable Waveform partner, Picture picture, InkModel model, boolean forced) {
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
     * @throws DeviceException if a table is for another controller, or has an error and is not forced
     */
    public void vet(Panel panel) {
        for (Waveform each : Stream.concat(Stream.of(pass()), revert().stream()).toList()) {
            if (!each.controller().equals(panel.controller())) {
                throw new DeviceException(
                        "refused: the table is for the " + Controllers.describe(each.controller()) + ", and "
                                + panel.id() + " has the " + panel.controller().displayName());
            }
            Waveform other = each.equals(waveform) ? partner : waveform;
            // The driver sends the assumed rate, so here it is no guess.
            Waveform sent = each.isRateAssumed() ? each.withAssumedSettings() : each;
            for (Finding finding : Checks.of(Prediction.of(sent, other, model), other)) {
                if (finding.severity() == Severity.ERROR && !forced) {
                    throw new DeviceException("refused, since the " + (each.kind() == Kind.REVERT ? "revert" : "table")
                            + " has an error: " + finding.what() + ". Mend it, or force the trial");
                }
            }
        }
    }
}
