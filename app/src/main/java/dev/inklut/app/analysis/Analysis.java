package dev.inklut.app.analysis;

import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Palette;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is worked out about one waveform, for the command line and the editor alike.
 *
 * @param partner an overlay's revert, or a revert's overlay
 * @param parts the passes or the temperatures' tables that it is one of; else just itself
 */
public record Analysis(
        Entry entry,
        @Nullable Entry partner,
        Profile profile,
        Prediction prediction,
        List<Finding> findings,
        Provenance provenance,
        List<Entry> parts) {
    public static Analysis of(Entry entry, @Nullable Entry partner, Profile profile, Provenance provenance) {
        return of(entry, partner, profile, provenance, List.of(entry));
    }

    private static Analysis of(
            Entry entry, @Nullable Entry partner, Profile profile, Provenance provenance, List<Entry> parts) {
        Waveform other = partner == null ? null : partner.waveform();
        Prediction prediction = Prediction.of(entry.waveform(), other, profile.model());
        List<Finding> found = Series.passes(parts)
                .filter(unused -> prediction.hasLevels())
                .map(passes -> Checks.ofPass(passes, parts.indexOf(entry), profile.ensemble()))
                .orElseGet(() -> Checks.of(prediction, other, provenance.rivals(), profile.ensemble()));
        return new Analysis(
                entry,
                partner,
                profile,
                prediction,
                Stream.concat(
                                Stream.concat(DriverFindings.of(provenance), found.stream())
                                        .sorted(Comparator.comparing(Finding::severity)
                                                .reversed()),
                                profile.caveat(entry.waveform()).stream().filter(unused -> prediction.hasLevels()))
                        .filter(finding -> !entry.allowed().contains(finding.rule()))
                        .toList(),
                provenance,
                parts);
    }

    /** Finds the partner and the other parts among the entries. */
    public static Analysis among(Entry entry, List<Entry> entries, Profile profile, Provenance provenance) {
        return of(entry, Pairs.partner(entry, entries).orElse(null), profile, provenance, Series.of(entry, entries));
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

    /** The same on another ink. */
    public Analysis with(Profile other) {
        return of(entry, partner, other, provenance, parts);
    }

    /** The same at the rates that a probe measured on a panel, if it did. */
    public Analysis on(@Nullable Panel panel) {
        return panel == null || panel.measured() == null
                ? this
                : of(
                        entry.withWaveform(panel.timed(entry.waveform())),
                        partner == null ? null : partner.withWaveform(panel.timed(partner.waveform())),
                        profile,
                        provenance,
                        parts.stream()
                                .map(part -> part.withWaveform(panel.timed(part.waveform())))
                                .toList());
    }

    /** The tables to export: the one, or all parts of a whole with their reverts. */
    public static List<Entry> entries(List<Analysis> given) {
        return given.stream()
                .flatMap(each ->
                        Stream.concat(Stream.of(each.entry), Stream.ofNullable(given.size() > 1 ? each.partner : null)))
                .toList();
    }

    /** Of the parts of a whole, those that each stand for a picture: every table, but of passes one for each temperature. */
    public static List<Analysis> leaders(List<Analysis> given) {
        return given.stream()
                .filter(each -> given.size() == 1 || Series.leads(each.entry, each.parts))
                .toList();
    }

    /** All the passes, if it is one of several. */
    public Optional<Passes> passes() {
        return Series.passes(parts).filter(unused -> prediction.hasLevels());
    }

    /** The name of the whole that it is a part of; else its own. */
    public String wholeName() {
        return entry.part() == null ? entry.name() : entry.part().of();
    }

    /** How long the user waits for it: all its passes, or an overlay and its revert. */
    public double wholeMs() {
        return passes().map(Passes::durationMs)
                .orElseGet(() -> waveform().durationMs()
                        + (partner == null ? 0 : partner.waveform().durationMs()));
    }

    /** The levels that a picture is drawn in, from the darkest. */
    public List<Double> levels() {
        return palette().levels();
    }

    /** Whether a row is driven to a level of its own, so that its range says something. */
    public boolean hasRange(int row) {
        return prediction.hasLevels() && !waveform().played(row).isIdle();
    }

    /** Where a row's level may lie on real glass. */
    public LevelRange range(int row) {
        return profile.ensemble().range(prediction.path(row, partnerWaveform()));
    }

    /** Where each of the {@link #levels()} may lie on real glass. */
    public List<LevelRange> ranges() {
        Optional<List<LevelRange>> ofPasses = passes().map(profile.ensemble()::ranges);
        return palette().shades().stream()
                .map(shade -> ofPasses.map(all -> all.get(shade.row())).orElseGet(() -> range(shade)))
                .toList();
    }

    private LevelRange range(Palette.Shade shade) {
        return hasRange(shade.row()) && waveform().kind() != Kind.REVERT
                ? range(shade.row())
                : new LevelRange(shade.level(), shade.level());
    }

    public Palette palette() {
        return passes().map(passes -> Palette.of(passes, profile.model())).orElseGet(() -> Palette.of(prediction));
    }

    /** What runs first: of a revert that has its overlay, that. */
    public Analysis played() {
        return waveform().kind() == Kind.REVERT && partner != null
                ? of(/* entry= */ partner, /* partner= */ entry, profile, provenance)
                : this;
    }

    public Waveform waveform() {
        return entry.waveform();
    }

    public @Nullable Waveform partnerWaveform() {
        return partner == null ? null : partner.waveform();
    }

    public Trial trial(Picture picture, boolean forced) {
        return passes().map(passes -> Trial.of(passes, picture, profile.model(), forced))
                .orElseGet(() -> new Trial(waveform(), partnerWaveform(), picture, profile.model(), forced));
    }

    /** The line that a finding is about: one of the driver's, or else the table's first. */
    public int lineOf(Finding finding) {
        return provenance.remarks().stream()
                .filter(remark ->
                        remark.rule().equals(finding.rule()) && finding.what().contains(remark.what()))
                .mapToInt(Provenance.Remark::line)
                .findFirst()
                .orElse(entry.line());
    }

    /** Such as "61.3 ms · 12 frames". */
    public String timing() {
        return Figures.ms(waveform().durationMs())
                + (waveform().isRateAssumed()
                        ? " (rate assumed)"
                        : waveform().isRateMeasured() ? " (measured rate)" : "")
                + " · " + Figures.count(waveform().frames(), "frame")
                + (provenance.isUncertain() ? " · uncertain" : "");
    }
}
