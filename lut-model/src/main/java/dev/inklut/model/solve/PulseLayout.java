package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays the new pulses of one row out in a LUT's groups. A group that can play them by other rails alone keeps its timing. */
final class PulseLayout {
    private final Waveform lut;
    private final Controller chip;
    private final int row;

    /** The rows whose groups begin and end with the edited row's, that row first. They stay in step with it. */
    private final List<Integer> inStep;

    /** For each of those, the pulses that it is to play. */
    private final List<Plan> plans;

    /** For each of those, the groups that are laid out so far. */
    private final List<List<Group>> laid;

    private PulseLayout(Waveform lut, int row, Plan plan) {
        this.lut = lut;
        this.chip = lut.controller();
        this.row = row;
        this.inStep = IntStream.concat(
                        IntStream.of(row),
                        IntStream.range(0, Row.COUNT)
                                .filter(other -> other != row
                                        && (chip.sharesTiming()
                                                || (chip.hasRow(other)
                                                        && lengths(other).equals(lengths(row))))))
                .boxed()
                .toList();
        this.plans = inStep.stream()
                .map(each -> each == row ? plan : flattened(lut.played(each).groups()))
                .toList();
        this.laid = inStep.stream().<List<Group>>map(each -> new ArrayList<>()).toList();
    }

    /**
     * A LUT with other pulses on one row. It ends when its last pulse does, and then rests for as long as it did.
     *
     * @throws InputException if the chip lacks a rail, or has no room for them
     */
    static Waveform with(Waveform lut, int row, Plan plan) {
        Controller chip = lut.controller();
        if (!chip.hasRow(row) || plan.pushes().stream().anyMatch(push -> !chip.defines(row, push.rail()))) {
            throw new InputException(
                    "the " + chip.displayName() + " has no " + (chip.hasRow(row) ? "weak rail" : Row.name(row)));
        }
        List<Integer> rows =
                IntStream.range(0, Row.COUNT).filter(chip::hasRow).boxed().toList();
        IntFunction<Plan> old = each -> flattened(lut.played(each).groups());
        int rest = (int) lut.frames()
                - rows.stream()
                        .mapToInt(each -> old.apply(each).drivenFrames())
                        .max()
                        .orElseThrow();
        int driven = rows.stream()
                .mapToInt(each -> (each == row ? plan : old.apply(each)).drivenFrames())
                .max()
                .orElseThrow();
        boolean needsGround = chip instanceof Chip known && known.holdsLastLevel() && lut.frames() == 0 && driven > 0;
        int frames = Math.max(
                plan.frames() > old.apply(row).frames() ? plan.frames() : 0,
                driven + Math.max(rest, needsGround ? 1 : 0));
        Waveform changed = new PulseLayout(lut, row, plan).layOut(frames);
        for (int other : rows) {
            if (changed.played(other).frames() != frames && lut.played(other).frames() == lut.frames()) {
                changed = new PulseLayout(changed, other, old.apply(other)).layOut(frames);
            }
        }
        return changed;
    }

    /** What some groups play, with their repeats written out. */
    static Plan flattened(List<Group> groups) {
        List<Plan.Push> pushes = new ArrayList<>();
        long frames = 0;
        for (Group group : groups) {
            for (int phase : phaseOrder(group.timing())) {
                pushes.add(new Plan.Push(
                        group.rails().get(phase), group.timing().frames().get(phase)));
            }
            frames += group.timing().framesPlayed();
            PulseText.requireFew(pushes.size(), frames);
        }
        return Plan.joining(pushes);
    }

    /** The last group that a row plays, or the first if it plays none. */
    static int lastGroup(Waveform lut, int row) {
        return IntStream.range(0, lut.groupsReached(row))
                .filter(group -> lut.framesPlayed(row, group) > 0)
                .max()
                .orElse(0);
    }

    /** The phases in the order that they play. */
    private static List<Integer> phaseOrder(Timing timing) {
        List<Integer> once = IntStream.range(0, Group.PHASES / 2)
                .boxed()
                .flatMap(pair ->
                        Collections.nCopies(timing.pairRuns().get(pair), List.of(2 * pair, 2 * pair + 1)).stream()
                                .flatMap(List::stream))
                .filter(phase -> timing.frames().get(phase) > 0)
                .toList();
        PulseText.requireFew((long) once.size() * timing.runs(), 0);
        return Collections.nCopies(timing.runs(), once).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Long> lengths(int of) {
        return IntStream.range(0, chip.groups())
                .mapToObj(group -> lut.framesPlayed(of, group))
                .toList();
    }

    private Waveform layOut(int frames) {
        int last = lastGroup(lut, row);
        // A row that plays nothing has no group to keep. An empty one in front would stop a UC chip.
        int kept = lut.framesPlayed(row, last) > 0 && lut.groupsReached(row) > 0 ? last + 1 : 0;
        int from = 0;
        for (int group = 0; group < kept; group++) {
            int end = Math.min(frames, from + (int) lut.framesPlayed(row, group));
            // The last group takes in what is new, if it has the phases for that.
            boolean grows = group == last
                    && end < frames
                    && lut.timing(row, group).runs() <= 1
                    && packed(slices(from, frames), group).get(0).size() == 1;
            layGroup(group, from, grows ? frames : end);
            from = grows ? frames : end;
        }
        if (from < frames) {
            add(packed(slices(from, frames), last));
        }
        if (playing() > chip.groups()) {
            repackAll(frames);
        }
        return finished(kept);
    }

    private void layGroup(int group, int from, int to) {
        List<Group> old = inStep.stream().map(each -> lut.group(each, group)).toList();
        List<Plan> slices = slices(from, to);
        boolean sameLength = to - from == lut.framesPlayed(row, group);
        Optional<Group> own = sameLength ? withOtherRails(old.get(0), slices.get(0)) : Optional.empty();
        if (own.isEmpty() && sameLength && !chip.sharesTiming()) {
            List<Group> alone = packed(slices.subList(0, 1), group).get(0);
            own = alone.size() == 1 ? Optional.of(alone.get(0)) : Optional.empty();
        }
        if (own.isPresent()) {
            add(Stream.concat(own.stream(), old.stream().skip(1)).map(List::of).toList());
        } else if (old.get(0).timing().gatesOn().contains(true)) {
            throw new InputException("group " + group + " has all gates on, so its timing is edited in the grid");
        } else {
            add(packed(slices, group));
        }
    }

    /** The group with the rails that make it play some pulses, if there are such. */
    private static Optional<Group> withOtherRails(Group group, Plan wanted) {
        Group changed = group;
        int at = 0;
        Set<Integer> seen = new HashSet<>();
        for (int phase : phaseOrder(group.timing())) {
            changed = seen.add(phase) ? changed.withRail(phase, wanted.railAt(at)) : changed;
            at += group.timing().frames().get(phase);
        }
        return flattened(List.of(changed)).equals(wanted) ? Optional.of(changed) : Optional.empty();
    }

    /** As a last resort, each run of groups at one rate is laid out anew, as tightly as it can be. */
    private void repackAll(int frames) {
        laid.forEach(List::clear);
        List<Integer> played = IntStream.rangeClosed(0, lastGroup(lut, row))
                .filter(group -> lut.framesPlayed(row, group) > 0)
                .boxed()
                .toList();
        int from = 0;
        int to = 0;
        for (int at = 0; at + 1 < played.size(); at++) {
            to = Math.min(frames, to + (int) lut.framesPlayed(row, played.get(at)));
            if (lut.timing(row, played.get(at)).rateCode()
                    != lut.timing(row, played.get(at + 1)).rateCode()) {
                add(packed(slices(from, to), played.get(at)));
                from = to;
            }
        }
        add(packed(slices(from, frames), lastGroup(lut, row)));
        if (playing() > chip.groups() && !chip.sharesTiming()) {
            laid.forEach(List::clear);
            add(slices(0, frames).stream()
                    .map(slice -> packed(List.of(slice), 0).get(0))
                    .toList());
        }
        if (playing() > chip.groups()) {
            throw new InputException("the " + chip.displayName() + " has no room left: these pulses need " + playing()
                    + " groups, and it has " + chip.groups()
                    + (chip.sharesTiming()
                            ? ". Its rows share their timing, so pulses that begin and end together take less"
                            : ""));
        }
    }

    /** The groups that did not play stay in their places, as far as there is room, and as long as that does not make them play. */
    private Waveform finished(int untouched) {
        List<Row> rows = new ArrayList<>(lut.rows());
        for (int at = 0; at < inStep.size(); at++) {
            List<Group> groups = new ArrayList<>(laid.get(at));
            if (groups.size() > chip.groups()) {
                groups.removeIf(group -> group.timing().isEmpty());
            }
            int end = groups.size();
            for (int group = end; group < chip.groups(); group++) {
                Group old = lut.group(inStep.get(at), group);
                boolean staysSilent = old.timing().isEmpty() || (end <= untouched && chip.stopsAtEmptyGroup());
                groups.add(
                        group >= untouched && staysSilent
                                ? old
                                : chip.blankGroup(old.timing().rateCode()));
            }
            rows.set(inStep.get(at), new Row(groups));
        }
        return lut.withRows(rows);
    }

    private long playing() {
        return laid.stream()
                .mapToLong(groups -> groups.stream()
                        .filter(group -> !group.timing().isEmpty())
                        .count())
                .max()
                .orElseThrow();
    }

    private List<Plan> slices(int from, int to) {
        return plans.stream().map(plan -> plan.between(from, to)).toList();
    }

    private List<List<Group>> packed(List<Plan> slices, int atRateOf) {
        return new GroupPacking(Stencil.at(lut, lut.timing(row, atRateOf).rateCode())).pack(slices);
    }

    private void add(List<List<Group>> groups) {
        IntStream.range(0, laid.size()).forEach(at -> laid.get(at).addAll(groups.get(at)));
    }
}
