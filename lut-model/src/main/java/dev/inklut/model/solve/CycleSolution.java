package dev.inklut.model.solve;

import dev.inklut.model.cycle.Cycle;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a search for the LUTs of a cycle found.
 *
 * @param shortfall which limit kept the request from being met; empty if it was met
 * @param concessions what was given up to get a result at all, a sentence each
 */
public record CycleSolution(Cycle cycle, Optional<String> shortfall, List<String> concessions) {
    public CycleSolution {
        concessions = List.copyOf(concessions);
    }

    /** The same verdict on the LUT that leads. */
    Solution lead() {
        return new Solution(cycle.lead(), shortfall, concessions);
    }

    /** This solution with one more LUT solved. */
    CycleSolution with(String lut, Solution found) {
        return new CycleSolution(
                cycle.with(lut, found.waveform()),
                shortfall.or(found::shortfall),
                Stream.concat(concessions.stream(), found.concessions().stream())
                        .toList());
    }
}
