package dev.inklut.model.chip;

/**
 * A chip whose layout Inklut lacks. It is known so that its tables get a notice, and are not misread as another's.
 *
 * @param tableLength the length that gives its tables away; 0 if they share theirs with a chip that Inklut has
 */
public record ForeignChip(String id, String displayName, ChipFamily family, int tableLength) {}
