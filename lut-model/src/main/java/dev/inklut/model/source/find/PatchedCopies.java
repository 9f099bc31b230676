package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.syntax.SourceSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says of an array that the driver does not send as it stands, but in a copy with other bytes put in. */
final class PatchedCopies {

    private PatchedCopies() {}

    static void note(List<Draft> drafts, SourceSet sources) {
        List<Draft> sent = drafts.stream().filter(Draft::isSent).toList();
        for (Draft draft : drafts) {
            if (draft.isSent()) {
                firstPatch(draft)
                        .ifPresent(patch -> draft.addNote(
                                "the array is a template: shown is the copy that the driver sends, patched from "
                                        + sources.place(patch.offset())));
            } else if (draft.scripts.isEmpty() && draft.family == ChipFamily.ONE_TABLE) {
                sent.stream()
                        .filter(copy -> isMadeFrom(copy, draft))
                        .findFirst()
                        .ifPresent(copy -> draft.addNote(
                                "nothing sends it as it stands: it is only the template for " + copy.name));
            }
        }
    }

    /** The first byte that is sent in the place of one of an array's own. */
    private static Optional<SourceByte> firstPatch(Draft draft) {
        if (draft.arrays.size() != draft.upload.commands().size()) {
            return Optional.empty();
        }
        for (int table = 0; table < draft.arrays.size(); table++) {
            List<SourceByte> written = draft.arrays.get(table).bytes;
            List<? extends Datum> data = draft.upload.commands().get(table).data();
            List<Integer> others = IntStream.range(0, Math.min(written.size(), data.size()))
                    .filter(index -> !written.get(index).isSame(data.get(index))
                            && written.get(index).isWritten())
                    .boxed()
                    .toList();
            for (int index : 2 * others.size() < Math.min(written.size(), data.size()) ? others : List.<Integer>of()) {
                if (data.get(index) instanceof SourceByte patch
                        && patch.isWritten()
                        && patch.value() != written.get(index).value()) {
                    return Optional.of(patch);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isMadeFrom(Draft copy, Draft template) {
        Set<Long> places = copy.bytes().stream()
                .filter(SourceByte::isWritten)
                .map(each -> each.origin.place())
                .collect(Collectors.toSet());
        long shared = template.bytes().stream()
                .filter(each -> places.contains(each.origin.place()))
                .count();
        return 2 * shared > template.bytes().size();
    }
}
