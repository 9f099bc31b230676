package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Series;
import dev.inklut.model.format.ShownLut;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.Passes;
import java.util.List;
import java.util.Optional;

/** Brings back the LUTs of an earlier round of tuning. */
public final class EarlierRounds {
    /** A round that came less than this much nearer is no better, as far as a reading can tell. */
    private static final double NOTICEABLE = 0.005;

    private EarlierRounds() {}

    /** The best round, if it came nearer to the targets than some levels do. */
    public static Optional<Integer> betterThan(Tuning tuning, List<Double> levels) {
        return tuning.bestRound()
                .filter(best ->
                        tuning.worstMiss(tuning.rounds().get(best).levels()) < tuning.worstMiss(levels) - NOTICEABLE);
    }

    /**
     * The LUTs of the round that came nearest, with all readings.
     *
     * @throws InputException if no round has its LUTs
     */
    public static GraySet best(GraySet set) {
        Tuning tuning = measured(set);
        int best = tuning.bestRound()
                .orElseThrow(() -> new InputException(
                        "the LUTs of the earlier rounds were not kept, so none can be brought back"));
        return with(set, tuning.shown().get(best)).withTuning(tuning);
    }

    /**
     * The LUTs as they were before the last correction, and without the reading that led to it. If those LUTs were not kept, only the reading goes.
     *
     * @throws InputException if there is no round
     */
    public static GraySet takenBack(GraySet set) {
        Tuning tuning = measured(set);
        int last = tuning.rounds().size() - 1;
        return (tuning.shown().get(last).isEmpty()
                        ? set
                        : with(set, tuning.shown().get(last)))
                .withTuning(tuning.withoutRound(last));
    }

    private static Tuning measured(GraySet set) {
        return set.tuning()
                .filter(tuning -> !tuning.rounds().isEmpty())
                .orElseThrow(() ->
                        new InputException(set.entries().get(0).name() + " has no round of tuning to go back to"));
    }

    private static GraySet with(GraySet set, List<ShownLut> luts) {
        boolean isPasses = set.passes().isPresent();
        if (luts.stream().anyMatch(lut -> lut.levelRows().isEmpty() == isPasses)
                || (!isPasses && luts.size() != set.entries().size())) {
            throw new InputException(
                    "that round was played with other LUTs beside this one, so it cannot be brought back");
        }
        if (isPasses) {
            Passes passes = new Passes(
                    luts.stream().map(lut -> lut.into(set.table())).toList(),
                    luts.stream().map(ShownLut::levelRows).toList());
            return new GraySet(Series.replacing(set.entries(), passes), set.grays());
        }
        GraySet restored = set;
        for (int index = 0; index < luts.size(); index++) {
            restored = restored.withTable(
                    index, luts.get(index).into(set.entries().get(index).waveform()));
        }
        return restored;
    }
}
