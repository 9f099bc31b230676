package dev.inklut.model.format;

import static dev.inklut.model.format.InstalledFormats.FORMATS;

import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.marker.InklutComment;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Saves what only a comment can say of a LUT: the rules that its author accepts, and the jobs of its rows. It checks that each reads back. */
final class CommentEdits {

    private final Function<byte[], Document> read;
    private final Consumer<String> leftOut;
    private Document document;

    private CommentEdits(Document document, Function<byte[], Document> read, Consumer<String> leftOut) {
        this.document = document;
        this.read = read;
        this.leftOut = leftOut;
    }

    /** The document with each entry's comment. One that would not read back as meant is left out, and told of. */
    static Document apply(
            Document given, List<Entry> wanted, Function<byte[], Document> read, Consumer<String> leftOut) {
        CommentEdits edits = new CommentEdits(given, read, leftOut);
        List<Entry> all = EntryIndex.of(wanted);
        for (Entry entry : given.holdsEverything() ? List.<Entry>of() : all) {
            edits.write(entry, "allow", each -> InklutComment.allowing(each.allowed()));
            // A cycle file says how its LUTs are played, so their source need not.
            if (Cycles.planOf(entry, all)
                    .filter(plan ->
                            plan.origin() == CycleOrigin.STATED || !plan.lead().equals(entry.name()))
                    .isEmpty()) {
                edits.write(entry, "rows", CommentEdits::rowsWord);
            }
        }
        return edits.document;
    }

    private static String rowsWord(Entry entry) {
        return entry.knownCycle()
                .flatMap(cycle ->
                        cycle instanceof CyclePlan plan ? RowJobs.in(plan, entry.name()) : Optional.of((RowJobs) cycle))
                .map(InklutComment::stating)
                .orElse("");
    }

    private void write(Entry wanted, String key, Function<Entry, String> wordOf) {
        Entry present = Entry.find(document.entries(), wanted.name());
        String word = wordOf.apply(wanted);
        if (present == null || wordOf.apply(present).equals(word)) {
            return;
        }
        Optional<Document> next = FORMATS.withComment(document, present, key, word)
                .map(read)
                .filter(written -> changesOnly(written, present)
                        && wordOf.apply(written.named(wanted.name())).equals(word));
        if (next.isEmpty()) {
            leftOut.accept(wanted.name() + ": there is no place here for the comment 'inklut:" + word + "'");
        }
        document = next.orElse(document);
    }

    /** Whether every other entry is as it was, and this one still has its bytes. */
    private boolean changesOnly(Document written, Entry changed) {
        Entry now = Entry.find(written.entries(), changed.name());
        return now != null
                && now.waveform()
                        .equals(changed.waveform().withKind(now.waveform().kind()))
                && Merge.same(
                        written.entries(),
                        document.entries().stream()
                                .map(each -> each.equals(changed) ? now : each)
                                .toList());
    }
}
