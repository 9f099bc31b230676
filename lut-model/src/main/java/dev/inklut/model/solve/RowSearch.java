package dev.inklut.model.solve;

import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.LastFrame;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the few edits in a row that serve a purpose at the least cost in changed bytes and in time. Costs are in levels. */
final class RowSearch {
    /** A miss this small is not worth another edit. */
    static final double NEAR_ENOUGH = 0.008;

    /** For a nudge, whose point is a small change in the user's source. */
    static final double DEAR_BYTES = 0.002;

    /** For a correction, whose point is the level: another round costs the user more than a larger change. */
    static final double CHEAP_BYTES = 0.0006;

    /** What it costs to double the time. */
    private static final double COST_OF_TIME = 0.15;

    private static final int MOST_EDITS = 3;

    /** How many tables a search follows up, as a rule. */
    static final int FEW = 3;

    /** The same, when none of a few would do. */
    static final int MANY = 16;

    private final Waveform start;
    private final byte[] bytes;
    private final double wholeMs;
    private final double restMs;
    private final double costPerByte;
    private final int kept;

    /** What the edits are for. */
    interface Purpose {
        List<Waveform> edits(Waveform table);

        /** How far a table is from the purpose; never negative, and quick to work out. */
        double miss(Waveform table);

        /** What else speaks against a table; never negative. */
        double risk(Waveform table);
    }

    private record Rated(Waveform table, double miss, double cost) {}

    /** Searches from a table, whose user waits {@code wholeMs} for it and its revert. */
    RowSearch(Waveform start, double wholeMs, double costPerByte, int kept) {
        this.kept = kept;
        this.costPerByte = costPerByte;
        this.start = start;
        this.restMs = PhaseEdits.restMs(start);
        this.bytes = Bytes.encode(start);
        this.wholeMs = Math.max(1, wholeMs);
    }

    static int bytesChanged(byte[] before, Waveform after) {
        byte[] now = Bytes.encode(after);
        return (int) IntStream.range(0, now.length)
                .filter(at -> at >= before.length || now[at] != before[at])
                .count();
    }

    /** The best few tables, from the best. The unchanged one is among them unless they are all better. */
    List<Waveform> best(Purpose purpose) {
        double unchanged = purpose.miss(start);
        List<Rated> best = new ArrayList<>(List.of(new Rated(start, unchanged, unchanged)));
        Set<Waveform> expanded = new HashSet<>();
        for (int edit = 0; edit < MOST_EDITS && best.get(0).miss() > NEAR_ENOUGH; edit++) {
            List<Rated> tries = best.stream()
                    .map(Rated::table)
                    .filter(expanded::add)
                    .flatMap(table -> purpose.edits(table).stream())
                    .map(table -> GroupEdits.withoutNewGaps(start, table))
                    .map(table -> new Rated(table, purpose.miss(table), 0))
                    .sorted(Comparator.comparingDouble(Rated::miss))
                    .toList();
            for (Rated tried : tries) {
                if (best.size() == kept && tried.miss() >= best.get(kept - 1).cost()) {
                    break;
                }
                keep(tried, purpose, best);
            }
        }
        return best.stream().map(Rated::table).toList();
    }

    private void keep(Rated tried, Purpose purpose, List<Rated> best) {
        boolean grounded = restMs > 0;
        Waveform table = grounded ? PhaseEdits.endedOnGround(tried.table(), restMs) : tried.table();
        if ((grounded && !LastFrame.isOnGround(table))
                || best.stream().anyMatch(other -> other.table().equals(table))) {
            return;
        }
        double cost = tried.miss()
                + costPerByte * bytesChanged(bytes, table)
                + COST_OF_TIME * Math.max(0, table.durationMs() - start.durationMs()) / wholeMs;
        if (best.size() < kept || cost < best.get(kept - 1).cost()) {
            best.add(new Rated(table, tried.miss(), cost + purpose.risk(table)));
            best.sort(Comparator.comparingDouble(Rated::cost));
            best.subList(Math.min(kept, best.size()), best.size()).clear();
        }
    }
}
