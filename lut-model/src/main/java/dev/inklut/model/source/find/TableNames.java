package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each table of a file a name of its own. */
final class TableNames {
    private TableNames() {}

    /** Twins are numbered among all drafts of their name, so that a number does not hang on which are listed. */
    static void settle(List<Draft> drafts) {
        namesakes(drafts.stream().filter(draft -> draft.inList))
                .forEach(same ->
                        IntStream.range(0, same.size()).forEach(index -> same.get(index).name += "[" + index + "]"));
        // Where a driver sends one array in several ways, the plainest way keeps the array's name.
        for (List<Draft> same : namesakes(drafts.stream())) {
            Map<Integer, Integer> counts = new HashMap<>();
            for (Draft draft : same.stream()
                    .sorted(Comparator.comparing(each -> each.isRearranged))
                    .toList()) {
                int count = counts.merge(draft.offset, 1, Integer::sum);
                draft.name +=
                        count == 1 || same.stream().anyMatch(other -> other.offset != draft.offset) ? "" : "@" + count;
            }
        }
        Map<Draft, String> plain = new HashMap<>();
        drafts.forEach(draft -> plain.put(draft, draft.name));
        number(drafts);
        for (Draft draft : drafts) {
            if (!draft.holderName.isEmpty()) {
                draft.aliases.addAll(List.of(draft.name, requireNonNull(plain.get(draft))));
                draft.name = draft.holderName;
            }
        }
        number(drafts);
    }

    private static void number(List<Draft> drafts) {
        for (List<Draft> same : namesakes(drafts.stream())) {
            for (int index = 0; index < same.size(); index++) {
                Draft twin = same.get(index);
                twin.name += "@" + (index + 1);
                twin.addNote(twin.condition);
            }
        }
    }

    private static List<List<Draft>> namesakes(Stream<Draft> drafts) {
        return drafts.collect(Collectors.groupingBy(draft -> draft.name)).values().stream()
                .filter(same -> same.size() > 1)
                .toList();
    }
}
