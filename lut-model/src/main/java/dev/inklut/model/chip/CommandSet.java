package dev.inklut.model.chip;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How a chip's commands differ from those that are usual in its family.
 *
 * @param lacking the commands that it does not have
 */
record CommandSet(Map<ChipCommand, List<Integer>> lengths, Set<ChipCommand> lacking) {
    static final CommandSet USUAL = new CommandSet(Map.of(), Set.of());

    CommandSet with(ChipCommand command, Integer... dataLengths) {
        Map<ChipCommand, List<Integer>> more = new HashMap<>(lengths);
        more.put(command, List.of(dataLengths));
        return new CommandSet(more, lacking);
    }

    CommandSet without(ChipCommand command) {
        Set<ChipCommand> more = new HashSet<>(lacking);
        more.add(command);
        return new CommandSet(lengths, more);
    }
}
