package dev.inklut.model.waveform;

import dev.inklut.model.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Edits to the order of groups. A row has a fixed number of them, so inserting one takes a blank one from further on.
 * Each edit applies to all rows where they share their timing, and else to the given row.
 */
public final class GroupEdits {
    private GroupEdits() {}

    /** Whether a blank group at or after {@code index} can make way for a new one. */
    public static boolean hasRoom(Waveform waveform, int row, int index) {
        return lastBlank(waveform, row) >= index;
    }

    /** How many groups there are up to the last that is not blank. */
    public static int used(Waveform waveform, int row) {
        return last(waveform, group -> !isBlank(waveform, row, group)) + 1;
    }

    /** Inserts a group of one grounded frame before {@code index}. */
    public static Waveform insert(Waveform waveform, int row, int index) {
        int rateCode = waveform.timing(row, Math.max(0, index - 1)).rateCode();
        Group blank = Group.blank(1, rateCode);
        return insert(
                waveform, row, index, groups -> blank.withTiming(blank.timing().withFrames(0, 1)));
    }

    /** Inserts a copy of a group after it. */
    public static Waveform duplicate(Waveform waveform, int row, int index) {
        return insert(waveform, row, index + 1, groups -> groups.get(index));
    }

    /** Moves a group to another index. */
    public static Waveform move(Waveform waveform, int row, int from, int to) {
        return rearrange(waveform, row, groups -> groups.add(to, groups.remove(from)));
    }

    /** Removes a group, and adds a blank one at the end. */
    public static Waveform delete(Waveform waveform, int row, int index) {
        return rearrange(waveform, row, groups -> {
            groups.add(waveform.controller()
                    .blankGroup(groups.get(groups.size() - 1).timing().rateCode()));
            groups.remove(index);
        });
    }

    /** The groups that are written to play and never do, since the chip stops at an empty group before them. */
    public static List<Place> stranded(Waveform waveform) {
        List<Place> stranded = new ArrayList<>();
        for (int row = 0; row < Row.COUNT; row++) {
            for (int group = waveform.groupsReached(row);
                    group < waveform.controller().groups();
                    group++) {
                if (waveform.timing(row, group).framesPlayed() > 0) {
                    stranded.add(Place.group(row, group));
                }
            }
        }
        return stranded;
    }

    /** Moves the empty groups that strand others behind those, so that every group plays. */
    public static Waveform closeGaps(Waveform waveform) {
        Waveform closed = waveform;
        for (int row : stranded(waveform).stream().map(Place::row).distinct().toList()) {
            closed = closeGap(closed, row);
        }
        return closed;
    }

    /** An edited waveform without the gaps that the edit has opened. A row that had one before keeps it, and so plays as it did. */
    public static Waveform withoutNewGaps(Waveform before, Waveform edited) {
        Waveform closed = edited;
        for (int row : stranded(edited).stream().map(Place::row).distinct().toList()) {
            if (stranded(before).stream().noneMatch(place -> place.row() == row)) {
                closed = closeGap(closed, row);
            }
        }
        return closed;
    }

    private static Waveform closeGap(Waveform waveform, int row) {
        return rearrange(
                waveform,
                row,
                groups ->
                        groups.sort(Comparator.comparing(group -> group.timing().isEmpty())));
    }

    private static Waveform insert(Waveform waveform, int row, int index, Function<List<Group>, Group> added) {
        int spare = lastBlank(waveform, row);
        if (spare < index) {
            throw new InputException("no room: the " + waveform.controller().displayName() + " has "
                    + waveform.controller().groups() + " groups, and none from here on is blank; delete one first");
        }
        return rearrange(waveform, row, groups -> {
            Group group = added.apply(groups);
            groups.remove(spare);
            groups.add(index, group);
        });
    }

    private static int lastBlank(Waveform waveform, int row) {
        return last(waveform, group -> isBlank(waveform, row, group));
    }

    private static boolean isBlank(Waveform waveform, int row, int group) {
        List<Row> affected = waveform.controller().sharesTiming()
                ? waveform.rows()
                : List.of(waveform.rows().get(row));
        return affected.stream().allMatch(each -> each.groups().get(group).isBlank());
    }

    private static int last(Waveform waveform, IntPredicate wanted) {
        return IntStream.range(0, waveform.controller().groups())
                .filter(wanted)
                .max()
                .orElse(-1);
    }

    private static Waveform rearrange(Waveform waveform, int row, Consumer<List<Group>> change) {
        return waveform.withRows(row, old -> {
            List<Group> groups = new ArrayList<>(old.groups());
            change.accept(groups);
            return new Row(groups);
        });
    }
}
