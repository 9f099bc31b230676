package dev.inklut.model.check;

import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds the groups that were inserted, deleted or moved, so that the groups after them are not all told as changed. */
final class GroupAlignment {
    /** A step is only told where it explains at least this many bytes. */
    private static final int WORTH_BYTES = 3;

    private GroupAlignment() {}

    private record Step(String told, Waveform result) {}

    /** Rearranges the groups of one waveform toward another's order, and tells of each step. */
    static Waveform align(Waveform before, Waveform after, Consumer<String> told) {
        byte[] wanted = Bytes.encode(after);
        Waveform now = before;
        for (int row = 0; row < before.controller().timedRows(); row++) {
            while (distance(now, wanted) >= WORTH_BYTES) {
                Step best = steps(now, row).stream()
                        .min(Comparator.comparingLong(step -> distance(step.result(), wanted)))
                        .orElse(null);
                if (best == null || distance(now, wanted) - distance(best.result(), wanted) < WORTH_BYTES) {
                    break;
                }
                told.accept(best.told());
                now = best.result();
            }
        }
        return now;
    }

    /** Among steps that do equally well, the first is taken. */
    private static List<Step> steps(Waveform waveform, int row) {
        int used = GroupEdits.used(waveform, row);
        List<Step> steps = new ArrayList<>();
        for (int group = 0; group < used; group++) {
            String name =
                    Place.group(waveform.controller().timingOwner(row), group).describe();
            if (used < waveform.controller().groups()) {
                steps.add(new Step(name + " is inserted", GroupEdits.move(waveform, row, used, group)));
            }
            steps.add(new Step("the old " + name + " is deleted", GroupEdits.delete(waveform, row, group)));
            for (int from = 0; from < used; from++) {
                steps.add(new Step(name + " is moved from " + from, GroupEdits.move(waveform, row, from, group)));
            }
        }
        return steps;
    }

    private static long distance(Waveform waveform, byte[] wanted) {
        byte[] table = Bytes.encode(waveform);
        return IntStream.range(0, Math.min(table.length, wanted.length))
                .filter(offset -> table[offset] != wanted[offset])
                .count();
    }
}
