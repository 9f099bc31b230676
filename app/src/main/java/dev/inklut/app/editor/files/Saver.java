package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Merge;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Saves in place: looks at the disk, merges, says what will happen, and only then writes. */
record Saver(Session session, Dialogs dialogs, Background background, Consumer<Runnable> saveAs) {
    void save(Runnable then) {
        Document open = session.document.get().orElse(null);
        if (open == null) {
            saveAs.accept(then);
            return;
        }
        background.run(open::reread, onDisk -> merge(open, onDisk, then), failure -> offerCopy(failure, then));
    }

    private void merge(Document open, Document onDisk, Runnable then) {

        List<String> conflicts = Merge.of(open.entries(), session.editsTo(open), onDisk.entries())
                .conflicts();
        Runnable proceed = () -> {
            if (!onDisk.equals(open)) {
                session.rebase(onDisk);
            }
            List<Entry> entries = session.entries.get();
            background.run(
                    () -> onDisk.rewrite(entries),
                    rewrite -> confirm(rewrite, entries, then),
                    failure -> offerCopy(failure, then));
        };
        if (onDisk.entries().isEmpty()) {
            offerCopy(new InputException(open.file() + ": no longer holds any table"), then);
        } else if (conflicts.isEmpty()) {
            proceed.run();
        } else {
            dialogs.ask(
                    Figures.series(conflicts, "and") + " changed on disk too",
                    "Saving yours replaces the other change to it. The rest of the file keeps what is on disk.",
                    new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)),
                    new Dialogs.Answer("Save mine", proceed),
                    new Dialogs.Answer(
                            "Reload",
                            () -> session.load(
                                    onDisk, onDisk.entries(), session.entry().name())));
        }
    }

    private void confirm(Rewrite rewrite, List<Entry> entries, Runnable then) {
        boolean whole = rewrite.leftOut().isEmpty();
        Runnable write = () -> background.run(
                rewrite::save,
                now -> {
                    // What the file has no room for stays an unsaved edit, so that closing asks about it.
                    session.markSaved(now, whole ? entries : now.entries());
                    session.message.set("Saved " + now.file() + (whole ? "" : ", but for what it has no room for"));
                    then.run();
                },
                failure -> offerCopy(failure, then));
        if (whole && rewrite.notices().isEmpty()) {
            write.run();
            return;
        }
        List<String> lines = Stream.concat(
                        rewrite.leftOut().stream().map(line -> "Not saved: " + line), rewrite.notices().stream())
                .toList();
        String detail = lines.stream().limit(10).map(line -> "• " + line).collect(Collectors.joining("\n"))
                + (lines.size() > 10 ? "\n• and " + (lines.size() - 10) + " more" : "");
        dialogs.ask(
                whole ? "Saving changes more than numbers" : session.title() + " has no room for some edits",
                detail,
                new Dialogs.Answer(whole ? "Write it" : "Save the rest", write),
                new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)));
    }

    private void offerCopy(Throwable failure, Runnable then) {
        dialogs.ask(
                session.title() + " was not saved",
                failure.getMessage() + "\n\nYour edits are still here.",
                new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)));
    }
}
