package dev.inklut.model.solve;

import dev.inklut.model.waveform.Waveform;
import java.util.Optional;

/**
 * What a search found.
 *
 * @param shortfall which limit kept the request from being met, and how near this is; empty if it was met
 */
public record Solution(Waveform waveform, Optional<String> shortfall) {}
