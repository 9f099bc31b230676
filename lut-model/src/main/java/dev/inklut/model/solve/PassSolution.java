package dev.inklut.model.solve;

import dev.inklut.model.ink.Passes;
import java.util.Optional;

/**
 * The passes that a search found.
 *
 * @param shortfall which limit kept the request from being met, and how near this is; empty if it was met
 */
public record PassSolution(Passes passes, Optional<String> shortfall) {}
