package dev.inklut.model.format;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStatement;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the cycle that an entry is played in: the one that is stated for it, or else the likeliest, given the entries beside it. */
public final class Cycles {
    private Cycles() {}

    /** The cycle of an entry, with each LUT under its entry's name. The entry stands in for its namesake among the others. */
    public static Cycle of(Entry entry, List<Entry> entries) {
        return of(entry, entries, InkModel.UNCALIBRATED);
    }

    /** The same. Where nothing states the order of the shades, it is the one that they have on an ink. */
    public static Cycle of(Entry entry, List<Entry> entries, Ink ink) {
        EntryIndex index = EntryIndex.of(entries);
        Optional<CyclePlan> plan = planOf(entry, index);
        if (plan.isPresent()) {
            return Cycle.of(
                    plan.get(), name -> requireNonNull(find(name, entry, index)).waveform());
        }
        List<Entry> parts = Series.of(entry, index);
        Optional<Passes> passes = Series.passes(parts);
        if (passes.isPresent()) {
            return passes.get().cycle(parts.stream().map(Entry::name).toList(), ink);
        }
        Entry partner = Pairs.partner(entry, index).orElse(null);
        if (partner != null) {
            return ofPair(entry, partner, ink);
        }
        return onOwnPage(alone(entry, ink), index);
    }

    /** The cycle of an overlay and a revert, given in either order. */
    public static Cycle ofPair(Entry one, Entry other, Ink ink) {
        Entry revert = one.waveform().kind() == Kind.REVERT ? one : other;
        Entry overlay = one.waveform().kind() == Kind.REVERT ? other : one;
        Cycle pass = alone(overlay, ink);
        CycleStep lead = pass.plan().steps().get(pass.plan().leadStep());
        Map<Integer, Integer> stated = new HashMap<>();
        if (revert.knownCycle().orElse(null) instanceof RowJobs jobs) {
            CycleStep step = jobs.plan(revert.name()).steps().get(0);
            for (int shade = 0; shade < pass.shades(); shade++) {
                int own = jobs.shades().indexOf(pass.plan().shades().get(shade));
                if (own >= 0) {
                    stated.put(lead.row(shade, shade), step.row(own, own));
                }
            }
        }
        String name = ShadeNames.unique(revert.name(), List.of(overlay.name()));
        return CycleGuess.reverted(
                pass,
                name,
                revert.waveform(),
                row -> stated.getOrDefault(row, overlay.waveform().controller().revertRow(row)));
    }

    /** The jobs of an entry's rows: those that it has, or else the likeliest. */
    public static RowJobs jobsOf(Entry entry, Ink ink) {
        return entry.cycle() instanceof RowJobs jobs ? jobs : JobGuess.of(entry.waveform(), ink);
    }

    /** The plan that an entry is played by, if one of the entries has one whose LUTs are all there, for one chip and of the right kinds. */
    public static Optional<CyclePlan> planOf(Entry entry, List<Entry> entries) {
        EntryIndex index = EntryIndex.of(entries);
        Stream<Entry> others = index.placesOf(new EntryIndex.Plays(entry.name())).stream()
                .map(index::get)
                .filter(each ->
                        !each.name().equals(entry.name()) && entry.knownCycle().isEmpty());
        return Stream.concat(Stream.of(entry), others)
                .flatMap(each -> each.cycle() instanceof CyclePlan plan ? Stream.of(plan) : Stream.empty())
                .filter(plan -> plan.stepOf(entry.name()) >= 0
                        && plan.luts().stream().allMatch(name -> {
                            Entry member = find(name, entry, index);
                            return member != null
                                    && member.waveform().kind() == plan.kindOf(name)
                                    && member.waveform()
                                            .controller()
                                            .equals(entry.waveform().controller());
                        }))
                .findFirst();
    }

    /** The entries with a plan stated for them: each of its LUTs is of the kind that it has there, and the one that leads has the plan. */
    public static List<Entry> playedBy(CyclePlan plan, List<Entry> entries) {
        return entries.stream()
                .map(entry -> {
                    if (plan.stepOf(entry.name()) < 0) {
                        return entry;
                    }
                    return entry.withWaveform(entry.waveform().withKind(plan.kindOf(entry.name())))
                            .withPart(null)
                            .withRevert(null)
                            .withCycle(entry.name().equals(plan.lead()) ? plan : null);
                })
                .toList();
    }

    /** The entry that leads, if the entries are the LUTs of one plan and nothing else. Such a file needs no name after it. */
    public static Optional<Entry> onlyLead(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.cycle() instanceof CyclePlan plan
                        && plan.luts().size() == entries.size()
                        && planOf(entry, entries).isPresent())
                .findFirst();
    }

    /** The entries under other names, with what each says of the others kept true. */
    public static List<Entry> renamed(List<Entry> entries, UnaryOperator<String> name) {
        return entries.stream()
                .map(entry -> {
                    CycleStatement cycle = entry.cycle() instanceof CyclePlan plan ? plan.renamed(name) : entry.cycle();
                    return entry.withName(name.apply(entry.name()))
                            .withCycle(cycle)
                            .withRevert(entry.revert() == null ? null : name.apply(entry.revert()));
                })
                .toList();
    }

    /**
     * An edited entry in which each shade keeps its row, even where a new guess would give it another. A row that starts to drive is a
     * new shade, so the guess is then made again.
     */
    public static Entry keepingRows(Entry before, Entry edited, Ink ink) {
        Waveform was = before.waveform();
        Waveform now = edited.waveform();
        if (was.equals(now)
                || edited.knownCycle().isPresent()
                || before.knownCycle().isPresent()
                || edited.isPass()) {
            return edited;
        }
        Entry guessed = edited.withCycle(null);
        if (was.kind() != now.kind()
                || !was.controller().equals(now.controller())
                || IntStream.range(0, Row.PIXEL_ROWS).anyMatch(row -> was.rests(row) && !now.rests(row))) {
            return guessed;
        }
        RowJobs kept = jobsOf(before, ink);
        return kept.plan("").steps().equals(jobsOf(guessed, ink).plan("").steps()) ? guessed : edited.withCycle(kept);
    }

    /** The entry that is a LUT of some cycle: of those that {@link #drivesAlike drive alike}, the one with a preferred name, or else the first. */
    public static Optional<Entry> findAlike(Waveform lut, List<Entry> entries, String preferred) {
        return entries.stream()
                .filter(entry -> drivesAlike(entry.waveform(), lut))
                .min(Comparator.comparing(entry -> !entry.name().equals(preferred)));
    }

    /** Whether two LUTs put the same pulses on the ink, though one may leave registers to be assumed that the other sets. */
    public static boolean drivesAlike(Waveform one, Waveform other) {
        return one.controller().equals(other.controller())
                && one.playedRows().equals(other.playedRows())
                && Math.abs(one.durationMs() - other.durationMs()) < 1e-6
                && IntStream.range(0, Row.PIXEL_ROWS)
                        .allMatch(row -> Math.abs(one.netVoltMs(row) - other.netVoltMs(row)) < 1e-6);
    }

    private static Cycle alone(Entry entry, Ink ink) {
        return new Cycle(jobsOf(entry, ink).plan(entry.name()), Map.of(entry.name(), entry.waveform()));
    }

    /** A driver with one fast refresh that is named for it draws the page under its gray pass with that, and not with the OTP's. */
    private static Cycle onOwnPage(Cycle cycle, EntryIndex index) {
        List<Integer> pages =
                index.placesOf(new EntryIndex.BeforeGrays(cycle.lead().controller()));
        if (pages.size() != 1 || !cycle.isAssumed() || !cycle.plan().isGrayPass()) {
            return cycle;
        }
        Entry page = index.get(pages.get(0));
        return page.name().equals(cycle.plan().lead()) ? cycle : CycleGuess.onPage(cycle, page.name(), page.waveform());
    }

    private static @Nullable Entry find(String name, Entry standIn, EntryIndex index) {
        return name.equals(standIn.name()) ? standIn : Entry.find(index, name);
    }
}
