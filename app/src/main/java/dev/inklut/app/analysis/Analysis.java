package dev.inklut.app.analysis;

import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Palette;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.cycle.RowUse;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is worked out about one waveform, for the command line and the editor alike.
 *
 * @param partner an overlay's revert, or a revert's overlay
 * @param parts the passes or the temperatures' tables that it is one of; else just itself
 * @param cycle the page turn that it is played in
 * @param members the LUTs that belong together in that, with the one that gives the grays first; passes in their order
 */
public record Analysis(
        Entry entry,
        @Nullable Entry partner,
        Profile profile,
        Prediction prediction,
        List<Finding> findings,
        Provenance provenance,
        List<Entry> parts,
        Cycle cycle,
        List<Entry> members) {
    /** An overlay with a revert that was chosen for it. */
    public static Analysis ofPair(Entry overlay, Entry revert, Profile profile, Provenance provenance) {
        Entry named = revert.withName(ShadeNames.unique(revert.name(), List.of(overlay.name())));
        Entry paired = overlay.cycle() instanceof CyclePlan plan
                ? overlay.withCycle(RowJobs.in(plan, overlay.name()).orElse(null))
                : overlay;
        return in(
                Cycles.ofPair(paired, named, profile.model()),
                paired,
                List.of(paired.withRevert(named.name()), named),
                profile,
                provenance);
    }

    /** Finds the cycle, the partner and the other parts among the entries. */
    public static Analysis among(Entry entry, List<Entry> entries, Profile profile, Provenance provenance) {
        return in(Cycles.of(entry, entries, profile.model()), entry, entries, profile, provenance);
    }

    /** An entry as some cycle of the entries plays it. */
    public static Analysis in(Cycle cycle, Entry entry, List<Entry> entries, Profile profile, Provenance provenance) {
        CyclePlan plan = cycle.plan();
        List<Entry> parts = Series.of(entry, entries);
        // A LUT that is only assumed to draw the page under a gray pass does not go along with it.
        List<Entry> members = Stream.concat(Stream.of(plan.lead()), plan.luts().stream())
                .distinct()
                .filter(name -> !cycle.isAssumed() || name.equals(plan.lead()) || plan.stepOf(name) < plan.reverts())
                .map(name -> name.equals(entry.name()) ? entry : Objects.requireNonNull(Entry.find(entries, name)))
                .toList();
        return of(
                cycle,
                entry,
                Pairs.partnerIn(plan, entry.name())
                        .map(name -> Entry.find(members, name))
                        .orElse(null),
                entry.isPass() ? parts : members,
                parts,
                profile,
                provenance);
    }

    private static Analysis of(
            Cycle cycle,
            Entry entry,
            @Nullable Entry partner,
            List<Entry> members,
            List<Entry> parts,
            Profile profile,
            Provenance provenance) {
        // The rows of a pass start from many grays, so each pass is shown by itself.
        Prediction prediction = entry.isPass()
                ? Prediction.of(entry.waveform(), profile.model())
                : Prediction.of(cycle, entry.name(), profile.model());
        List<Finding> found = Checks.of(cycle, entry.name(), provenance.rivals(), profile.ensemble());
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
                parts,
                cycle,
                members);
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
        return of(cycle, entry, partner, members, parts, other, provenance);
    }

    /** The same at the rates that a probe measured on a panel, if it did. */
    public Analysis on(@Nullable Panel panel) {
        if (panel == null || panel.measured() == null) {
            return this;
        }
        UnaryOperator<Entry> timed = each -> each.withWaveform(panel.timed(each.waveform()));
        return of(
                cycle.map(panel::timed),
                timed.apply(entry),
                partner == null ? null : timed.apply(partner),
                members.stream().map(timed).toList(),
                parts.stream().map(timed).toList(),
                profile,
                provenance);
    }

    /** The tables to export: the one, or all parts of a whole with their reverts, or all LUTs of a plan. */
    public static List<Entry> entries(List<Analysis> given) {
        return given.stream()
                .flatMap(each -> each.entry.cycle() instanceof CyclePlan
                        ? each.members.stream()
                        : Stream.concat(
                                Stream.of(each.entry), Stream.ofNullable(given.size() > 1 ? each.partner : null)))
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

    /** How long the user waits for it: all its passes, an overlay and its revert, or all LUTs of its plan. */
    public double wholeMs() {
        return members.stream()
                .mapToDouble(member -> member.waveform().durationMs())
                .sum();
    }

    /** The levels that a picture is drawn in, from the darkest. */
    public List<Double> levels() {
        return palette().levels();
    }

    /** Whether a row is driven to a level of its own, so that its range says something. */
    public boolean hasRange(int row) {
        return prediction.hasLevels()
                && !waveform().played(row).isIdle()
                && cycle.plan().uses(entry.name(), row);
    }

    /** What the cycle plays a row for. */
    public RowUse use(int row) {
        return RowUse.of(cycle.plan(), entry.name(), row);
    }

    /** Why it is read as it is, and how its cycle is known, a sentence each. */
    public List<String> evidence() {
        if (!prediction.hasLevels() || entry.isPass()) {
            return provenance.evidence();
        }
        return Stream.concat(provenance.evidence().stream(), Stream.of(CycleGuess.evidence(cycle)))
                .toList();
    }

    /** Where a row's level may lie on real glass. */
    public LevelRange range(int row) {
        return profile.ensemble().range(prediction.path(row, cycle.isAssumed() ? partnerWaveform() : null));
    }

    /** Where each of the {@link #levels()} may lie on real glass. */
    public List<LevelRange> ranges() {
        CycleLevels levels = new CycleLevels(cycle, profile.model());
        List<Double> shown = levels();
        boolean drawsAll = !cycle.plan().readsOldShade() && !cycle.plan().isGrayPass();
        return IntStream.range(0, cycle.shades())
                .mapToObj(shade ->
                        drawsAll || (cycle.plan().isGray(shade) && cycle.plan().draws(shade))
                                ? profile.ensemble().range(PixelPath.toShade(cycle, levels, shade))
                                : new LevelRange(shown.get(shade), shown.get(shade)))
                .toList();
    }

    public Palette palette() {
        return Palette.of(cycle, profile.model());
    }

    /** The LUT that stands for its cycle: of a revert that has its overlay, that. */
    public Analysis played() {
        Entry lead = members.get(0);
        return entry.isPass() || lead.name().equals(entry.name())
                ? this
                : in(cycle, lead, members, profile, provenance);
    }

    public Waveform waveform() {
        return entry.waveform();
    }

    public @Nullable Waveform partnerWaveform() {
        return partner == null ? null : partner.waveform();
    }

    public Trial trial(Picture picture, boolean forced) {
        return passes().map(passes -> Trial.of(passes, picture, profile.model(), forced))
                .orElseGet(() -> Trial.of(cycle, picture, profile.model(), forced));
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
