package dev.inklut.model.solve;

import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rate code that a {@link Stencil} gives its groups, and the others that it may use for finer steps.
 *
 * @param trusted the codes that are confirmed, measured, or in the LUT already
 * @param isFixed whether the caller asked for this very code
 * @param mayInfer whether finer steps may use any code
 */
record RateChoice(Scale rates, int code, Set<Integer> trusted, boolean isFixed, boolean mayInfer) {
    /** The fastest code that is trusted for a waveform. */
    static RateChoice fastestTrusted(Waveform like) {
        Scale rates = like.controller().hasGroupRates() ? like.controller().rates() : Scale.EMPTY;
        Set<Integer> trusted = RateCodes.trusted(like);
        return new RateChoice(rates, fastest(rates, trusted::contains), trusted, false, false);
    }

    /** Choices are listed from the slowest. A chip whose groups have no rate of their own gets 0. */
    private static int fastest(Scale rates, Predicate<Integer> allowed) {
        return rates.choices().stream().filter(allowed).reduce(0, (slower, faster) -> faster);
    }

    RateChoice fixedAt(int chosen) {
        return rates.choices().isEmpty() ? this : new RateChoice(rates, chosen, union(Set.of(chosen)), true, mayInfer);
    }

    /** The same, but trusting also what is trusted for another waveform, such as one with a panel's measured rates. */
    RateChoice trusting(Waveform other) {
        return new RateChoice(rates, code, union(RateCodes.trusted(other)), isFixed, mayInfer);
    }

    RateChoice trustedOnly() {
        return new RateChoice(rates, isFixed ? code : fastest(rates, trusted::contains), trusted, isFixed, false);
    }

    RateChoice inferring() {
        return new RateChoice(rates, isFixed ? code : fastest(rates, any -> true), trusted, isFixed, true);
    }

    /** The codes that are up to twice as slow, and so give lengths between those of whole frames. A slow rate was chosen to be kept, and has none. */
    List<Integer> finer() {
        if (code != fastest(rates, any -> true) && code != fastest(rates, trusted::contains)) {
            return List.of();
        }
        return rates.choices().stream()
                .filter(other -> mayInfer || trusted.contains(other))
                .filter(other -> hz(other) < hz(code) && 2 * hz(other) > hz(code))
                .toList();
    }

    /** Whether this choice offers other codes than another does. */
    boolean differsFrom(RateChoice other) {
        return code != other.code || !finer().equals(other.finer());
    }

    private double hz(int of) {
        return rates.value(of).orElseThrow();
    }

    private Set<Integer> union(Set<Integer> more) {
        return Stream.concat(trusted.stream(), more.stream()).collect(Collectors.toSet());
    }
}
