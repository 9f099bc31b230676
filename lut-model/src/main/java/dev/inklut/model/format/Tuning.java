package dev.inklut.model.format;

import dev.inklut.model.ink.GlassReading;
import java.util.List;

/**
 * What is kept with a waveform while it is tuned, so that each round builds on those before.
 *
 * @param grays the rows, or among passes the levels, from the darkest. Measuring does not change this order
 * @param targets the level that each of them is to show
 * @param rounds what the glass showed each time that it was read, from the first
 */
public record Tuning(List<Integer> grays, List<Double> targets, List<GlassReading> rounds) {
    /** Older rounds weigh next to nothing, and are dropped. */
    public static final int MOST_ROUNDS = 8;

    public Tuning {
        grays = List.copyOf(grays);
        targets = List.copyOf(targets);
        rounds = List.copyOf(rounds.subList(Math.max(0, rounds.size() - MOST_ROUNDS), rounds.size()));
        if (grays.size() != targets.size()) {
            throw new IllegalArgumentException("each gray has a target");
        }
    }
}
