package dev.inklut.model.format;

import dev.inklut.model.ink.GlassReading;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is kept with a waveform while it is tuned, so that each round builds on those before.
 *
 * @param grays the rows, or among passes the levels, from the darkest. Measuring does not change this order
 * @param targets the level that each of them is to show
 * @param rounds what the glass showed each time that it was read, from the first
 * @param shown for each round, the LUTs that were read; none if they were not kept
 */
public record Tuning(List<Integer> grays, List<Double> targets, List<GlassReading> rounds, List<List<ShownLut>> shown) {
    /** Older rounds weigh next to nothing, and are dropped. */
    public static final int MOST_ROUNDS = 8;

    public Tuning {
        if (grays.size() != targets.size() || rounds.size() != shown.size()) {
            throw new IllegalArgumentException("each gray has a target, and each round its LUTs");
        }
        int first = Math.max(0, rounds.size() - MOST_ROUNDS);
        grays = List.copyOf(grays);
        targets = List.copyOf(targets);
        rounds = List.copyOf(rounds.subList(first, rounds.size()));
        shown = shown.stream().skip(first).map(List::copyOf).toList();
    }

    /** A tuning that does not know the LUTs of its rounds. */
    public Tuning(List<Integer> grays, List<Double> targets, List<GlassReading> rounds) {
        this(grays, targets, rounds, Collections.nCopies(rounds.size(), List.of()));
    }

    /** Whether the last round was practice on the virtual glass. */
    public boolean isPractice() {
        return !rounds.isEmpty() && rounds.get(rounds.size() - 1).simulated();
    }

    /** The rounds on the same glass as the last, by their places. Practice teaches nothing about a real panel, nor the other way round. */
    public List<Integer> relevantRounds() {
        return IntStream.range(0, rounds.size())
                .filter(round -> rounds.get(round).simulated() == isPractice())
                .boxed()
                .toList();
    }

    /** The readings of the {@link #relevantRounds}. */
    public List<GlassReading> readings() {
        return relevantRounds().stream().map(rounds::get).toList();
    }

    /** The furthest that some levels, from the darkest gray, lie from the targets. */
    public double worstMiss(List<Double> levels) {
        return IntStream.range(0, Math.min(levels.size(), targets.size()))
                .mapToDouble(rank -> Math.abs(levels.get(rank) - targets.get(rank)))
                .max()
                .orElse(0);
    }

    /** The relevant round that came nearest to the targets, among those whose LUTs are kept. Of equals it is the latest. */
    public Optional<Integer> bestRound() {
        return relevantRounds().stream()
                .filter(round -> !shown.get(round).isEmpty())
                .min(Comparator.<Integer>comparingDouble(
                                round -> worstMiss(rounds.get(round).levels()))
                        .thenComparing(Comparator.reverseOrder()));
    }

    /** The same with other targets. */
    public Tuning withTargets(List<Double> changed) {
        return new Tuning(grays, changed, rounds, shown);
    }

    /** The same with one more round. To make room, practice is dropped first, and then the oldest round that is not the best. */
    public Tuning withRound(GlassReading reading, List<ShownLut> luts) {
        Tuning kept = this;
        if (rounds.size() == MOST_ROUNDS) {
            int oldest = bestRound().equals(Optional.of(0)) ? 1 : 0;
            boolean hasBoth = relevantRounds().size() < rounds.size() || isPractice() != reading.simulated();
            kept = withoutRound(IntStream.range(0, rounds.size())
                    .filter(round -> hasBoth && rounds.get(round).simulated())
                    .findFirst()
                    .orElse(oldest));
        }
        return new Tuning(
                grays,
                targets,
                Stream.concat(kept.rounds.stream(), Stream.of(reading)).toList(),
                Stream.concat(kept.shown.stream(), Stream.of(luts)).toList());
    }

    /** The same without one round. */
    public Tuning withoutRound(int round) {
        List<Integer> others = IntStream.range(0, rounds.size())
                .filter(each -> each != round)
                .boxed()
                .toList();
        return new Tuning(
                grays,
                targets,
                others.stream().map(rounds::get).toList(),
                others.stream().map(shown::get).toList());
    }
}
