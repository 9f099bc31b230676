package dev.inklut.model.solve;

import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a search found.
 *
 * @param shortfall which limit kept the request from being met, and how near this is; empty if it was met
 * @param concessions what was given up to get a result at all, a sentence each
 */
public record Solution(Waveform waveform, Optional<String> shortfall, List<String> concessions) {
    public Solution {
        concessions = List.copyOf(concessions);
    }

    /** A result for which nothing was given up. */
    public Solution(Waveform waveform, Optional<String> shortfall) {
        this(waveform, shortfall, List.of());
    }

    /** The same verdict on the table after a change. */
    Solution map(UnaryOperator<Waveform> change) {
        return new Solution(change.apply(waveform), shortfall, concessions);
    }
}
