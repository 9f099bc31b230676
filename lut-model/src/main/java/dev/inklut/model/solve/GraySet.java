package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The tables that give one set of grays: a single table, an overlay and its revert, passes, or the LUTs of any cycle.
 *
 * @param entries the one that gives the grays first; passes in the order that they play
 * @param grays from the darkest: the rows, or among passes the levels, or where it {@linkplain #goesByShade() goes by shade} the shades
 */
public record GraySet(List<Entry> entries, List<Integer> grays) {
    /** Such as 0.33 and a third. */
    private static final double SAME_TARGET = 0.005;

    public GraySet {
        entries = List.copyOf(entries);
        grays = List.copyOf(grays);
    }

    /**
     * The grays of some tables, in the order that an earlier tuning kept, or else in that of their predicted levels.
     *
     * @throws InputException if the tables have no grays of their own
     */
    public static GraySet of(List<Entry> entries, InkModel model) {
        Waveform first = entries.get(0).waveform();
        if (first.controller().isThreeColour()) {
            throw new InputException("this LUT is for three-colour glass, which has no gray levels to tune");
        }
        Cycle cycle = Cycles.of(entries.get(0), entries);
        if (first.kind() != Kind.REVERT && !entries.get(0).isPass() && goesByShade(cycle)) {
            return new GraySet(
                    entries, IntStream.range(0, cycle.shades()).boxed().toList());
        }
        List<Integer> all = Series.passes(entries)
                .map(passes -> IntStream.range(0, passes.count()).boxed().toList())
                .orElseGet(() -> rows(first));
        GraySet unordered = new GraySet(entries, all);
        Tuning kept = entries.get(0).tuning();
        if (kept != null && kept.grays().stream().sorted().toList().equals(all)) {
            return new GraySet(entries, kept.grays());
        }
        return new GraySet(
                entries,
                all.stream()
                        .sorted(Comparator.comparingDouble(
                                gray -> unordered.path(gray, model).level(model)))
                        .toList());
    }

    private static List<Integer> rows(Waveform table) {
        return switch (table.kind()) {
            case ABSOLUTE -> List.of(0, 1, 2, 3);
            case TRANSITION -> List.of(1, 2);
            case OVERLAY -> List.of(1, 2, 3);
            case REVERT -> throw new InputException("a revert has no gray levels of its own; tune its overlay");
        };
    }

    /** Whether a cycle's shades are not simply the rows of a kind: it is known, or it has a gray in one pass, or two rows for pixels that stay. */
    public static boolean goesByShade(Cycle cycle) {
        CyclePlan plan = cycle.plan();
        CycleStep lead = plan.steps().get(plan.leadStep());
        return !cycle.isAssumed()
                || (plan.isOneTransition() && cycle.shades() > 2)
                || (plan.isGrayPass() && lead.row(0, 0) != lead.row(0, plan.white()));
    }

    /** Whether its grays are the shades of its cycle, black and white among them. */
    public boolean goesByShade() {
        return !entries.get(0).isPass() && goesByShade(cycle());
    }

    /** The cycle that the tables make. */
    public Cycle cycle() {
        return Cycles.of(entries.get(0), entries);
    }

    /** The gray that a row of one of the tables gives by itself; empty if it gives none. */
    public Optional<Integer> grayOf(String lut, int row) {
        if (!goesByShade()) {
            return lut.equals(entries.get(0).name()) && grays.contains(row) ? Optional.of(row) : Optional.empty();
        }
        CyclePlan plan = cycle().plan();
        return grays.stream()
                .filter(shade -> ShadeRow.of(plan, shade)
                        .filter(own -> plan.steps().get(own.step()).plays(lut) && own.row() == row)
                        .isPresent())
                .findFirst();
    }

    /** Such as "row 2", "level 7" or "dark gray". */
    public String name(int gray) {
        if (goesByShade()) {
            return cycle().plan().label(gray);
        }
        return (passes().isPresent() ? "level " : "row ") + gray;
    }

    /** The first table. */
    public Waveform table() {
        return entries.get(0).waveform();
    }

    /** The passes, if that is what the tables are. */
    public Optional<Passes> passes() {
        return Series.passes(entries);
    }

    /** The revert, if the first table is an overlay that has one. */
    public Optional<Waveform> revert() {
        return entries.stream()
                .skip(1)
                .filter(entry -> !entry.isPass() && entry.waveform().kind() == Kind.REVERT)
                .map(Entry::waveform)
                .findFirst();
    }

    /** The targets and readings so far, unless they were for other grays. */
    public Optional<Tuning> tuning() {
        return Optional.ofNullable(entries.get(0).tuning())
                .filter(kept -> kept.grays().equals(grays));
    }

    /** Whether a gray has no pulses of its own to tune: an idle row of an overlay, or the black or the white under a gray pass. */
    public boolean isUnused(int gray) {
        if (goesByShade()) {
            return ShadeRow.of(cycle().plan(), gray).isEmpty();
        }
        return passes().isEmpty()
                && table().kind() == Kind.OVERLAY
                && table().played(gray).isIdle();
    }

    /** The level that stands for a gray which {@link #isUnused}. */
    double restingLevel(int gray) {
        return goesByShade() ? gray / (grays.size() - 1.0) : Prediction.overlayBase(gray);
    }

    /** The targets so far; at first, even steps from black to white. An overlay's lie between the two. */
    public List<Double> targets() {
        return tuning().map(Tuning::targets).orElseGet(() -> {
            if (goesByShade()) {
                return grays.stream().map(this::restingLevel).toList();
            }
            List<Integer> used = grays.stream().filter(gray -> !isUnused(gray)).toList();
            int ends = passes().isEmpty() && table().kind() == Kind.OVERLAY ? 1 : 0;
            return grays.stream()
                    .map(gray -> isUnused(gray)
                            ? Prediction.overlayBase(gray)
                            : (used.indexOf(gray) + ends) / (used.size() - 1.0 + 2 * ends))
                    .toList();
        });
    }

    /**
     * The set with the levels that it was solved for as its targets. It stays as it is if those are the usual even steps, or do not match its grays.
     *
     * @param levels in any order, for every gray or for those in use. Under a gray pass, black and white may be among them or not
     */
    public GraySet aimingAt(List<Double> levels) {
        List<Integer> used = grays.stream().filter(gray -> !isUnused(gray)).toList();
        List<Double> sorted = levels.stream().sorted().toList();
        List<Double> given = sorted.size() == used.size()
                ? sorted
                : sorted.stream().filter(level -> level > 0 && level < 1).toList();
        List<Integer> aimed = given.size() == used.size() || !goesByShade() ? used : grays.subList(1, grays.size() - 1);
        if (given.isEmpty() || given.size() != aimed.size()) {
            return this;
        }
        List<Double> targets = grays.stream()
                .map(gray -> aimed.contains(gray) ? given.get(aimed.indexOf(gray)) : restingLevel(gray))
                .toList();
        Tuning tuning =
                tuning().orElseGet(() -> new Tuning(grays, targets, List.of())).withTargets(targets);
        return tuning.worstMiss(targets()) <= SAME_TARGET ? this : withTuning(tuning);
    }

    /** What the pixels of a gray go through. */
    public PixelPath path(int gray, InkModel model) {
        if (goesByShade()) {
            Cycle cycle = cycle();
            return PixelPath.toShade(cycle, new CycleLevels(cycle, model), gray);
        }
        return passes().map(passes -> new PixelPath(
                        PixelPath.BLACK_AND_WHITE,
                        IntStream.range(0, passes.tables().size())
                                .mapToObj(pass -> passes.drive(pass, gray))
                                .toList()))
                .orElseGet(() -> Prediction.of(table(), model).path(gray, null));
    }

    /** How long all the tables last. */
    public double durationMs() {
        return entries.stream()
                .mapToDouble(entry -> entry.waveform().durationMs())
                .sum();
    }

    /** How many bytes differ from those of another set's tables. */
    public int bytesChangedFrom(GraySet other) {
        return IntStream.range(0, entries.size())
                .map(index -> index < other.entries.size()
                        ? RowSearch.bytesChanged(
                                Bytes.encode(other.entries.get(index).waveform()),
                                entries.get(index).waveform())
                        : Bytes.length(entries.get(index).waveform()))
                .sum();
    }

    GraySet withTable(int index, Waveform table) {
        List<Entry> changed = new ArrayList<>(entries);
        changed.set(index, entries.get(index).withWaveform(table));
        return new GraySet(changed, grays);
    }

    /** The set with the LUTs of a cycle. If a guess would no longer find the jobs that the shades had, they are stated. */
    GraySet withLuts(Cycle changed) {
        List<Entry> all = new ArrayList<>(entries.stream()
                .map(entry -> entry.withWaveform(changed.luts().getOrDefault(entry.name(), entry.waveform())))
                .toList());
        if (goesByShade()
                && !Cycles.of(all.get(0), all)
                        .plan()
                        .steps()
                        .equals(cycle().plan().steps())) {
            all.set(
                    0,
                    all.get(0)
                            .withCycle(Cycles.jobsOf(entries.get(0), InkModel.UNCALIBRATED)
                                    .withOrigin(CycleOrigin.STATED)));
        }
        return new GraySet(all, grays);
    }

    GraySet withTuning(Tuning tuning) {
        List<Entry> changed = new ArrayList<>(entries);
        changed.set(0, entries.get(0).withTuning(tuning));
        return new GraySet(changed, grays);
    }
}
