package dev.inklut.model.solve;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Waveform;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the frame rates that nobody has confirmed out of a result, unless nothing else reaches its levels, and then says so. */
record InferredRates(InkModel model, double tolerance) {
    /** An inferred rate must bring the levels this much nearer to be worth its doubt. */
    static final double WORTHWHILE = 0.01;

    Solution avoidedIn(Stencil stencil, Collection<Double> levels, Function<Stencil, Solution> solve) {
        Solution found = better(
                stencil,
                solve,
                each -> cost(
                        each.shortfall(),
                        levels,
                        Prediction.of(each.waveform(), model).rows().stream()
                                .map(Prediction.RowResult::level)
                                .toList()));
        return new Solution(
                found.waveform(), found.shortfall(), noted(found.concessions(), stencil, List.of(found.waveform())));
    }

    PassSolution avoidedInPasses(Stencil stencil, Collection<Double> levels, Function<Stencil, PassSolution> solve) {
        PassSolution found = better(
                stencil,
                solve,
                each -> cost(each.shortfall(), levels, each.passes().levels(model)));
        return new PassSolution(
                found.passes(),
                found.shortfall(),
                noted(found.concessions(), stencil, found.passes().tables()));
    }

    private static <T> T better(Stencil stencil, Function<Stencil, T> solve, ToDoubleFunction<T> cost) {
        Stencil trusted = stencil.withTrustedRates();
        Stencil any = stencil.withInferredRates();
        T safe = solve.apply(trusted);
        if (cost.applyAsDouble(safe) == 0 || !any.rate().differsFrom(trusted.rate())) {
            return safe;
        }
        T other = solve.apply(any);
        return cost.applyAsDouble(other) < cost.applyAsDouble(safe) ? other : safe;
    }

    /** How far the levels miss beyond the tolerance, with much more for a failure, and more for two that come out the same. */
    private double cost(Optional<String> shortfall, Collection<Double> wanted, List<Double> reached) {
        List<Double> targets = wanted.stream().distinct().toList();
        List<Double> nearest = targets.stream()
                .map(level -> Collections.min(reached, Comparator.comparingDouble(each -> Math.abs(each - level))))
                .toList();
        double beyond = IntStream.range(0, targets.size())
                .mapToDouble(at -> Math.max(0, Math.abs(nearest.get(at) - targets.get(at)) - tolerance))
                .sum();
        return (shortfall.isPresent() ? 1 : 0)
                + Math.ceil(beyond / WORTHWHILE) * WORTHWHILE
                + tolerance * (targets.size() - Set.copyOf(nearest).size());
    }

    private static List<String> noted(List<String> notes, Stencil stencil, List<Waveform> tables) {
        return Stream.concat(notes.stream(), note(stencil.rate().trusted(), tables).stream())
                .toList();
    }

    /** Says so if some tables play a code that is not among the trusted ones. */
    static Optional<String> note(Set<Integer> trusted, List<Waveform> tables) {
        Set<Integer> played = tables.stream()
                .flatMap(table -> RateCodes.played(table).stream())
                .collect(Collectors.toSet());
        Scale rates = tables.get(0).controller().rates();
        List<String> doubted = rates.choices().stream()
                .filter(code -> played.contains(code) && !trusted.contains(code))
                .map(code -> Figures.hz(rates.value(code).orElseThrow()))
                .toList();
        if (doubted.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                "it plays frames at " + Figures.series(doubted, "and")
                        + ", since no confirmed rate reaches these levels. Such a rate is only inferred from other chips, until 'inklut probe' measures it");
    }
}
