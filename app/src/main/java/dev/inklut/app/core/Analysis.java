package dev.inklut.app.core;

import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is worked out about one waveform, for the command line and the editor alike.
 *
 * @param partner an overlay's revert, or a revert's overlay
 */
public record Analysis(
        Entry entry,
        @Nullable Entry partner,
        Profile profile,
        Prediction prediction,
        List<Finding> findings,
        Provenance provenance) {

    public static Analysis of(Entry entry, @Nullable Entry partner, Profile profile, Provenance provenance) {
        Waveform other = partner == null ? null : partner.waveform();
        Prediction prediction = Prediction.of(entry.waveform(), other, profile.model());
        return new Analysis(
                entry,
                partner,
                profile,
                prediction,
                Stream.concat(
                                Checks.of(prediction, other, provenance.rivals()).stream(),
                                profile.caveat(entry.waveform()).stream().filter(unused -> prediction.hasLevels()))
                        .filter(finding -> !provenance.allowed().contains(finding.rule()))
                        .toList(),
                provenance);
    }

    /** Finds the partner among the entries. */
    public static Analysis among(Entry entry, List<Entry> entries, Profile profile, Provenance provenance) {
        return of(entry, Pairs.partner(entry, entries).orElse(null), profile, provenance);
    }

    /** The same, for waveforms that are in no file. */
    public static Analysis among(Entry entry, List<Entry> entries, Profile profile) {
        return among(entry, entries, profile, Provenance.NONE);
    }

    /** Refuses to run on a real panel what may be meant for another chip. */
    public void requireFitFor(Link link) {
        if (!link.isVirtual()) {
            provenance.requireCertain(entry, "it is not run on a real panel");
        }
    }

    /** The same at the rates that a probe measured on a panel, if it did. */
    public Analysis on(@Nullable Panel panel) {
        return panel == null || panel.measured() == null
                ? this
                : of(
                        entry.withWaveform(panel.timed(entry.waveform())),
                        partner == null ? null : partner.withWaveform(panel.timed(partner.waveform())),
                        profile,
                        provenance);
    }

    public Waveform waveform() {
        return entry.waveform();
    }

    public @Nullable Waveform partnerWaveform() {
        return partner == null ? null : partner.waveform();
    }

    public Trial trial(Picture picture, boolean forced) {
        return new Trial(waveform(), partnerWaveform(), picture, profile.model(), forced);
    }

    /** Such as "61.3 ms · 12 frames". */
    public String timing() {
        return Figures.ms(waveform().durationMs())
                + (waveform().isRateAssumed()
                        ? " (rate assumed)"
                        : waveform().isRateMeasured() ? " (measured rate)" : "")
                + " · " + Figures.count(waveform().frames(), "frame");
    }
}
