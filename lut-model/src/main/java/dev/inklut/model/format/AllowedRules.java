package dev.inklut.model.format;

import static dev.inklut.model.format.InstalledFormats.FORMATS;

import dev.inklut.model.marker.InklutComment;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Saves the rules that the author of each table accepts, and checks that they read back. */
final class AllowedRules {

    private AllowedRules() {}

    /** The document with each entry's rules. A comment that would not read back as meant is left out, and told of. */
    static Document apply(
            Document given, List<Entry> wanted, Function<byte[], Document> read, Consumer<String> leftOut) {
        Document document = given;
        for (Entry entry : wanted) {
            Entry present = Entry.find(document.entries(), entry.name());
            if (present != null && !present.allowed().equals(entry.allowed())) {
                List<Entry> expected = document.entries().stream()
                        .map(each -> each.equals(present) ? each.withAllowed(entry.allowed()) : each)
                        .toList();
                Optional<Document> next = FORMATS.withAllowed(document, present, entry.allowed())
                        .map(read)
                        .filter(each -> Merge.same(each.entries(), expected));
                if (next.isEmpty()) {
                    leftOut.accept(entry.name() + ": there is no place here for the comment 'inklut:"
                            + InklutComment.allowing(entry.allowed()) + "'");
                }
                document = next.orElse(document);
            }
        }
        return document;
    }
}
