package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJob;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.format.ShownLut;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Changes a waveform as little as it can, so that it shows some levels. Given what the glass really showed, it learns the
 * ink first, and so a few rounds of measuring and correcting reach levels that no model could predict.
 */
public final class Tuner {
    /** A gray that is expected to stay further than this from its target is worth a note. */
    public static final double TOLERANCE = 0.03;

    /** Readings are noisy, so a measured gray that is this near to its target is left alone. */
    private static final double NOISE = 0.015;

    private static final double ROUNDING = 1e4;

    private final Profile profile;
    private final double nearEnough;
    private final boolean simulated;

    /** A tuner that starts from what a profile knows, at that profile's temperature. */
    public Tuner(Profile profile) {
        this(profile, TOLERANCE, false);
    }

    private Tuner(Profile profile, double nearEnough, boolean simulated) {
        this.profile = profile;
        this.nearEnough = nearEnough;
        this.simulated = simulated;
    }

    /** This tuner, but content only when every measured gray is this near to its target. */
    public Tuner within(double levels) {
        return new Tuner(profile, levels, simulated);
    }

    /** This tuner for readings of the virtual glass, which are kept apart from those of a real panel. */
    public Tuner practising() {
        return new Tuner(profile, nearEnough, true);
    }

    /**
     * One round. The result carries its targets and all readings, so tuning it again continues the work. If the glass showed every gray within the tolerance, no LUT changes.
     *
     * @param levels the targets, from the darkest; none for those of the round before, or at first for even steps
     * @param measured what the tables showed, in the same order; none to go by what is known
     * @throws InputException if there is not one level from 0 to 1 for each gray, the targets are not in order, or no ink could give the readings
     */
    public Tuned tune(GraySet set, List<Double> levels, List<Double> measured) {
        Tuning tuning = record(set, levels, measured).tuning().orElseThrow();
        LearnedInk ink = new LearnedInk(profile, tuning.readings());
        List<Double> present = measured.isEmpty() ? expected(set, ink) : forEachGray(set, measured, "measured");
        List<Integer> astray =
                astray(set, present, tuning.targets(), ink.hasReadings() ? nearEnough : RowSearch.NEAR_ENOUGH);
        if (ink.hasReadings() && !astray.isEmpty()) {
            // Another round is needed anyway, so a gray that is only just near enough is corrected too.
            astray = astray(set, present, tuning.targets(), Math.max(NOISE, 2 * nearEnough / 3));
        }
        Tuned tuned = correct(set, tuning.targets(), astray, ink);
        return new Tuned(tuned.set().withTuning(tuning), tuned.expected(), tuned.ink(), tuned.notes());
    }

    /**
     * The LUTs as they are, with the targets and the readings of a round. It takes what {@link #tune} takes.
     *
     * @throws InputException where that does
     */
    public GraySet record(GraySet set, List<Double> levels, List<Double> measured) {
        List<Double> targets = levels.isEmpty() ? set.targets() : forEachGray(set, levels, "target");
        if (!levels.equals(levels.stream().sorted().toList())) {
            throw new InputException("give the target levels darkest first");
        }
        Tuning tuning = set.tuning()
                .orElseGet(() -> new Tuning(set.grays(), targets, List.of()))
                .withTargets(targets.stream()
                        .map(level -> Math.round(level * ROUNDING) / ROUNDING)
                        .toList());
        if (measured.isEmpty()) {
            return set.withTuning(tuning);
        }
        List<Double> seen = forEachGray(set, measured, "measured");
        List<PixelPath> paths = set.grays().stream()
                .map(gray -> set.path(gray, profile.model()))
                .toList();
        List<Integer> given = IntStream.range(0, seen.size())
                .filter(rank -> measured.size() == seen.size()
                        || !set.isUnused(set.grays().get(rank)))
                .boxed()
                .toList();
        new PossibleReadings(given.stream().map(paths::get).toList(), profile.celsius()).require(measured);
        List<GlassReading.Gray> grays = IntStream.range(0, seen.size())
                .mapToObj(rank -> GlassReading.Gray.of(set.grays().get(rank), seen.get(rank), paths.get(rank)))
                .toList();
        return set.withTuning(tuning.withRound(
                new GlassReading(profile.celsius(), grays, simulated),
                set.entries().stream().map(ShownLut::of).toList()));
    }

    /** The ranks of the grays that have pulses of their own, and lie further than some distance from their targets. */
    private static List<Integer> astray(GraySet set, List<Double> present, List<Double> targets, double distance) {
        return IntStream.range(0, targets.size())
                .filter(rank -> Math.abs(present.get(rank) - targets.get(rank)) > distance + 1e-9)
                .filter(rank -> !set.goesByShade() || !set.isUnused(rank))
                .boxed()
                .toList();
    }

    /** The level that each gray should show, from the darkest, by the profile and all readings so far. */
    public List<Double> expected(GraySet set) {
        return expected(
                set, new LearnedInk(profile, set.tuning().map(Tuning::readings).orElse(List.of())));
    }

    /** Moves one gray to a level as the profile predicts it, and leaves the others. Any readings are neither used nor changed. */
    public Tuned nudge(GraySet set, int gray, double level) {
        if (!set.grays().contains(gray)) {
            throw new InputException(
                    "row " + gray + " of this " + set.table().kind().id() + " has no gray level of its own to change");
        }
        LearnedInk ink = new LearnedInk(profile, List.of());
        List<Double> targets = new ArrayList<>(expected(set, ink));
        targets.set(set.grays().indexOf(gray), level);
        return correct(set, targets, astray(set, expected(set, ink), targets, RowSearch.NEAR_ENOUGH), ink);
    }

    /** Takes a level for every gray, or for those of an overlay that are in use. */
    private static List<Double> forEachGray(GraySet set, List<Double> levels, String what) {
        List<Integer> used =
                set.grays().stream().filter(gray -> !set.isUnused(gray)).toList();
        if (levels.size() != set.grays().size() && levels.size() != used.size()) {
            throw new InputException(set.entries().get(0).name() + " has "
                    + Figures.count(
                            set.goesByShade() ? set.grays().size() : used.size(), set.goesByShade() ? "shade" : "gray")
                    + ", so give as many " + what + " levels, darkest first; these are " + levels.size());
        }
        if (!levels.stream().allMatch(level -> level >= 0 && level <= 1)) {
            boolean isPercent = levels.stream().anyMatch(level -> level > 2);
            throw new InputException("a level runs from 0 to 1"
                    + (isPercent
                            ? "; these look like percent or L*, so scale them from the panel's own black to its white"
                            : ""));
        }
        if (levels.size() == set.grays().size()) {
            return levels;
        }
        return set.grays().stream()
                .map(gray -> set.isUnused(gray) ? set.restingLevel(gray) : levels.get(used.indexOf(gray)))
                .toList();
    }

    private Tuned correct(GraySet before, List<Double> targets, List<Integer> astray, LearnedInk ink) {
        List<String> notes = new ArrayList<>();
        GraySet set = before;
        if (before.passes().isPresent()) {
            set = astray.isEmpty() ? before : restepped(before, targets, ink, notes);
        } else {
            set = before.withLuts(nudged(before, astray, targets, ink, notes));
        }
        InferredRates.note(
                        before.entries().stream()
                                .flatMap(entry -> RateCodes.trusted(entry.waveform()).stream())
                                .collect(Collectors.toSet()),
                        set.entries().stream().map(Entry::waveform).toList())
                .ifPresent(notes::add);
        List<Double> expected = expected(set, ink);
        for (int rank = 0; rank < targets.size(); rank++) {
            boolean isPage = before.goesByShade()
                    && before.isUnused(rank)
                    && !before.cycle().plan().isGray(rank);
            if (!isPage && Math.abs(expected.get(rank) - targets.get(rank)) > TOLERANCE) {
                notes.add("the gray for " + Figures.level(targets.get(rank)) + " is expected at "
                        + Figures.level(expected.get(rank))
                        + "; no small edit that keeps the DC balance brings it nearer");
            }
        }
        return new Tuned(set, expected, ink, notes);
    }

    private static List<Double> expected(GraySet set, LearnedInk ink) {
        return set.grays().stream()
                .map(gray -> ink.level(gray, set.path(gray, ink.model())))
                .toList();
    }

    /** Moves the grays of some ranks one after another, each by its own row. */
    private Cycle nudged(GraySet set, List<Integer> astray, List<Double> targets, LearnedInk ink, List<String> notes) {
        Cycle cycle = set.goesByShade() ? set.cycle() : withEveryRow(set);
        CyclePlan plan = cycle.plan();
        if (ink.hasReadings() && !astray.isEmpty() && plan.steps().size() == 1 && cycle.shades() > 2) {
            // Otherwise a pulse that is added for one gray would give the others time to move on.
            cycle = cycle.map(PhaseEdits::rested);
        }
        for (int rank : astray) {
            int gray = set.grays().get(rank);
            int shade = set.goesByShade()
                    ? gray
                    : IntStream.range(0, cycle.shades())
                            .filter(each -> ShadeRow.of(plan, each)
                                    .filter(own -> own.row() == gray)
                                    .isPresent())
                            .findFirst()
                            .orElseThrow();
            RowNudge nudge = new RowNudge(cycle, shade, gray, ink);
            cycle = nudge.to(targets.get(rank));
            nudge.ghostNote(cycle).ifPresent(notes::add);
        }
        if (plan.isGrayPass() && plan.reverts() == 0 && cycle.isAssumed()) {
            notes.add("the overlay has no revert beside it, so its DC balance was not kept");
        } else if (!astray.isEmpty() && plan.reverts() == 0 && plan.readsOldShade() && cycle.shades() > 2) {
            notes.add("the grays of this cycle have no DC balance to keep; in the worst loop, "
                    + new CycleBalance(cycle).worst().describe(plan));
        }
        return cycle;
    }

    /**
     * The assumed cycle, in which an overlay's idle rows are grays too, since they can be given a level. Firmware may have rows 1 and 2 of
     * its revert the other way round than is usual on its chip.
     */
    private Cycle withEveryRow(GraySet set) {
        Entry lead = set.entries().get(0);
        RowJobs jobs = Cycles.jobsOf(lead, profile.model());
        List<String> shades = new ArrayList<>(jobs.shades());
        List<RowJob> rows = new ArrayList<>(jobs.rows());
        for (int row = 0; row < rows.size(); row++) {
            if (!rows.get(row).used()) {
                shades.add(1, Row.name(row));
                rows.set(
                        row,
                        RowJob.giving(
                                Prediction.overlayBase(row) == 0 ? ShadeNames.BLACK : ShadeNames.WHITE, Row.name(row)));
            }
        }
        Cycle alone = new Cycle(
                new RowJobs(shades, rows, jobs.origin()).plan(lead.name()), Map.of(lead.name(), lead.waveform()));
        return set.revert()
                .map(revert -> {
                    boolean usual = new DropIn(new Solver(profile, done -> {}), revert).isUsual(set.table());
                    IntUnaryOperator revertRow = revert.controller()::revertRow;
                    return CycleGuess.reverted(
                            alone,
                            set.entries().get(1).name(),
                            revert,
                            usual ? revertRow : revertRow.andThen(DropIn::exchanged));
                })
                .orElse(alone);
    }

    /** Among passes each gray builds on the one before, so the steps are chosen anew. The erase stays, unless the glass needs more. */
    private static GraySet restepped(GraySet before, List<Double> targets, LearnedInk ink, List<String> notes) {
        Waveform erasing = Collections.max(
                before.passes().orElseThrow().tables(), Comparator.comparingDouble(Waveform::durationMs));
        Stencil stencil = Stencil.finest(erasing);
        double restMs = PhaseEdits.restMs(erasing);
        int frames = (int) Math.ceil((erasing.durationMs() - restMs) / stencil.frameMs() - 1e-6);
        if (ink.hasReadings()) {
            frames = Math.max(
                    frames, new StaircaseSearch(stencil, Ensemble.of(ink.model()), TOLERANCE, () -> {}).wantedFrames());
        }
        List<Double> byLevel = IntStream.range(0, targets.size())
                .mapToObj(level -> targets.get(before.grays().indexOf(level)))
                .toList();
        double driveMs = frames * stencil.frameMs();
        Passes passes = new InferredRates(ink.model(), TOLERANCE / 2)
                .avoidedInPasses(
                        stencil,
                        byLevel,
                        each -> new PassSolution(
                                new Staircase(
                                                each,
                                                (int) Math.ceil(driveMs / each.frameMs() - 1e-6),
                                                PlanSearch.LONGEST_MS,
                                                restMs)
                                        .build(byLevel, keepingTo(before, ink)),
                                Optional.empty()))
                .passes();
        List<Entry> entries = new ArrayList<>(Series.replacing(before.entries(), passes));
        entries.set(0, entries.get(0).withTuning(before.entries().get(0).tuning()));
        if (!passes.rows().equals(before.passes().orElseThrow().rows())) {
            notes.add("the passes were laid out anew, so the firmware must play them with their new rows");
        }
        return new GraySet(entries, before.grays());
    }

    /** Prefers steps that are made up like the present ones, whose effect has been seen. */
    private static GrayPredictor keepingTo(GraySet before, LearnedInk ink) {
        List<EditDoubt> doubts = IntStream.range(0, before.grays().size())
                .mapToObj(gray -> new EditDoubt(ink.model(), before.path(gray, ink.model())))
                .toList();
        return new GrayPredictor() {
            @Override
            public double level(int gray, PixelPath path) {
                return ink.level(gray, path);
            }

            @Override
            public double risk(int gray, PixelPath path) {
                return RowNudge.DOUBT_WEIGHT * doubts.get(gray).of(path);
            }
        };
    }
}
