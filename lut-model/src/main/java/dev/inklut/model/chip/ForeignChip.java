package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A chip whose layout Inklut lacks. It is known so that its tables get a notice, and are not misread as another's.
 *
 * @param tableLength the length that gives its tables away; 0 if they share theirs with a chip that Inklut has
 * @param tellingLengths the lengths of commands that together give it away in a trace
 */
public record ForeignChip(
        String id, String displayName, ChipFamily family, int tableLength, Map<ChipCommand, Integer> tellingLengths) {
    ForeignChip(String id, String displayName, ChipFamily family, int tableLength) {
        this(id, displayName, family, tableLength, Map.of());
    }

    /** Says so if commands have the lengths that give this chip away, and the chip that they were taken for does not take them all. */
    Optional<String> sentAs(Sequence sent, Chip takenFor) {
        boolean isSent = family == takenFor.family()
                && tellingLengths.entrySet().stream()
                        .allMatch(each -> sent.length(each.getKey().code()) == each.getValue());
        if (!isSent
                || tellingLengths.entrySet().stream()
                        .allMatch(each -> takenFor.lengthsOf(each.getKey()).contains(each.getValue()))) {
            return Optional.empty();
        }
        List<String> lengths = tellingLengths.entrySet().stream()
                .map(each -> "command 0x" + Figures.hex(each.getKey().code()) + " has " + each.getValue() + " bytes")
                .sorted()
                .toList();
        return Optional.of(
                Figures.series(lengths, "and") + ", as on the " + displayName + ", which Inklut does not support");
    }
}
