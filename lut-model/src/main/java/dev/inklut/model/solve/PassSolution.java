package dev.inklut.model.solve;

import dev.inklut.model.ink.Passes;
import java.util.List;
import java.util.Optional;

/**
 * The passes that a search found.
 *
 * @param shortfall which limit kept the request from being met, and how near this is; empty if it was met
 * @param concessions what was given up to get a result at all, a sentence each
 */
public record PassSolution(Passes passes, Optional<String> shortfall, List<String> concessions) {
    public PassSolution {
        concessions = List.copyOf(concessions);
    }

    /** A result for which nothing was given up. */
    public PassSolution(Passes passes, Optional<String> shortfall) {
        this(passes, shortfall, List.of());
    }
}
